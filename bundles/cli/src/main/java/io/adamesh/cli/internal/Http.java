package io.adamesh.cli.internal;

import io.adamesh.api.Text;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Map;

/** A server that answers in JSON. A POST is never repeated. */
final class Http {
  private static final Duration CONNECT_TIME = Duration.ofSeconds(10);

  private final String base;
  private final HttpClient client =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .connectTimeout(CONNECT_TIME)
          .build();

  Http(String url) {
    base = url.replaceFirst("/$", "");
    // It is not quoted, since it could hold a password.
    if (!base.matches("https?://(\\[[\\p{XDigit}:.]+]|[\\w.-]+)(:\\d{1,5})?") || !isServer(base)) {
      throw Refusal.usage("the URL is not of the form http://HOST:PORT");
    }
  }

  private static boolean isServer(String url) {
    try {
      URI uri = URI.create(url);
      return uri.getHost() != null && uri.getPort() <= 0xFFFF;
    } catch (IllegalArgumentException malformed) {
      return false;
    }
  }

  HttpRequest.Builder get(String path, Duration timeout) {
    return HttpRequest.newBuilder(URI.create(base + path)).timeout(timeout);
  }

  HttpRequest.Builder post(String path, Duration timeout, Map<String, ?> content) {
    return get(path, timeout)
        .header("Content-Type", "application/json")
        .POST(HttpRequest.BodyPublishers.ofString(Json.of(content)));
  }

  /** Returns the answer's object, whatever its status. */
  Map<?, ?> send(HttpRequest.Builder request) {
    HttpResponse<String> response;
    try {
      response = client.send(request.build(), HttpResponse.BodyHandlers.ofString());
    } catch (ConnectException | HttpConnectTimeoutException e) {
      throw Refusal.of(Refusal.UNREACHABLE, "cannot connect to " + base);
    } catch (IOException e) {
      throw Refusal.of(
          Refusal.UNKNOWN,
          base + " gave no answer, so the request may have run: " + Text.causeOf(e));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw Refusal.of(Refusal.UNKNOWN, "interrupted, so the request may have run");
    }
    try {
      return Json.objectIn(response.body());
    } catch (IOException notJson) {
      throw switch (response.statusCode()) {
        case 401, 403, 429 -> Refusal.of(Refusal.NOT_ALLOWED, base + " refuses the login");
        case 413 -> Refusal.usage("the command is too long");
        default ->
            Refusal.of(
                Refusal.UNKNOWN,
                base + " answers with status " + response.statusCode() + ", and not in JSON");
      };
    }
  }
}
