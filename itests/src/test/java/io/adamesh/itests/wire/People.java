package io.adamesh.itests.wire;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.RequestBuilder;
import io.netty.buffer.Unpooled;
import java.io.IOException;

/** A client of the files of {@link FastpathNode#FDT}. */
record People(Client client) {
  RequestBuilder request(CommandCode command) {
    return client.request(command);
  }

  Message call(RequestBuilder request) throws IOException {
    client.start(request);
    Frame reply = client.receive();
    return Message.reply(request.control().architecture())
        .wrap(Unpooled.wrappedBuffer(reply.bytes().array()), reply.bufferCount());
  }

  Message ok(RequestBuilder request) throws IOException {
    Message reply = call(request);
    assertThat(outcome(reply)).isEqualTo("0/0");
    return reply;
  }

  void end(CommandCode command) throws IOException {
    ok(request(command));
  }

  /** Stores and commits records whose IDs are their ISNs. */
  void fill(int count) throws IOException {
    for (int id = 1; id <= count; id++) {
      ok(
          request(CommandCode.N1)
              .input('F', "ID,NA,CT.")
              .input('R', "%04dNAME%02dC%d".formatted(id, id % 7, id % 2)));
    }
    end(CommandCode.ET);
  }

  RequestBuilder name(long isn) {
    return request(CommandCode.L1).set(Acbx.ISN, isn).input('F', "NA.").output('R', 6);
  }

  RequestBuilder rename(long isn, String name) {
    return request(CommandCode.A1)
        .set(Acbx.ISN, isn)
        .set(Acbx.OPTIONS, "H")
        .input('F', "NA.")
        .input('R', name);
  }

  RequestBuilder next(CommandCode command, String options) {
    return request(command)
        .set(Acbx.COMMAND_ID, "PASS")
        .set(Acbx.OPTIONS, options)
        .input('F', "ID.")
        .output('R', 4);
  }

  static String text(Message reply) {
    return reply.response() == 0
        ? new String(reply.bufferBytes(reply.findBuffer('R', 0)), ISO_8859_1)
        : outcome(reply);
  }

  static String outcome(Message reply) {
    return reply.response() + "/" + reply.subcode();
  }
}
