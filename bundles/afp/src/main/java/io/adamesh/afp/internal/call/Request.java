package io.adamesh.afp.internal.call;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Architecture;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.RequestBuilder;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A copy of a request, which can be kept, altered and sent again. It never changes. */
public final class Request {
  private static final String ORDER = "FRSVIM";
  private static final byte[] NOTHING = {};

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Buffer(char type, long size, byte[] content) {}

  private final Message control;
  private final List<Buffer> buffers;

  private Request(Message control, List<Buffer> buffers) {
    this.control = control;
    this.buffers = buffers;
  }

  public static Request of(Message message) {
    List<Buffer> buffers = new ArrayList<>(message.bufferCount());
    for (int index = 0; index < message.bufferCount(); index++) {
      char type = message.bufferType(index);
      // Some clients send the empty room of the buffers that a read fills.
      boolean output =
          type == 'R' || type == 'M' || (type == 'I' && message.command() != CommandCode.S9);
      buffers.add(
          new Buffer(
              type, message.bufferSize(index), output ? NOTHING : message.bufferBytes(index)));
    }
    return new Request(controlOf(message), buffers);
  }

  /** A request that has only the database, file and passwords of this one. */
  public Request asking(CommandCode command) {
    Message other = new RequestBuilder(architecture(), command).control();
    for (Acbx kept :
        List.of(Acbx.DATABASE_ID, Acbx.FILE_NUMBER, Acbx.ADDITIONS_3, Acbx.ADDITIONS_4)) {
      other.set(kept, get(kept));
    }
    return new Request(other, List.of());
  }

  /** The control block, to read from. */
  public Message control() {
    return control;
  }

  public Architecture architecture() {
    return control.architecture();
  }

  public CommandCode command() {
    return control.command();
  }

  public long get(Acbx field) {
    return control.get(field);
  }

  public char option(int number) {
    return control.option(number);
  }

  public boolean holds() {
    return command().effect() == CommandCode.Effect.HOLDS;
  }

  public boolean isMultifetch() {
    return isMultifetch(control);
  }

  /** P is the older prefetch. */
  public static boolean isMultifetch(Message request) {
    return "MOP".indexOf(request.option(1)) >= 0;
  }

  /** Whether it reads one record, without a hold, into one record buffer. */
  public boolean isSimpleRead() {
    return !holds() && !isMultifetch() && count('F') == 1 && count('R') == 1;
  }

  /** Whether it has a password or a cipher code. */
  public boolean hasSecret() {
    return !control.isBlank(Acbx.ADDITIONS_3, 0) || !control.isBlank(Acbx.ADDITIONS_4, 0);
  }

  /** Whether a search has to read its first record. */
  public boolean wantsRecord() {
    return holds()
        || buffers.stream()
            .anyMatch(
                each ->
                    each.type() == 'F' && !text(each.content()).matches("(?s)[ \\x00]*(\\..*)?"));
  }

  /** The content of the first buffer of a type; nothing if there is none. Do not change it. */
  public byte[] content(char type) {
    Buffer buffer = find(type, 0);
    return buffer == null ? NOTHING : buffer.content();
  }

  public long size(char type, int ordinal) {
    Buffer buffer = find(type, ordinal);
    return buffer == null ? 0 : buffer.size();
  }

  public int count(char type) {
    int count = 0;
    for (Buffer each : buffers) {
      count += each.type() == type ? 1 : 0;
    }
    return count;
  }

  /** The letters, digits and punctuation of a format or search buffer. */
  public String text(byte[] bytes) {
    StringBuilder text = new StringBuilder(bytes.length);
    for (byte each : bytes) {
      text.append(architecture().decode(each));
    }
    return text.toString();
  }

  public Request with(Acbx field, long value) {
    return edited(copy -> copy.set(field, value));
  }

  public Request with(Acbx field, String text) {
    return edited(copy -> copy.setText(field, text));
  }

  public Request with(Acbx field, byte[] bytes) {
    return edited(copy -> copy.setBytes(field, bytes));
  }

  public Request withCommandId(int id) {
    return with(Acbx.COMMAND_ID, id);
  }

  public Request withOption(int number, char option) {
    byte[] options = control.bytes(Acbx.OPTIONS);
    options[number - 1] = architecture().encode(option);
    return with(Acbx.OPTIONS, options);
  }

  /** Leaves out every buffer of these types. */
  public Request without(String types) {
    return new Request(
        control, buffers.stream().filter(each -> types.indexOf(each.type()) < 0).toList());
  }

  /** A search that reads no record, and delivers so many ISNs. */
  public Request forIsns(long count) {
    return without("FRIM")
        .plusInput('F', ".")
        .plusOutput('R', 1)
        .plusOutput('I', count * Integer.BYTES);
  }

  public Request plusInput(char type, String text) {
    byte[] bytes = new byte[text.length()];
    for (int at = 0; at < bytes.length; at++) {
      bytes[at] = architecture().encode(text.charAt(at));
    }
    return plusInput(type, bytes);
  }

  public Request plusInput(char type, byte[] content) {
    return plus(new Buffer(type, content.length, content));
  }

  public Request plusOutput(char type, long size) {
    return size == 0 ? this : plus(new Buffer(type, size, NOTHING));
  }

  /** The caller owns its frame. */
  public Message toMessage(ByteBufAllocator allocator) {
    RequestBuilder builder = new RequestBuilder(architecture(), command());
    builder.control().frame().setBytes(0, control.frame(), 0, Message.MIN_BYTES);
    buffers.forEach(each -> builder.buffer(each.type(), each.size(), each.content()));
    return builder.build(allocator);
  }

  List<Buffer> buffers() {
    return buffers;
  }

  /** A copy of a message's control block, which needs no release. */
  static Message controlOf(Message message) {
    return Message.request(message.architecture())
        .wrap(
            Unpooled.wrappedBuffer(ByteBufUtil.getBytes(message.frame(), 0, Message.MIN_BYTES)), 0);
  }

  private Request edited(Consumer<Message> edit) {
    Message copy = controlOf(control);
    edit.accept(copy);
    return new Request(copy, buffers);
  }

  private Request plus(Buffer buffer) {
    List<Buffer> more = new ArrayList<>(buffers);
    more.add(buffer);
    more.sort(Comparator.comparingInt(each -> ORDER.indexOf(each.type())));
    return new Request(control, more);
  }

  private @Nullable Buffer find(char type, int ordinal) {
    int seen = 0;
    for (Buffer each : buffers) {
      if (each.type() == type && seen++ == ordinal) {
        return each;
      }
    }
    return null;
  }
}
