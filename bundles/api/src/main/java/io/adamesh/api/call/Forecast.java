package io.adamesh.api.call;

/** What a filter or target would do with a call, as EXPLAIN shows it. */
public final class Forecast {
  private final String text;
  private final boolean refusal;

  private Forecast(String text, boolean refusal) {
    this.text = text;
    this.refusal = refusal;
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
