package io.adamesh.itests.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.regex.Pattern;

/**
 * Watches what the product logs. A node survives a fault in a call or a command, and logs its stack
 * trace; so does Netty for a leaked buffer, and Java for a thread that dies.
 */
final class LoggedFaults {
  private static final Pattern FRAME =
      Pattern.compile("\tat (io\\.adamesh\\.\\S+)\\.(\\S+)\\((\\S+):(\\d+)\\)");

  private final ByteArrayOutputStream logged = new ByteArrayOutputStream();

  LoggedFaults() {
    System.setErr(new PrintStream(logged, /* autoFlush= */ true, UTF_8));
  }

  String take() {
    synchronized (logged) {
      String text = logged.toString(UTF_8);
      logged.reset();
      return text;
    }
  }

  /** Fails if a stack trace was logged since the last time. */
  void check() {
    String text = take();
    if (text.contains("\n\tat ") || text.contains("LEAK:")) {
      AssertionError fault = new AssertionError("The product logged a fault:\n" + text);
      // Jazzer tells findings apart by their stack traces.
      fault.setStackTrace(
          FRAME
              .matcher(text)
              .results()
              .limit(3)
              .map(
                  at ->
                      new StackTraceElement(
                          at.group(1), at.group(2), at.group(3), Integer.parseInt(at.group(4))))
              .toArray(StackTraceElement[]::new));
      throw fault;
    }
  }
}
