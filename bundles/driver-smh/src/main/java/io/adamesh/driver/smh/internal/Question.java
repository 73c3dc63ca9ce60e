package io.adamesh.driver.smh.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import io.adamesh.api.operator.RemoteCommands.Kind;
import io.netty.handler.codec.http.QueryStringDecoder;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a request's path, query and content ask for.
 *
 * @param sought the one node to look up, or empty
 */
record Question(
    String node, String password, Kind kind, String text, String sought, Duration timeout) {
  private static final JsonFactory JSON =
      JsonFactory.builder().enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION).build();
  private static final Pattern ONE_NODE = Pattern.compile("/v1/nodes/([^/]+)");
  private static final Map<String, String> REPORTS =
      Map.of("/v1/nodes", "Nodes", "/v1/links", "Links", "/v1/targets", "Targets");
  private static final long DEFAULT_SECONDS = 60;
  private static final long MOST_SECONDS = 3600;

  static Question of(Inquiry inquiry) {
    String path;
    Map<String, List<String>> query;
    String password;
    try {
      QueryStringDecoder uri = new QueryStringDecoder(inquiry.uri());
      path = uri.path();
      query = new HashMap<>(uri.parameters());
      password =
          QueryStringDecoder.decodeComponent(
              inquiry.header("Adamesh-Password").replace("+", "%2B"));
    } catch (IllegalArgumentException badEscape) {
      throw new Rejection(
          400, "The URL or the header Adamesh-Password has a % without two hexadecimal digits");
    }
    String node = take(query, "node").orElse("");
    Duration timeout =
        Duration.ofSeconds(number(query, "timeout", DEFAULT_SECONDS, 1, MOST_SECONDS));
    Matcher oneNode = ONE_NODE.matcher(path);
    Question question;
    if (path.equals("/v1/command")) {
      require(inquiry, "POST");
      question = new Question(node, password, Kind.COMMAND, commandIn(inquiry), "", timeout);
    } else if (path.equals("/v1/console")) {
      require(inquiry, "GET");
      question =
          new Question(
              node,
              password,
              Kind.CONSOLE,
              Long.toString(number(query, "from", 1, 0, Long.MAX_VALUE)),
              "",
              timeout);
    } else if (oneNode.matches() || REPORTS.containsKey(path)) {
      require(inquiry, "GET");
      question =
          new Question(
              node,
              password,
              Kind.REPORT,
              REPORTS.getOrDefault(path, "Nodes"),
              oneNode.matches() ? oneNode.group(1) : "",
              timeout);
    } else {
      throw new Rejection(
          404,
          "There are /v1/command, /v1/console, /v1/nodes, /v1/nodes/NAME, /v1/links and /v1/targets");
    }
    // A mistyped node= must not send a command to this node instead.
    if (!query.isEmpty()) {
      throw new Rejection(400, path + " has no parameter " + query.keySet().iterator().next());
    }
    return question;
  }

  private static void require(Inquiry inquiry, String method) {
    if (!inquiry.method().equals(method)) {
      throw new Rejection(400, "This path takes only " + method);
    }
  }

  private static Optional<String> take(Map<String, List<String>> query, String name) {
    List<String> values = query.remove(name);
    if (values != null && (values.size() != 1 || values.get(0).isEmpty())) {
      throw new Rejection(400, name + " takes a value, and may be given once");
    }
    return Optional.ofNullable(values).map(one -> one.get(0));
  }

  private static long number(
      Map<String, List<String>> query, String name, long byDefault, long least, long most) {
    // Any 19 digits fit without a sign, and those past the largest long come out negative.
    long number =
        take(query, name)
            .map(text -> text.matches("\\d{1,19}") ? Long.parseUnsignedLong(text) : -1)
            .orElse(byDefault);
    if (number < least || number > most) {
      throw new Rejection(400, name + " must be a number from " + least + " to " + most);
    }
    return number;
  }

  private static String commandIn(Inquiry inquiry) {
    // No form can send this type, and a page's script only after a preflight, which is never
    // granted.
    if (!inquiry.header("Content-Type").matches("(?i)application/json\\s*(;.*)?")) {
      throw new Rejection(415, "The Content-Type must be application/json");
    }
    String form = "The content must be {\"command\": \"text\"} and nothing else";
    try (JsonParser in = JSON.createParser(inquiry.content())) {
      if (in.nextToken() == JsonToken.START_OBJECT && "command".equals(in.nextFieldName())) {
        String command = in.nextTextValue();
        if (command != null && in.nextToken() == JsonToken.END_OBJECT && in.nextToken() == null) {
          return command;
        }
      }
    } catch (IOException notJson) {
      throw new Rejection(400, form + "; this is not JSON");
    }
    throw new Rejection(400, form);
  }

  /** Leaves out what may hold passwords. */
  @Override
  public String toString() {
    return kind + " for node " + node;
  }
}
