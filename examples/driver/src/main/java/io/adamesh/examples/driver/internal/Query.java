package io.adamesh.examples.driver.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.adamesh.api.Text;
import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.RequestBuilder;
import io.netty.buffer.ByteBufAllocator;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One line of the protocol, such as {@code 12.11 1 AA.}, and the L1 that it stands for. */
record Query(int database, int file, long isn, String format) {
  static final String USAGE = "ERROR Send: dbid.file isn format";

  private static final int MOST_RECORD_BYTES = 2000;
  private static final Pattern LINE = Pattern.compile("(\\d{1,5})\\.(\\d{1,5}) (\\d{1,10}) (.+)");

  static Optional<Query> parse(String line) {
    Matcher parts = LINE.matcher(line);
    if (!parts.matches()) {
      return Optional.empty();
    }
    return Optional.of(
        new Query(
            Integer.parseInt(parts.group(1)),
            Integer.parseInt(parts.group(2)),
            Long.parseLong(parts.group(3)),
            parts.group(4)));
  }

  /** The line that answers a query: the record buffer, or the response and its subcode. */
  static String answerOf(Message reply) {
    if (reply.response() != 0) {
      return "RESPONSE " + reply.response() + "/" + reply.subcode();
    }
    byte[] record = reply.bufferBytes(reply.findBuffer('R', 0));
    return "OK " + Text.printable(new String(record, ISO_8859_1));
  }

  /** The caller owns the request's frame. */
  Message request(ByteBufAllocator allocator) {
    return RequestBuilder.of(CommandCode.L1)
        .file(database, file)
        .set(Acbx.ISN, isn)
        .input('F', format)
        .output('R', MOST_RECORD_BYTES)
        .build(allocator);
  }
}
