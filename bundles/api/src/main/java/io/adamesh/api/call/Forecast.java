package io.adamesh.api.call;

/** What a filter or target would do with a call, as EXPLAIN shows it. */
public final class Forecast {
  private final String text;
  private final boolean refusal;

  private final int target;
  private final int file;

  private Forecast(String text, boolean refusal) {
    this(text, refusal, 0, 0);
  }

  private Forecast(String text, boolean refusal, int target, int file) {
    this.text = text;
    this.refusal = refusal;
    this.target = target;
    this.file = file;
  }

  /** The call would go on to another target or file. */
  public static Forecast redirects(String text, int target, int file) {
    return new Forecast(text, /* refusal= */ false, target, file);
  }

  /** The target that the call is redirected to, or else 0. */
  public int target() {
    return target;
  }

  public int file() {
    return file;
  }

  /** The call would be served or passed on. The text follows a name: {@code counts the call}. */
  public static Forecast takes(String text) {
    return new Forecast(text, /* refusal= */ false);
  }

  /** The call would end here with an error. */
  public static Forecast refuses(Failure failure) {
    return new Forecast(
        "answers " + failure.response() + "/" + failure.subcode() + ": " + failure.cause(),
        /* refusal= */ true);
  }

  public String text() {
    return text;
  }

  public boolean isRefusal() {
    return refusal;
  }
}
