package io.adamesh.api.driver;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.function.Function;

/** Reads the bytes that another node has sent to a service, or has answered. */
public final class Payload {
  private Payload() {}

  /**
   * Runs a reader, which need not check lengths or names itself and must do nothing but read.
   *
   * @param what names the bytes for an operator, such as "the answer of node DATA"
   * @throws FramingException if they end too soon, or hold a value that the reader does not know
   */
  public static <T> T read(String what, byte[] bytes, Function<ByteBuf, T> reader) {
    try {
      return reader.apply(Unpooled.wrappedBuffer(bytes));
    } catch (IndexOutOfBoundsException cutShort) {
      throw new FramingException(what + " cannot be read: it is cut short");
    } catch (IllegalArgumentException | ClassCastException unknown) {
      throw new FramingException(what + " cannot be read: it has a value that is unknown here");
    }
  }
}
