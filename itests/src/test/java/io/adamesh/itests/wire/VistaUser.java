package io.adamesh.itests.wire;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Architecture;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.RequestBuilder;
import io.adamesh.deck.FileName;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.UnpooledByteBufAllocator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** A client of files whose field AA has four letters. A file is written as in a deck. */
final class VistaUser {
  private static final ByteBufAllocator HEAP =
      new UnpooledByteBufAllocator(/* preferDirect= */ false);

  private final Client client;

  VistaUser(Client client) {
    this.client = client;
  }

  static RequestBuilder on(CommandCode command, String name) {
    FileName file = FileName.ofOperand(name);
    return RequestBuilder.of(command).file(file.database(), file.file());
  }

  static RequestBuilder reading(CommandCode command, String file) {
    return on(command, file).input('F', "AA.").output('R', 4);
  }

  /** Each reply must name what the request named. */
  Message call(RequestBuilder request) throws IOException {
    Frame sent = client.start(request);
    Frame frame = client.receive();
    Message reply =
        Message.reply(Architecture.LITTLE_ASCII)
            .wrap(HEAP.buffer().writeBytes(frame.bytes().array()), frame.bufferCount());
    assertThat(frame.command()).isEqualTo(sent.command());
    assertThat(frame.bufferCount()).isEqualTo(sent.bufferCount());
    assertThat(reply.get(Acbx.DATABASE_ID)).isEqualTo(request.control().get(Acbx.DATABASE_ID));
    assertThat(reply.get(Acbx.FILE_NUMBER)).isEqualTo(request.control().get(Acbx.FILE_NUMBER));
    return reply;
  }

  /** The record buffer of a read, or else the response: {@code 0} or {@code 21/249}. */
  String send(RequestBuilder request) throws IOException {
    Message reply = call(request);
    byte[] record = reply.bufferBytes(reply.findBuffer('R', 0));
    boolean isRead = request.control().command().name().matches("L\\d|RE") && record.length > 0;
    return reply.response() != 0
        ? reply.response() + "/" + reply.subcode()
        : isRead ? new String(record, ISO_8859_1) : "0";
  }

  String send(CommandCode command, String file) throws IOException {
    return send(on(command, file));
  }

  String open(String database, String userId, String items) throws IOException {
    return send(on(CommandCode.OP, database).set(Acbx.ADDITIONS_1, userId).input('R', items));
  }

  String store(String file, String value) throws IOException {
    return send(on(CommandCode.N1, file).input('F', "AA.").input('R', value));
  }

  String read(String file, long isn) throws IOException {
    return send(reading(CommandCode.L1, file).set(Acbx.ISN, isn));
  }

  String hold(String file, long isn) throws IOException {
    return send(reading(CommandCode.L4, file).set(Acbx.ISN, isn).set(Acbx.OPTIONS, "R"));
  }

  String next(String file, String commandId) throws IOException {
    return send(reading(CommandCode.L2, file).set(Acbx.COMMAND_ID, commandId));
  }

  /** Stores and commits. */
  void fill(String file, String... values) throws IOException {
    for (String value : values) {
      assertThat(store(file, value)).isEqualTo("0");
    }
    assertThat(send(CommandCode.ET, file)).isEqualTo("0");
  }

  /** All records, of which none may be in another user's hold, so that all are committed. */
  List<String> committed(String file) throws IOException {
    List<String> values = new ArrayList<>();
    while (true) {
      String value =
          send(reading(CommandCode.L5, file).set(Acbx.COMMAND_ID, "ALL").set(Acbx.OPTIONS, "R"));
      if (value.contains("/")) {
        assertThat(value).as("the end of " + file).startsWith("3/");
        assertThat(send(CommandCode.BT, file)).isEqualTo("0");
        return values;
      }
      values.add(value);
    }
  }
}
