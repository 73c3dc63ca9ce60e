package io.adamesh.api.call;

/** The response codes that the network itself gives or acts on. */
public final class Response {
  public static final int OK = 0;
  public static final int END_OF_DATA = 3;
  public static final int BACKED_OUT = 9;
  public static final int BAD_COMMAND_ID = 21;
  public static final int BAD_COMMAND = 22;
  public static final int NO_COORDINATOR = 101;

  /** The call did not reach its target, and so did not run. */
  public static final int UNREACHABLE = 148;

  /** The way to the target broke under the call, which may have run. */
  public static final int COMMUNICATION_FAILED = 149;

  public static final int QUEUE_FULL = 151;
  public static final int TOO_LARGE = 152;
  public static final int CALL_RUNNING = 153;
  public static final int ACCESS_REFUSED = 200;
  public static final int TIMED_OUT = 224;
  public static final int NO_CONVERSION = 228;
  public static final int CONVERSION_FAILED = 229;
  public static final int TRANSACTION_MANAGER = 240;
  public static final int BAD_BUFFER_DESCRIPTION = 253;

  private Response() {}
}
