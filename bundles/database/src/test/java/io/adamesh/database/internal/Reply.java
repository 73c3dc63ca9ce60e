package io.adamesh.database.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Message;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A reply as tests look at it. */
record Reply(Message message, Failure failure, int marks) {
  /** Such as {@code 0} or {@code 17/5}. */
  String code() {
    return message.response() + (message.subcode() == 0 ? "" : "/" + message.subcode());
  }

  Reply ok() {
    assertThat(code()).isEqualTo("0");
    return this;
  }

  long isn() {
    return ok().message.get(Acbx.ISN);
  }

  long quantity() {
    return ok().message.get(Acbx.ISN_QUANTITY);
  }

  String text() {
    return new String(ok().bytes('R'), ISO_8859_1);
  }

  byte[] bytes(char type) {
    return message.bufferBytes(message.findBuffer(type, 0));
  }

  /** A buffer as numbers of 4 bytes. */
  List<Integer> numbers(char type) {
    ByteBuffer buffer = ByteBuffer.wrap(ok().bytes(type)).order(message.architecture().byteOrder());
    return Stream.generate(buffer::getInt).limit(buffer.remaining() / Integer.BYTES).toList();
  }

  /** The ISNs in the multifetch buffer. */
  List<Integer> fetched() {
    List<Integer> numbers = numbers('M');
    return IntStream.range(0, numbers.get(0)).mapToObj(i -> numbers.get(3 + 4 * i)).toList();
  }
}
