package io.adamesh.itests.wire;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.RequestBuilder;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/** Seeded calls of one session, which go to two nodes and must get the same replies. */
final class TwinSession {
  private static final List<String> FORMATS = List.of("ID,NA.", "NA,CT,TX,PK.", "ID.");
  private static final List<String> IDS = List.of("ONE ", "TWO ", "MADE");
  private static final List<Acbx> OUTPUTS =
      List.of(
          Acbx.ISN,
          Acbx.ISN_QUANTITY,
          Acbx.ADDITIONS_2_LEFT,
          Acbx.ADDITIONS_2_RIGHT,
          Acbx.STORED_LENGTH,
          Acbx.RETURNED_LENGTH);
  private static final int MOST_ISN = 130;

  private final Random random;
  private final List<People> sides;
  private final boolean realServer;
  private final Deque<String> history;
  private final Map<String, Reading> readings = new TreeMap<>();

  /** What the ID MADE stands for on each side. */
  private final long[] generated = new long[2];

  private Reading current;

  /** A sequence or list, with all that a client sends again to read on. */
  private static final class Reading {
    String id;
    int file;
    CommandCode command;
    String format;
    char direction = ' ';
    byte[] additions = new byte[8];
    String search = "";
    String value = "";
    long isn;

    /** Null unless its client sends the last reply's control block again. */
    Message echo;
  }

  /**
   * With a real server, some calls are left out whose replies only an embedded database repeats
   * exactly.
   */
  TwinSession(Random random, People plain, People fast, boolean realServer, Deque<String> history) {
    this.random = random;
    this.sides = List.of(plain, fast);
    this.realServer = realServer;
    this.history = history;
  }

  void store() throws IOException {
    both(
        "",
        request(CommandCode.N1, 11)
            .input('F', text("ID,NA,CT,PK,2,U,TX,5,LG1-2."))
            .input('R', text(record())));
  }

  void end(CommandCode command) throws IOException {
    both("", request(command, 11));
  }

  void change() throws IOException {
    long isn =
        current != null && random.nextBoolean()
            ? Math.max(1, current.isn + random.nextInt(4))
            : anyIsn();
    switch (random.nextInt(8)) {
      case 0, 1 -> store();
      case 2 -> both("", request(CommandCode.E1, 11).set(Acbx.ISN, isn).set(Acbx.OPTIONS, "R"));
      case 3 -> end(CommandCode.ET);
      case 4 -> end(CommandCode.BT);
      default ->
          both(
              "",
              request(CommandCode.A1, 11)
                  .set(Acbx.ISN, isn)
                  .set(Acbx.OPTIONS, "RH")
                  .input('F', text("ID,NA,CT,PK,2,U,TX,5,LG1-2."))
                  .input('R', text(record())));
    }
  }

  void read() throws IOException {
    int choice = random.nextInt(100);
    if (choice < 70 && current != null) {
      readOn(current);
    } else if (choice < 74 && !readings.isEmpty()) {
      current = pick(List.copyOf(readings.values()));
    } else if (choice < 88) {
      begin();
    } else if (choice < 90) {
      combine();
    } else if (choice < 91) {
      release(random.nextBoolean() ? "" : pick(IDS));
    } else {
      long first = 1 + random.nextInt(4) * 20L;
      String options = pick(List.of("", "", " I", " J"));
      for (int step = random.nextInt(12); step >= 0; step--) {
        both(
            "",
            read(CommandCode.L1, 11, FORMATS.get(0), 100)
                .set(Acbx.ISN, first++)
                .set(Acbx.OPTIONS, options));
      }
    }
  }

  private void begin() throws IOException {
    Reading reading = new Reading();
    reading.id = pick(IDS);
    reading.file = random.nextInt(30) == 0 ? 12 : 11;
    reading.format = FORMATS.get(random.nextInt(2));
    // A real server's own order is not that of the embedded one behind the gateway.
    reading.command =
        pick(
            List.of(
                realServer ? CommandCode.L3 : CommandCode.L2,
                CommandCode.L3,
                CommandCode.L9,
                CommandCode.S1,
                CommandCode.S2));
    if (reading.id.equals("MADE")) {
      Arrays.fill(generated, -1);
    } else if (random.nextInt(8) != 0) {
      release(reading.id);
    }
    RequestBuilder request =
        reading.command.name().startsWith("S") ? search(reading) : pass(reading);
    Message reply = both(reading.id, request);
    if (reply.response() == 0) {
      reading.additions = reply.bytes(Acbx.ADDITIONS_1);
      reading.isn = reply.get(Acbx.ISN);
      reading.echo = random.nextBoolean() ? reply : null;
      readings.put(reading.id, reading);
      current = reading;
    } else if (reading.id.equals("MADE")) {
      readings.remove("MADE");
      current = null;
    }
  }

  private RequestBuilder pass(Reading reading) {
    if (reading.command != CommandCode.L2) {
      String[] bounds =
          pick(List.of(
                  "NA::",
                  "NA:NA.:NAME2 ",
                  "NA:NA,5,S,NA,5.:NAME1NAME3",
                  "ID:ID,GT.:0010",
                  "PK:PK,2,U,LT.:40",
                  "SP::",
                  "LG::",
                  "CT:CT,EQ.:C1"))
              .split(":", -1);
      reading.additions = additions(bounds[0]);
      reading.search = bounds[1];
      reading.value = bounds[2];
      reading.direction = pick(List.of('D', 'D', 'A', 'A', 'V', ' '));
      reading.format = reading.command == CommandCode.L9 ? bounds[0] + "." : reading.format;
    }
    return step(reading, reading.command, ' ', 100);
  }

  private RequestBuilder search(Reading reading) {
    String[] criteria =
        pick(List.of("CT.:C1", "NA.:NAME2 ", "ID,GT.:0005", "ID.:0007", "NA.:NOBODY"))
            .split(":", -1);
    reading.search = criteria[0];
    reading.value = criteria[1];
    reading.additions = additions("NAID");
    return more(reading, random.nextBoolean() ? "H" : "", 0);
  }

  private RequestBuilder more(Reading reading, String options, long after) {
    RequestBuilder request =
        read(reading.command, reading.file, random.nextBoolean() ? "." : FORMATS.get(0), 100)
            .set(Acbx.OPTIONS, options)
            .set(Acbx.ISN_LOWER_LIMIT, after)
            .input('S', text(reading.search))
            .input('V', text(reading.value));
    request.control().setBytes(Acbx.ADDITIONS_1, reading.additions);
    return random.nextBoolean() ? request : request.output('I', 12);
  }

  private void readOn(Reading reading) throws IOException {
    boolean list = reading.command.name().startsWith("S");
    int oddity = random.nextInt(120);
    CommandCode command = list ? CommandCode.L1 : reading.command;
    if (oddity == 0 && !list && command != CommandCode.L2) {
      reading.direction = reading.direction == 'D' ? 'A' : 'D';
    } else if (oddity == 1 && command != CommandCode.L9) {
      reading.format = pick(FORMATS);
    }
    RequestBuilder request;
    if (oddity < 6 && list) {
      request = more(reading, "", random.nextBoolean() ? 0 : reading.isn);
    } else if (oddity == 6 && command != CommandCode.L9) {
      request =
          step(reading, CommandCode.valueOf("L" + (command.name().charAt(1) - '0' + 3)), 'R', 100);
    } else if (oddity == 21 && command != CommandCode.L9) {
      request = step(reading, command, ' ', 100).input('F', text("CT.")).output('R', 2);
    } else if (oddity == 7 || (list && oddity < 14)) {
      request = step(reading, command, 'M', 100).output('M', 100);

    } else {
      request = step(reading, command, ' ', oddity == 20 ? 2 : 100);
    }
    if (reading.echo != null) {
      OUTPUTS.forEach(field -> request.set(field, reading.echo.get(field)));
    }
    Message reply = both(reading.id, request);
    reading.echo = reading.echo == null ? null : reply;
    if (reply.response() == 0) {
      reading.isn = reply.get(Acbx.ISN);
    } else if (reply.response() != 53 && reply.response() != 145) {
      readings.remove(reading.id);
      current = null;
    }
  }

  private RequestBuilder step(Reading reading, CommandCode command, char option, int room) {
    boolean list = reading.command.name().startsWith("S");
    RequestBuilder request =
        read(command, reading.file, reading.format, room)
            .set(Acbx.OPTIONS, "" + option + (list ? 'N' : reading.direction));
    request.control().setBytes(Acbx.ADDITIONS_1, reading.additions);
    return list || reading.search.isEmpty()
        ? request
        : request.input('S', text(reading.search)).input('V', text(reading.value));
  }

  private void combine() throws IOException {
    RequestBuilder request =
        switch (realServer ? 3 : random.nextInt(3)) {
          case 0 ->
              request(CommandCode.S8, 11).set(Acbx.ADDITIONS_1, "ONE TWO ").set(Acbx.OPTIONS, " O");
          case 1 ->
              request(CommandCode.S9, 11)
                  .set(Acbx.ADDITIONS_1, "ISN")
                  .set(Acbx.ADDITIONS_4, "ONE ");
          case 2 ->
              request(CommandCode.S1, 11).input('S', text("(TWO ),D,CT.")).input('V', text("C1"));
          default -> request(CommandCode.S1, 11).input('S', text("CT.")).input('V', text("C1"));
        };
    both("", request.output('I', 600));
  }

  private void release(String id) throws IOException {
    if (!id.equals("MADE") || readings.containsKey(id)) {
      both(id, request(CommandCode.RC, 0));
    }
    readings.keySet().removeIf(each -> id.isEmpty() || each.equals(id));
    current = null;
  }

  private Message both(String id, RequestBuilder request) throws IOException {
    List<Message> replies = new ArrayList<>();
    for (int side = 0; side < 2; side++) {
      boolean made = id.equals("MADE");
      Message reply =
          sides
              .get(side)
              .call(
                  made
                      ? request.set(Acbx.COMMAND_ID, generated[side])
                      : request.set(Acbx.COMMAND_ID, id));
      generated[side] =
          made && reply.response() == 0 ? reply.get(Acbx.COMMAND_ID) : generated[side];
      replies.add(reply);
    }
    Message asked = request.control();
    history.addLast(
        "%x %s '%s' %c%c isn %d: %s"
            .formatted(
                hashCode(),
                asked.command(),
                id,
                asked.option(1),
                asked.option(2),
                asked.get(Acbx.ISN),
                describe(replies.get(0), id)));
    if (history.size() > 40) {
      history.removeFirst();
    }
    assertThat(describe(replies.get(1), id))
        .as(() -> String.join("\n", history))
        .isEqualTo(describe(replies.get(0), id));
    return replies.get(0);
  }

  private String describe(Message reply, String id) {
    if (id.isEmpty() && (reply.response() == 21 || reply.response() == 63)) {
      // Where two inputs are wrong, either may be the one that is named.
      return "no such list";
    }
    StringBuilder text = new StringBuilder(People.outcome(reply));
    for (Acbx field : Acbx.values()) {
      boolean stored = field == Acbx.STORED_LENGTH || field == Acbx.ADDITIONS_2_LEFT;
      boolean comparable =
          !(field == Acbx.COMMAND_ID && id.equals("MADE")) && !(stored && realServer);
      if (comparable
          && field.compareTo(Acbx.COMMAND_ID) >= 0
          && field != Acbx.USER_AREA
          && reply.get(field) != 0) {
        text.append(" ")
            .append(field.name().replaceAll("(?<=[A-Z]{3})[A-Z]+", ""))
            .append("=")
            .append(Long.toHexString(reply.get(field)));
      }
    }
    for (int index = 0; index < reply.bufferCount(); index++) {
      text.append(" ")
          .append(reply.bufferType(index))
          .append(":")
          .append(HexFormat.of().formatHex(reply.bufferBytes(index)));
    }
    return text.toString();
  }

  private RequestBuilder request(CommandCode command, int file) {
    return sides.get(0).request(command).file(12, file);
  }

  private RequestBuilder read(CommandCode command, int file, String format, int room) {
    return request(command, file).input('F', text(format)).output('R', room);
  }

  private String record() {
    return "%04dNAME%d C%d%02d%-5sL%dL%d"
        .formatted(
            random.nextInt(60),
            random.nextInt(5),
            random.nextInt(2),
            random.nextInt(50),
            "x".repeat(random.nextInt(6)),
            random.nextInt(3),
            random.nextInt(9));
  }

  private byte[] text(String text) {
    return text.getBytes(
        Charset.forName(request(CommandCode.L1, 11).control().architecture().encoding()));
  }

  private byte[] additions(String names) {
    return request(CommandCode.L3, 11)
        .set(Acbx.ADDITIONS_1, names)
        .control()
        .bytes(Acbx.ADDITIONS_1);
  }

  private long anyIsn() {
    return 1 + random.nextInt(MOST_ISN);
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
