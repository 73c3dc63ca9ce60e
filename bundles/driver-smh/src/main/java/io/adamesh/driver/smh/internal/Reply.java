package io.adamesh.driver.smh.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.adamesh.api.Text;
import io.adamesh.api.operator.RemoteCommands.Answer;
import io.adamesh.api.operator.Throttle;
import io.netty.buffer.Unpooled;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpVersion;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What a request is answered with. Its outcome tells a script all that the status does. */
record Reply(int status, String outcome, Map<String, Object> body) {
  private static final JsonFactory JSON = new JsonFactory();

  static Reply of(Answer answer) {
    return switch (answer.outcome()) {
      case DONE -> new Reply(200, "done", answer.body());
      case REFUSED -> new Reply(422, "refused", answer.body());
      case NOT_ALLOWED, WRONG_PASSWORD -> new Reply(403, "not-allowed", answer.body());
      case UNREACHABLE -> new Reply(503, "unreachable", answer.body());
      case UNKNOWN -> new Reply(504, "unknown", answer.body());
    };
  }

  /** The driver's own answer to a request that it has not passed on. */
  static Reply rejection(int status, String message) {
    String outcome =
        switch (status) {
          case 401, 403, 429 -> "not-allowed";
          case 503 -> "unreachable";
          default -> "bad-request";
        };
    return new Reply(status, outcome, Map.of("message", Text.printable(message)));
  }

  FullHttpResponse toHttp() {
    Map<String, Object> whole = new LinkedHashMap<>();
    whole.put("outcome", outcome);
    whole.putAll(body);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator out = JSON.createGenerator(bytes)) {
      write(out, whole);
      out.writeRaw('\n');
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    FullHttpResponse response =
        new DefaultFullHttpResponse(
            HttpVersion.HTTP_1_1,
            HttpResponseStatus.valueOf(status),
            Unpooled.wrappedBuffer(bytes.toByteArray()));
    response
        .headers()
        .set("Content-Type", "application/json")
        .setInt("Content-Length", bytes.size())
        .set("Cache-Control", "no-store")
        .set("X-Content-Type-Options", "nosniff")
        .set("Connection", "close");
    if (status == 401) {
      response.headers().set("WWW-Authenticate", "Basic realm=\"karaf\", charset=\"UTF-8\"");
    } else if (status == 429) {
      response.headers().set("Retry-After", Throttle.INTERVAL.toSeconds());
    }
    return response;
  }

  private static void write(JsonGenerator out, Object value) throws IOException {
    if (value instanceof Map<?, ?> map) {
      out.writeStartObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        out.writeFieldName(entry.getKey().toString());
        write(out, entry.getValue());
      }
      out.writeEndObject();
    } else if (value instanceof List<?> list) {
      out.writeStartArray();
      for (Object each : list) {
        write(out, each);
      }
      out.writeEndArray();
    } else {
      out.writeObject(value);
    }
  }
}
