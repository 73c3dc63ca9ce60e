package io.adamesh.itests.wire;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.adatcp.client.AdatcpClient;
import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Identity;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.RequestBuilder;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.Stream;

/** A session of a {@link Speaker} with file 11 of one database. */
final class Speaking implements AutoCloseable {
  final Speaker speaker;
  final Message opened;
  private final AdatcpClient connection;
  private final int database;

  Speaking(TestNode node, int database, Speaker speaker) throws IOException {
    this.speaker = speaker;
    this.database = database;
    connection =
        AdatcpClient.connect(
            new InetSocketAddress(Bench.LOOPBACK, node.clientPort),
            Bench.PATIENCE,
            new Identity("", "", 0, 0, Identity.Proof.CLAIMED),
            speaker.architecture());
    opened =
        call(request(CommandCode.OP).input('R', speaker.syntax("UPD" + speaker.openItems() + ".")));
  }

  static String outcomeOf(Message reply) {
    String field =
        reply.isBlank(Acbx.ERROR_FIELD, 0)
            ? ""
            : " " + reply.letter(Acbx.ERROR_FIELD, 0) + reply.letter(Acbx.ERROR_FIELD, 1);
    return reply.response() == 0 ? "0" : reply.response() + "/" + reply.subcode() + field;
  }

  static byte[] bufferOf(Message reply, char type) {
    assertThat(outcomeOf(reply)).isEqualTo("0");
    return reply.bufferBytes(reply.findBuffer(type, 0));
  }

  RequestBuilder request(CommandCode command) {
    return new RequestBuilder(speaker.architecture(), command).file(database, 11);
  }

  RequestBuilder request(CommandCode command, String format, int room) {
    return request(command).input('F', speaker.syntax(format)).output('R', room);
  }

  Message call(RequestBuilder request) throws IOException {
    return connection.call(request);
  }

  Message store(String format, byte[] record) throws IOException {
    return call(request(CommandCode.N1).input('F', speaker.syntax(format)).input('R', record));
  }

  Message store(String format, String record) throws IOException {
    return store(format, record.getBytes(speaker.text()));
  }

  Message read(long isn, String format, int room) throws IOException {
    return call(request(CommandCode.L1, format, room).set(Acbx.ISN, isn));
  }

  String text(Message reply) throws IOException {
    return new String(bufferOf(reply, 'R'), speaker.text());
  }

  /** The ISNs that a search finds. */
  List<Integer> find(String search, byte[] values) throws IOException {
    Message reply =
        call(
            request(CommandCode.S1)
                .input('S', speaker.syntax(search))
                .input('V', values)
                .output('I', 4000));
    ByteBuffer isns =
        ByteBuffer.wrap(bufferOf(reply, 'I')).order(speaker.architecture().byteOrder());
    return Stream.generate(isns::getInt).limit(reply.get(Acbx.ISN_QUANTITY)).toList();
  }

  @Override
  public void close() throws IOException {
    connection.close();
  }
}
