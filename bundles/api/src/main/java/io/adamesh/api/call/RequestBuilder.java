package io.adamesh.api.call;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.Unpooled;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** Builds a request of one's own. Add buffers in the order F, R, S, V, then I or M. */
public final class RequestBuilder {
  private record Buffer(char type, long size, ByteBuffer content) {}

  private final Message control;
  private final List<Buffer> buffers = new ArrayList<>();

  /** Starts a request with blank options and no buffers. */
  public RequestBuilder(Architecture architecture, CommandCode command) {
    control =
        Message.request(architecture).wrap(Unpooled.wrappedBuffer(new byte[Message.MIN_BYTES]), 0);
    control.setText(Acbx.VERSION, "F2");
    control.set(Acbx.LENGTH, Acbx.BYTES);
    control.setText(Acbx.COMMAND, command.name());
    control.setText(Acbx.OPTIONS, "");
    control.setText(Acbx.ADDITIONS_1, "");
  }

  /** Starts a request in the architecture of most clients. */
  public static RequestBuilder of(CommandCode command) {
    return new RequestBuilder(Architecture.LITTLE_ASCII, command);
  }

  /** The control block, for what the other methods do not set. */
  public Message control() {
    return control;
  }

  /** Sets a numeric field of the control block. */
  public RequestBuilder set(Acbx field, long value) {
    control.set(field, value);
    return this;
  }

  /** Sets a field of the control block to capitals and digits. */
  public RequestBuilder set(Acbx field, String text) {
    control.setText(field, text);
    return this;
  }

  /** Addresses a database, and a file in it or 0. */
  public RequestBuilder file(int databaseId, int fileNumber) {
    return set(Acbx.DATABASE_ID, databaseId).set(Acbx.FILE_NUMBER, fileNumber);
  }

  /** Adds a buffer of ISO-8859-1 text that the database reads, such as a format buffer. */
  public RequestBuilder input(char type, String text) {
    return input(type, text.getBytes(ISO_8859_1));
  }

  /** Adds a buffer that the database reads. */
  public RequestBuilder input(char type, byte[] content) {
    return buffer(type, content.length, content);
  }

  /** Adds a buffer that the database fills. */
  public RequestBuilder output(char type, long size) {
    return buffer(type, size, new byte[0]);
  }

  /** Adds a buffer that the database may both read and fill. */
  public RequestBuilder buffer(char type, long size, byte[] content) {
    buffers.add(new Buffer(type, size, ByteBuffer.wrap(content)));
    return this;
  }

  /** The finished request. The caller owns its frame. */
  public Message build(ByteBufAllocator allocator) {
    Architecture architecture = control.architecture();
    ByteBuf frame = allocator.buffer();
    frame
        .writeBytes(control.frame(), 0, Message.MIN_BYTES)
        .writeZero(buffers.size() * Message.ABD_BYTES);
    Message request = Message.request(architecture).wrap(frame, buffers.size());
    for (int index = 0; index < buffers.size(); index++) {
      Buffer buffer = buffers.get(index);
      int abd = request.abd(index);
      request.setNumber(abd, Short.BYTES, Message.ABD_BYTES);
      frame.setByte(abd + Message.ABD_VERSION, architecture.encode('G'));
      frame.setByte(abd + Message.ABD_VERSION + 1, architecture.encode('2'));
      frame.setByte(abd + Message.ABD_TYPE, architecture.encode(buffer.type()));
      frame.setByte(abd + Message.ABD_LOCATION, architecture.encode('I'));
      request.setNumber(abd + Message.ABD_SIZE, Long.BYTES, buffer.size());
      request.setNumber(abd + Message.ABD_SEND, Long.BYTES, buffer.content().remaining());
      request.setNumber(abd + Message.ABD_RECEIVE, Long.BYTES, buffer.size());
      frame.writeBytes(buffer.content().duplicate());
    }
    return request;
  }
}
