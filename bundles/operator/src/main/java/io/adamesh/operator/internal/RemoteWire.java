package io.adamesh.operator.internal;

import io.adamesh.api.driver.Payload;
import io.adamesh.api.operator.RemoteCommands.Answer;
import io.adamesh.api.operator.RemoteCommands.Kind;
import io.adamesh.api.operator.RemoteCommands.Outcome;
import io.adamesh.api.operator.RemoteCommands.Request;
import io.adamesh.api.operator.Role;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Requests and answers between nodes, as docs/node-protocol.md lays them out. */
final class RemoteWire {
  private static final int DEEPEST = 8;

  private RemoteWire() {}

  /** A request as it arrives, with the name of the node where its user logged in. */
  record Received(String origin, Request request) {}

  static byte[] of(String origin, Request request) {
    return bytes(
        List.of(
            origin,
            request.user(),
            request.role().name(),
            request.password(),
            request.kind().name(),
            request.text()));
  }

  static byte[] of(Answer answer) {
    return bytes(List.of(answer.outcome().name(), answer.body()));
  }

  static Received request(byte[] bytes) {
    return Payload.read("the request", bytes, RemoteWire::readRequest);
  }

  private static Received readRequest(ByteBuf in) {
    List<String> texts = ((List<?>) read(in, 0)).stream().map(String.class::cast).toList();
    return new Received(
        texts.get(0),
        new Request(
            "",
            texts.get(1),
            Role.valueOf(texts.get(2)),
            texts.get(3),
            Kind.valueOf(texts.get(4)),
            texts.get(5),
            Duration.ZERO));
  }

  /** Whatever is wrong with an answer, its request may have run. */
  static Answer answer(String node, byte[] bytes) {
    try {
      List<?> parts = (List<?>) read(Unpooled.wrappedBuffer(bytes), 0);
      Map<String, Object> body = new LinkedHashMap<>();
      ((Map<?, ?>) parts.get(1)).forEach((key, value) -> body.put((String) key, value));
      return new Answer(Outcome.valueOf((String) parts.get(0)), body);
    } catch (IndexOutOfBoundsException | IllegalArgumentException | ClassCastException malformed) {
      return Answer.failed(
          Outcome.UNKNOWN,
          "AMH1806E: Node "
              + node
              + " gave an answer that cannot be read, so the request may have run");
    }
  }

  static byte[] bytes(Object value) {
    ByteBuf out = Unpooled.buffer();
    write(out, value);
    return ByteBufUtil.getBytes(out);
  }

  private static void write(ByteBuf out, Object value) {
    if (value instanceof Map<?, ?> map) {
      out.writeByte('M').writeInt(map.size());
      map.forEach(
          (key, each) -> {
            write(out, key);
            write(out, each);
          });
    } else if (value instanceof List<?> list) {
      out.writeByte('L').writeInt(list.size());
      list.forEach(each -> write(out, each));
    } else if (value instanceof Long || value instanceof Integer) {
      out.writeByte('N').writeLong(((Number) value).longValue());
    } else if (value instanceof Boolean on) {
      out.writeByte('B').writeBoolean(on);
    } else {
      // Not WireText, which would cut a long command short and let the rest run.
      byte[] text = value.toString().getBytes(StandardCharsets.UTF_8);
      out.writeByte('T').writeInt(text.length).writeBytes(text);
    }
  }

  private static Object read(ByteBuf in, int depth) {
    if (depth > DEEPEST) {
      throw new IllegalArgumentException("Values are nested deeper than " + DEEPEST);
    }
    byte tag = in.readByte();
    return switch (tag) {
      case 'T' -> in.readSlice(in.readInt()).toString(StandardCharsets.UTF_8);
      case 'N' -> in.readLong();
      case 'B' -> in.readBoolean();
      case 'L' -> {
        List<Object> list = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
          list.add(read(in, depth + 1));
        }
        yield list;
      }
      case 'M' -> {
        Map<Object, Object> map = new LinkedHashMap<>();
        for (int left = in.readInt(); left > 0; left--) {
          map.put(read(in, depth + 1), read(in, depth + 1));
        }
        yield map;
      }
      default -> throw new IllegalArgumentException("A value has the unknown type " + tag);
    };
  }
}
