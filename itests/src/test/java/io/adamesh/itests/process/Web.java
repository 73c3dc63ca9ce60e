package io.adamesh.itests.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.jolokia.json.JSONObject;
import org.jolokia.json.parser.JSONParser;
import org.jolokia.json.parser.ParseException;

/** A node's HTTP port. */
public record Web(int port) {
  private static final HttpClient CLIENT =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .followRedirects(HttpClient.Redirect.NORMAL)
          .build();

  /** Jolokia's status, which is HTTP's if the login failed, and its value or error. */
  public record Answer(int status, String text) {}

  public static Map<String, Object> command(String line) {
    return exec("adamesh:type=Node", "command", line);
  }

  public static Map<String, Object> exec(String mbean, String operation, Object... arguments) {
    return Map.of(
        "type", "exec", "mbean", mbean, "operation", operation, "arguments", List.of(arguments));
  }

  public static Map<String, Object> read(String mbean, String attribute) {
    return Map.of("type", "read", "mbean", mbean, "attribute", attribute);
  }

  public static Map<String, Object> write(String mbean, String attribute, Object value) {
    return Map.of("type", "write", "mbean", mbean, "attribute", attribute, "value", value);
  }

  HttpResponse<String> health() throws IOException, InterruptedException {
    return get("/health");
  }

  HttpResponse<String> get(String path) throws IOException, InterruptedException {
    return CLIENT.send(request(path).build(), BodyHandlers.ofString());
  }

  HttpResponse<String> getAs(String user, String password, String path)
      throws IOException, InterruptedException {
    return CLIENT.send(
        request(path).header("Authorization", basic(user, password)).build(),
        BodyHandlers.ofString());
  }

  /** Asks Jolokia as admin, and expects success. */
  public String ask(Map<String, Object> question) throws Exception {
    Answer answer = askAs("admin", NodeProcess.PASSWORD, question);
    assertThat(answer.status()).as(answer.text()).isEqualTo(200);
    return answer.text();
  }

  public Answer askAs(String user, String password, Map<String, Object> question)
      throws IOException, InterruptedException, ParseException {

    var json = new JSONObject();
    json.putAll(question);
    HttpRequest request =
        request("/hawtio/jolokia")
            .header("Authorization", basic(user, password))
            .header("Content-Type", "application/json")
            .POST(BodyPublishers.ofString(json.toJSONString()))
            .build();
    HttpResponse<String> response = CLIENT.send(request, BodyHandlers.ofString());
    if (response.statusCode() != 200) {
      return new Answer(response.statusCode(), response.body());
    }
    JSONObject body = new JSONParser().parse(response.body(), JSONObject.class);
    Object text = body.getOrDefault("error", body.get("value"));
    return new Answer(((Number) body.get("status")).intValue(), String.valueOf(text));
  }

  private static String basic(String user, String password) {
    return "Basic " + Base64.getEncoder().encodeToString((user + ":" + password).getBytes(UTF_8));
  }

  private HttpRequest.Builder request(String path) {
    return HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
        .timeout(Duration.ofSeconds(30));
  }
}
