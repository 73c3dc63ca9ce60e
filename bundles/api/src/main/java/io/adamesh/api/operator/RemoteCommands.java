package io.adamesh.api.operator;

import io.adamesh.api.Text;
import java.time.Duration;
import java.util.Map;

/**
 * The programmable command interface, as a service. It takes a request to any node of the network,
 * which answers under its own PASSWORD, REMCMD and ENDCMD.
 */
public interface RemoteCommands {
  /** Sends a request once, and waits for its answer. So never call it on a loop. */
  Answer ask(Request request);

  /** What a request asks for, and what its text then is. */
  enum Kind {
    /** An operator command. */
    COMMAND,
    /** The console, from the line with this number. */
    CONSOLE,
    /** The node's report of this name. */
    REPORT
  }

  /** How a request has ended. */
  enum Outcome {
    DONE,
    /** The node has refused the command itself. */
    REFUSED,
    /** The user's role, REMCMD, ENDCMD or a missing password forbids it. */
    NOT_ALLOWED,
    WRONG_PASSWORD,
    /** It was not taken, so it has not run. */
    UNREACHABLE,
    /** No answer came, so it may have run. */
    UNKNOWN
  }

  /**
   * A request of a user whose login the caller has checked.
   *
   * @param node a name or an ID; empty or 0 for this node
   * @param password that node's PASSWORD, or empty
   */
  record Request(
      String node,
      String user,
      Role role,
      String password,
      Kind kind,
      String text,
      Duration timeout) {
    /** Leaves out the password, and the text, which may hold another. */
    @Override
    public String toString() {
      return kind + " of " + user;
    }
  }

  /**
   * What came of a request.
   *
   * @param body texts, Longs and Booleans, and lists and maps of them; unless it is done, a {@code
   *     message}
   */
  record Answer(Outcome outcome, Map<String, Object> body) {
    /** An answer that only tells why it is not done. */
    public static Answer failed(Outcome outcome, String message) {
      return new Answer(outcome, Map.of("message", Text.printable(message)));
    }
  }
}
