package io.adamesh.itests.wire;

import static io.adamesh.api.call.CommandCode.A1;
import static io.adamesh.api.call.CommandCode.BT;
import static io.adamesh.api.call.CommandCode.E1;
import static io.adamesh.api.call.CommandCode.ET;
import static io.adamesh.api.call.CommandCode.HI;
import static io.adamesh.api.call.CommandCode.L1;
import static io.adamesh.api.call.CommandCode.L2;
import static io.adamesh.api.call.CommandCode.L3;
import static io.adamesh.api.call.CommandCode.L4;
import static io.adamesh.api.call.CommandCode.L5;
import static io.adamesh.api.call.CommandCode.L6;
import static io.adamesh.api.call.CommandCode.L9;
import static io.adamesh.api.call.CommandCode.N1;
import static io.adamesh.api.call.CommandCode.RC;
import static io.adamesh.api.call.CommandCode.RI;
import static io.adamesh.api.call.CommandCode.S1;
import static io.adamesh.api.call.CommandCode.S2;
import static io.adamesh.api.call.CommandCode.S4;
import static io.adamesh.api.call.CommandCode.S8;
import static io.adamesh.api.call.CommandCode.S9;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.RequestBuilder;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Seeded calls of every kind on a file of {@link #FDT}, as a {@link Speaker} writes them. */
final class RandomCalls {
  static final String FDT =
      """
      1,KY,3,A,DE
      1,NA,4,A,DE,NU
      1,NU,2,P,DE
      1,UN,3,U,DE
      1,BI,2,F,DE,NU
      1,WI,6,W,NU
      1,MU,2,A,DE,MU,NU
      1,PG,PE
       2,PA,1,A,DE,NU
      1,TX,0,A
      S1=KY(1,1),UN(1,3)
      S2=BI(1,2),UN(1,2)
      S3=NA(1,2),MU(1,1)
      CO=COLLATING(WI,'de',PRIMARY)
      """;

  private static final String STORED = "KY,NA,NU,UN,BI,WI,MU1-3,PA1-3,TX.";
  private static final List<String> READ =
      List.of("KY,NA,NU,UN,BI,WI,MUC,MU1-N,TX.", "KY,S1,S2,PGC,PA1-2.", ".", "NU,1,U.");
  private static final List<String> DESCRIPTORS =
      List.of("KY", "NA", "NU", "UN", "BI", "MU", "PA", "S1", "S2", "S3", "CO");
  private static final List<String> LISTS = List.of("LST1", "LST2", "LST3");

  /**
   * A call, apart from its file.
   *
   * @param repeats how often it is sent again, with the command ID and additions 1 of its last
   *     reply
   */
  record Drawn(CommandCode command, String text, Consumer<RequestBuilder> content, int repeats) {}

  private final Random random;
  private final Speaker speaker;
  private final List<Long> isns;
  private final StringBuilder text = new StringBuilder();
  private Consumer<RequestBuilder> content = request -> {};

  RandomCalls(Random random, Speaker speaker, List<Long> isns) {
    this.random = random;
    this.speaker = speaker;
    this.isns = isns;
  }

  Drawn store() {
    ByteArrayOutputStream record = new ByteArrayOutputStream();
    for (String field :
        List.of("KY", "NA", "NU", "UN", "BI", "CO", "MU", "MU", "MU", "PA", "PA", "PA")) {
      record.writeBytes(value(field));
    }
    record.writeBytes(speaker.value('A', 0, "x".repeat(1 + random.nextInt(40))));
    input('F', STORED).add(request -> request.input('R', record.toByteArray()));
    return drawn(N1, 0);
  }

  Drawn next() {
    return switch (random.nextInt(20)) {
      case 0, 1 -> store();
      case 2, 3 -> update();
      case 4 -> isn().options("R").drawn(pick(List.of(E1, HI, HI, RI)), 0);
      case 5 -> drawn(pick(List.of(ET, ET, BT)), 0);
      case 6 -> {
        long last = pick(isns);
        add(request -> request.set(Acbx.ISN_QUANTITY, last));
        yield isn().read(pick(List.of(L1, L1, L4)), pick(List.of(" ", "I", "J", "K")), 0);
      }
      case 7 -> commandId("PHYS").read(pick(List.of(L2, L2, L5)), " ", 8);
      case 8, 9, 10, 11 -> logical();
      case 12, 13 -> values();
      case 14, 15, 16 -> search();
      case 17 -> set(Acbx.COMMAND_ID, pick(LISTS)).read(pick(List.of(L1, L1, L4)), "N", 3);
      case 18 -> random.nextBoolean() ? combine() : sort();
      default ->
          set(Acbx.COMMAND_ID, pick(List.of("", "LST1", "PHYS", "LOGI", "VALS"))).drawn(RC, 0);
    };
  }

  private Drawn update() {
    String field = pick(List.of("KY", "NA", "NU", "UN", "BI", "MU", "PA"));
    byte[] value = value(field);
    input('F', field + (field.equals("MU") || field.equals("PA") ? "1." : "."))
        .add(request -> request.input('R', value));
    return isn().options("RH").drawn(A1, 0);
  }

  private Drawn logical() {
    String descriptor = pick(DESCRIPTORS);
    commandId("LOGI").set(Acbx.ADDITIONS_1, descriptor).bounds(descriptor);
    return (random.nextInt(5) == 0 ? isn() : this)
        .read(pick(List.of(L3, L3, L3, L6)), pick(List.of("A", "D")), 12);
  }

  private Drawn values() {
    String descriptor = pick(DESCRIPTORS);
    commandId(descriptor + "L9")
        .set(Acbx.ADDITIONS_1, descriptor)
        .input('F', descriptor + ".")
        .bounds(descriptor);
    return options(pick(List.of(" ", "M")) + pick(List.of("A", "D"))).room().drawn(L9, 12);
  }

  private Drawn search() {
    ByteArrayOutputStream values = new ByteArrayOutputStream();
    StringBuilder search = new StringBuilder(criterion(pick(DESCRIPTORS), values));
    while (random.nextInt(3) == 0) {
      search.append(pick(List.of(",D,", ",R,")));
      search.append(
          random.nextInt(4) == 0 && !speaker.ebcdic()
              ? "(" + pick(LISTS) + ")"
              : criterion(pick(DESCRIPTORS), values));
    }
    input('S', search + ".").add(request -> request.input('V', values.toByteArray()));
    input('F', pick(READ)).add(request -> request.output('R', 200));
    CommandCode command = pick(List.of(S1, S2, S2, S4));
    long above = random.nextInt(5) == 0 ? pick(isns) : 0;
    add(request -> request.set(Acbx.ISN_LOWER_LIMIT, above));
    return order()
        .list(command == S4 ? "R" : pick(List.of(" ", "H")), pick(List.of(" ", "I", "D")))
        .drawn(command, 1);
  }

  private Drawn combine() {
    return set(Acbx.ADDITIONS_1, pick(LISTS) + pick(LISTS))
        .list(pick(List.of(" ", "H")), pick(List.of("D", "O", "N")))
        .drawn(S8, 0);
  }

  private Drawn sort() {
    order()
        .options(pick(List.of(" ", "H")) + pick(List.of(" ", "D")))
        .set(Acbx.COMMAND_ID, pick(LISTS));
    if (random.nextBoolean()) {
      return set(Acbx.ADDITIONS_4, pick(LISTS))
          .add(request -> request.output('I', 400))
          .drawn(S9, 0);
    }
    ByteBuffer sent =
        ByteBuffer.allocate(12 * Integer.BYTES).order(speaker.architecture().byteOrder());
    random
        .ints(0, isns.size())
        .distinct()
        .limit(12)
        .forEach(at -> sent.putInt(isns.get(at).intValue()));
    return add(request -> request.set(Acbx.ISN_QUANTITY, 12).input('I', sent.array())).drawn(S9, 0);
  }

  private RandomCalls order() {
    return set(
        Acbx.ADDITIONS_1,
        pick(List.of("ISN", pick(DESCRIPTORS), pick(DESCRIPTORS) + pick(DESCRIPTORS))));
  }

  private RandomCalls list(String first, String second) {
    int room = pick(List.of(0, 4, 20, 2000));
    return set(Acbx.COMMAND_ID, random.nextInt(3) == 0 ? "" : pick(LISTS))
        .options(first + second)
        .add(request -> request.output('I', room));
  }

  /** Nobody may wait for a hold, since one thread runs all sessions. */
  private Drawn read(CommandCode command, String second, int repeats) {
    boolean holds = command.effect() == CommandCode.Effect.HOLDS;
    options(pick(holds ? List.of("R", "O") : List.of(" ", "M", "M")) + second);
    // A batch with holds ends before a value that does not fit, where one file fails the whole
    // call.
    input('F', pick(holds ? READ.subList(0, 3) : READ));
    return room().drawn(command, repeats);
  }

  private RandomCalls room() {
    int bytes = pick(List.of(50, 200, 4000, 4000));
    int entries = pick(List.of(1, 3, 7, 40));
    return add(request -> request.output('R', bytes).output('M', 4 + 16L * entries));
  }

  private RandomCalls bounds(String descriptor) {
    ByteArrayOutputStream values = new ByteArrayOutputStream();
    return random.nextInt(3) == 0
        ? this
        : input('S', criterion(descriptor, values) + ".")
            .add(request -> request.input('V', values.toByteArray()));
  }

  private String criterion(String descriptor, ByteArrayOutputStream values) {
    String form =
        pick(
            List.of(
                "#",
                "#,EQ",
                "#,GE",
                "#,GT",
                "#,LE",
                "#,LT",
                "#,NE",
                "#,S,#",
                "#,GT,S,#,LT",
                "#,O,#"));
    form.chars().filter(each -> each == '#').forEach(each -> values.writeBytes(value(descriptor)));
    return form.replace("#", descriptor.equals("PA") && random.nextBoolean() ? "PA2" : descriptor);
  }

  private byte[] value(String field) {
    return switch (field) {
      case "KY" -> speaker.value('A', 3, word(1 + random.nextInt(2)));
      case "NA" -> speaker.value('A', 4, word(random.nextInt(3)));
      case "NU" -> speaker.value('P', 2, random.nextInt(24) - 11);
      case "UN" -> speaker.value('U', 3, random.nextInt(15) * 9 - 18);
      case "BI" -> speaker.value('F', 2, (random.nextInt(9) - 4) * 130);
      case "CO" ->
          speaker.value('W', 6, pick(List.of("", "ab", "Äb", "AB", "zu", "Ofen", "öl", "b")));
      case "MU" -> speaker.value('A', 2, word(random.nextInt(2)));
      case "PA" -> speaker.value('A', 1, word(random.nextInt(2)));
      case "S1" ->
          joined(speaker.value('A', 1, word(1)), speaker.value('U', 3, random.nextInt(12) * 9));
      case "S2" ->
          speaker.ordered(
              joined(
                  Speaker.highFirst(random.nextInt(4) * 130L, 2),
                  speaker.value('U', 2, random.nextInt(10) * 9)));
      default -> speaker.value('A', 3, word(3));
    };
  }

  /** ASCII and EBCDIC order these in opposite ways. */
  private String word(int length) {
    return random
        .ints(length, 0, 7)
        .mapToObj(at -> "17BMYbq".substring(at, at + 1))
        .collect(Collectors.joining());
  }

  private RandomCalls commandId(String name) {
    text.append(" generated or ").append(name);
    return random.nextBoolean()
        ? set(Acbx.COMMAND_ID, name)
        : add(request -> request.set(Acbx.COMMAND_ID, -1));
  }

  private RandomCalls isn() {
    long isn = pick(isns);
    text.append(" ISN ").append(isn);
    return add(request -> request.set(Acbx.ISN, isn));
  }

  private RandomCalls options(String letters) {
    return set(Acbx.OPTIONS, letters);
  }

  private RandomCalls set(Acbx field, String value) {
    text.append(' ').append(field).append("='").append(value).append('\'');
    return add(request -> request.set(field, value));
  }

  private RandomCalls input(char type, String buffer) {
    text.append(' ').append(buffer);
    return add(request -> request.input(type, speaker.syntax(buffer)));
  }

  private RandomCalls add(Consumer<RequestBuilder> more) {
    content = content.andThen(more);
    return this;
  }

  private Drawn drawn(CommandCode command, int mostRepeats) {
    Drawn drawn =
        new Drawn(command, command + text.toString(), content, random.nextInt(mostRepeats + 1));
    text.setLength(0);
    content = request -> {};
    return drawn;
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static byte[] joined(byte[] first, byte[] second) {
    return ByteBuffer.allocate(first.length + second.length).put(first).put(second).array();
  }
}
