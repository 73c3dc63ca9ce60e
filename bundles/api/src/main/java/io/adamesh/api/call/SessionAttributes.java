package io.adamesh.api.call;

/**
 * The names of a session's attributes that Adamesh acts on. ADATCP carries none of them, so a
 * client cannot set one. Whoever does vouches for it.
 */
public final class SessionAttributes {
  /** {@code UNIX}, {@code WINDOWS} or {@code MAINFRAME}. */
  public static final String PLATFORM = "platform";

  /** The CPU ID of the client's mainframe. */
  public static final String CPU_ID = "cpu";

  /** The user who has logged on with a password. */
  public static final String LOGON = "logon";

  /** {@link #PENDING} or {@link #EXPIRED}, after a logon that has not succeeded. */
  public static final String LOGON_STATE = "logon.state";

  /** The step of a batch job, which picks an override of its runtime control. */
  public static final String STEP = "step";

  /** The transaction code, likewise. */
  public static final String TRANSACTION = "transaction";

  /** The runtime control of the type API that the session asks for. */
  public static final String CONTROL = "control";

  /** {@code N} for a task that has no terminal, in a job whose type is not BATCH. */
  public static final String TERMINAL = "terminal";

  public static final String PENDING = "PENDING";
  public static final String EXPIRED = "EXPIRED";

  private SessionAttributes() {}
}
