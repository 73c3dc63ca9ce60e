package io.adamesh.itests.process;

import static io.adamesh.itests.process.Web.command;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.adatcp.client.AdatcpClient;
import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.RequestBuilder;
import io.adamesh.itests.support.Ports;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A node with a heap of 256 MiB and little memory for frames, and the clients of one test. */
final class LimitedNode implements AutoCloseable {
  static final int DATABASE = 12;
  static final int CONVERTED_DATABASE = 13;
  static final int PARTITIONED_DATABASE = 60;
  static final int NUMBERS = 1;
  static final int LARGE_OBJECTS = 2;
  static final int MANY = 4;
  private static final int RECORDS = 20;
  static final int MIB = 1 << 20;
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  final int clientPort = Ports.free();
  final int tlsPort = Ports.free();
  final int nodePort = Ports.free();
  final int commandPort = Ports.free();
  final NodeProcess process;
  private final List<Closeable> clients = new ArrayList<>();

  LimitedNode() throws Exception {
    process =
        new NodeProcess(
            """
            NODE SMALL RECVTIME=4
            DRIVER TCPX SERVERID=%d
            DRIVER SSL SERVERID=%d
            DRIVER TCPI SERVERID=%d
            DRIVER SMH SERVERID=%d
            DATABASE 12
            FILE 12.1 FDT=numbers.fdt,LOAD=numbers.csv
            FILE 12.2 FDT=large.fdt
            FILE 12.4 FDT=numbers.fdt,LOAD=many.csv
            FILE 12.21 FDT=numbers.fdt
            FILE 12.22 FDT=numbers.fdt
            PARTITION 60.1 ID=1,TO=12.21,FIELD=AA,HIGH=5
            PARTITION 60.1 ID=2,TO=12.22
            DATABASE 13 ENCODING=IBM037,BYTEORDER=BIG,UES=N
            FILE 13.1 FDT=numbers.fdt
            """
                .formatted(clientPort, tlsPort, nodePort, commandPort));
    Files.writeString(
        process.file("etc/numbers.fdt"), "1,AA,8,U,DE,NU\n1,AB,8,A\n1,PG,PE\n2,MU,1,A,MU\n");
    Files.writeString(process.file("etc/many.csv"), "AB\n" + "X\n".repeat(100_001));
    Files.writeString(process.file("etc/sysco.parms"), "PRODUCT=AVI\n");
    Files.writeString(process.file("etc/large.fdt"), "1,LB,0,A,LB,NB,NU\n");
    Files.writeString(
        process.file("etc/numbers.csv"),
        IntStream.rangeClosed(1, RECORDS)
            .mapToObj(String::valueOf)
            .collect(Collectors.joining("\n", "AA\n", "\n")));
    assertThat(process.run("adamesh", "certs").exitCode()).isZero();
    process
        .withEnvironment("JAVA_MAX_MEM", "256m")
        .withEnvironment("JAVA_MAX_DIRECT_MEM", "200m")
        .withEnvironment("JAVA_OPTS", "-XX:+ExitOnOutOfMemoryError")
        .start()
        .awaitHealthy();
  }

  static RequestBuilder request(CommandCode command, int file) {
    return RequestBuilder.of(command).file(DATABASE, file);
  }

  static RequestBuilder read(String format, long room) {
    return request(CommandCode.L1, NUMBERS).set(Acbx.ISN, 1).input('F', format).output('R', room);
  }

  static RequestBuilder storeLargeObject(int bytes) {
    return request(CommandCode.N1, LARGE_OBJECTS)
        .input('F', "LB(1," + bytes + ").")
        .input('R', new byte[bytes]);
  }

  /** Such as "148/1029", or "0". */
  static String outcome(AdatcpClient client, RequestBuilder request) throws IOException {
    Message reply = client.call(request);
    return reply.response() == 0 ? "0" : reply.response() + "/" + reply.subcode();
  }

  AdatcpClient client() throws IOException {
    return kept(AdatcpClient.connect("127.0.0.1", clientPort, PATIENCE));
  }

  Socket socket(int port) throws IOException {
    Socket socket = kept(new Socket(InetAddress.getLoopbackAddress(), port));
    socket.setSoTimeout((int) PATIENCE.toMillis());
    return socket;
  }

  /** What RELOAD says. */
  String reload() throws Exception {
    return process.web.askAs("admin", NodeProcess.PASSWORD, command("RELOAD")).text();
  }

  /** Checks that a new client can read, change and back out, whatever the others are doing. */
  void checkServesOthers() throws Exception {
    AdatcpClient other = client();
    assertThat(outcome(other, read("AA.", 8))).isEqualTo("0");
    assertThat(
            outcome(
                other, request(CommandCode.N1, NUMBERS).input('F', "AB.").input('R', "STRANGER")))
        .isEqualTo("0");
    assertThat(outcome(other, request(CommandCode.BT, 0))).isEqualTo("0");
    assertThat(process.web.health().statusCode()).isEqualTo(200);
    assertThat(process.output() + process.log()).doesNotContain("MemoryError");
  }

  /** Ends the test's connections, and waits until the database has let go of their users. */
  void closeClients() throws Exception {
    for (Closeable client : clients) {
      client.close();
    }
    clients.clear();
    NodeProcess.eventually()
        .until(() -> process.web.ask(Web.read("adamesh:type=Target,name=12", "Users")).equals("0"));
  }

  private <T extends Closeable> T kept(T client) {
    clients.add(client);
    return client;
  }

  @Override
  public void close() {
    process.close();
  }
}
