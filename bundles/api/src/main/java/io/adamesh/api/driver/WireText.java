package io.adamesh.api.driver;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.ByteBuf;

/** Text between nodes: a length of 2 bytes, then UTF-8. */
public final class WireText {
  private static final int MOST_CHARACTERS = 2000;

  private WireText() {}

  /** Appends a text, cut to 2000 characters. */
  public static ByteBuf write(ByteBuf out, String text) {
    byte[] bytes = text.substring(0, Math.min(text.length(), MOST_CHARACTERS)).getBytes(UTF_8);
    return out.writeShort(bytes.length).writeBytes(bytes);
  }

  /**
   * Reads a text.
   *
   * @throws IndexOutOfBoundsException if the buffer ends first
   */
  public static String read(ByteBuf in) {
    return in.readSlice(in.readUnsignedShort()).toString(UTF_8);
  }
}
