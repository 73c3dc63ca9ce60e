package io.adamesh.itests.support;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.adamesh.adatcp.client.AdatcpClient;
import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.RequestBuilder;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;

/** One user of the sample file 11, who knows only its staff numbers. */
public final class Client implements Closeable {
  public static final String FIRST_STAFF_NUMBER = "F0001001";
  public static final int NO_SUCH_RECORD = 113;

  private static final int DATABASE = 12;
  private static final int FILE = 11;
  private static final String FORMAT = "AA.";

  private final AdatcpClient connection;
  private final int database;

  /** Uses database 12. */
  public Client(int port) throws IOException {
    this(port, DATABASE);
  }

  public Client(int port, int database) throws IOException {
    this(AdatcpClient.connect("127.0.0.1", port, Duration.ofSeconds(60)), database);
  }

  /** Uses database 12. */
  public Client(AdatcpClient connection) {
    this(connection, DATABASE);
  }

  public Client(AdatcpClient connection, int database) {
    this.connection = connection;
    this.database = database;
  }

  public String staffNumber(long isn) throws IOException {
    Message reply = succeed(read(isn));
    return new String(reply.bufferBytes(reply.findBuffer('R', 0)), ISO_8859_1);
  }

  public int responseToRead(long isn) throws IOException {
    return connection.call(read(isn)).response();
  }

  /** The response and subcode, such as {@code 148/59}. */
  public String outcomeOfRead(long isn) throws IOException {
    return outcomeOf(read(isn));
  }

  public String outcomeOfCommit() throws IOException {
    return outcomeOf(RequestBuilder.of(CommandCode.ET).set(Acbx.DATABASE_ID, database));
  }

  public int responseToDelete(long isn) throws IOException {
    return connection.call(request(CommandCode.E1).set(Acbx.ISN, isn)).response();
  }

  /** Returns the new record's ISN. */
  public long store(String staffNumber) throws IOException {
    return succeed(request(CommandCode.N1).input('F', FORMAT).input('R', staffNumber))
        .get(Acbx.ISN);
  }

  public void commit() throws IOException {
    succeed(RequestBuilder.of(CommandCode.ET).set(Acbx.DATABASE_ID, database));
  }

  public void backOut() throws IOException {
    succeed(RequestBuilder.of(CommandCode.BT).set(Acbx.DATABASE_ID, database));
  }

  @Override
  public void close() throws IOException {
    connection.close();
  }

  private RequestBuilder request(CommandCode command) {
    return RequestBuilder.of(command).file(database, FILE);
  }

  private RequestBuilder read(long isn) {
    return request(CommandCode.L1)
        .set(Acbx.ISN, isn)
        .input('F', FORMAT)
        .output('R', FIRST_STAFF_NUMBER.length());
  }

  private String outcomeOf(RequestBuilder request) throws IOException {
    Message reply = connection.call(request);
    return reply.response() + "/" + reply.subcode();
  }

  private Message succeed(RequestBuilder request) throws IOException {
    Message reply = connection.call(request);
    if (reply.response() != 0) {
      throw new AssertionError(
          "%s got response %d/%d".formatted(reply.command(), reply.response(), reply.subcode()));
    }
    return reply;
  }
}
