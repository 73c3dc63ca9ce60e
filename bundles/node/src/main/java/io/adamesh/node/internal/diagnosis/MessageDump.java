package io.adamesh.node.internal.diagnosis;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.MessageCheck;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;

/** A copy of a request or reply for the log, with neither passwords nor cipher codes. */
final class MessageDump {
  static final int MOST_BUFFERS = 8;
  static final int MOST_BYTES = 512;
  private static final int BYTES_A_LINE = 32;

  private final List<Area> areas = new ArrayList<>();

  private record Area(String name, long length, ByteBuffer start) {
    Area(String name, long length, byte[] start) {
      this(name, length, ByteBuffer.wrap(start));
    }
  }

  /** Only copies, so that a loop can do it. */
  MessageDump(Message message) {
    ByteBuf head =
        Unpooled.wrappedBuffer(ByteBufUtil.getBytes(message.frame(), 0, Message.MIN_BYTES));
    Message control = Message.request(message.architecture()).wrap(head, 0);
    control.set(Acbx.ADDITIONS_3, 0);
    control.set(Acbx.ADDITIONS_4, 0);
    areas.add(
        new Area("ACBX", Acbx.BYTES, ByteBufUtil.getBytes(head, Message.HEADROOM, Acbx.BYTES)));
    // A reply comes from another's code, or from a server, and nobody has checked its lengths.
    int count =
        MessageCheck.faultOf(message) == null ? Math.min(message.bufferCount(), MOST_BUFFERS) : 0;
    for (int index = 0; index < count; index++) {
      char type = message.bufferType(index);
      long length = message.bufferLength(index);
      int shown = Character.toUpperCase(type) == 'Z' ? 0 : (int) Math.min(length, MOST_BYTES);
      if (length > 0) {
        areas.add(
            new Area(
                type + " buffer",
                length,
                ByteBufUtil.getBytes(message.frame(), message.bufferOffset(index), shown)));
      }
    }
  }

  List<String> lines() {
    List<String> lines = new ArrayList<>();
    for (Area area : areas) {
      byte[] bytes = new byte[area.start().remaining()];
      area.start().get(0, bytes);
      lines.add(
          "AMH0181I:   "
              + area.name()
              + ", "
              + area.length()
              + " bytes"
              + (bytes.length < area.length() ? ", " + bytes.length + " shown" : ""));
      for (int at = 0; at < bytes.length; at += BYTES_A_LINE) {
        int end = Math.min(bytes.length, at + BYTES_A_LINE);
        lines.add(
            String.format(
                Locale.ROOT,
                "AMH0181I:     %04X %-64s %s",
                at,
                HexFormat.of().withUpperCase().formatHex(bytes, at, end),
                new String(bytes, at, end - at, ISO_8859_1).replaceAll("[^ -~]", ".")));
      }
    }
    return lines;
  }
}
