package io.adamesh.itests.wire;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A random FDT, with random records and buffers for it. Fields P… are in the periodic group GA. */
final class RandomFile {
  private static final String LATIN = "AZaz09äÖß@#[]{}!¬^|";
  private static final String WIDE = "Aaé日本€ж";

  private final Random random;
  private final List<Column> columns = new ArrayList<>();
  private final List<Column> parents = new ArrayList<>();

  private record Column(String name, char format, int length, boolean multiple, boolean highFirst) {
    boolean periodic() {
      return name.startsWith("P");
    }

    byte[] bytes(Object value, int inLength, Speaker speaker) {
      return highFirst
          ? Speaker.highFirst((Long) value, inLength)
          : speaker.value(format, inLength, value);
    }
  }

  /** For each column and occurrence, its values. */
  record Row(Map<Column, List<List<Object>>> values, int occurrences) {}

  /** A format or search buffer, and the bytes that go with it. */
  static final class Buffers {
    private final StringJoiner text = new StringJoiner(",", "", ".");
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

    String text() {
      return text.toString();
    }

    byte[] bytes() {
      return bytes.toByteArray();
    }
  }

  RandomFile(Random random) {
    this.random = random;
    for (int i = 0; i < 14; i++) {
      char format = "AAWBFGPU".charAt(random.nextInt(8));
      int length =
          switch (format) {
            case 'A', 'W' -> random.nextInt(4) == 0 ? 0 : 8 + 2 * random.nextInt(8);
            case 'F' -> 1 << random.nextInt(4);
            case 'G' -> 4 << random.nextInt(2);
            default -> 2 + random.nextInt(6);
          };
      columns.add(
          new Column(
              (i < 9 ? "A" : "P") + "ABCDEFGHIJKLMN".charAt(i),
              format,
              length,
              random.nextInt(4) == 0,
              format == 'B' && random.nextBoolean()));
    }
    columns.add(0, new Column("KY", 'A', 8, false, false));
    columns.stream()
        .filter(
            each ->
                !each.periodic() && !each.multiple() && each.length() > 0 && each.format() != 'G')
        .forEach(parents::add);
    Collections.shuffle(parents, random);
  }

  String fdt() {
    StringBuilder text = new StringBuilder();
    for (Column each : columns) {
      text.append(each.name().equals("PJ") ? "1,GA,PE\n" : "");
      text.append(
          "%d,%s,%d,%s,DE%s%s\n"
              .formatted(
                  each.periodic() ? 2 : 1,
                  each.name(),
                  each.length(),
                  each.format(),
                  each.multiple() ? ",MU" : "",
                  each.highFirst() ? ",HF" : ""));
    }
    return text
        + parents.stream()
            .map(each -> each.name() + "(1," + each.length() + ")")
            .collect(Collectors.joining(",", "S1=", "\n"));
  }

  Row row() {
    int occurrences = random.nextInt(4);
    Map<Column, List<List<Object>>> values = new HashMap<>();
    for (Column each : columns) {
      // An occurrence exists only if something is stored in it.
      int least = each.name().equals("PJ") ? 1 : 0;
      values.put(
          each,
          Stream.generate(
                  () ->
                      Stream.generate(() -> value(each))
                          .limit(each.multiple() ? least + random.nextInt(3) : 1)
                          .toList())
              .limit(each.periodic() ? occurrences : 1)
              .toList());
    }
    return new Row(values, occurrences);
  }

  Buffers update(Row row, Speaker speaker) {
    Buffers buffers = new Buffers();
    for (Column each : shuffled()) {
      List<List<Object>> occurrences = row.values().get(each);
      for (int at = 0; at < occurrences.size(); at++) {
        List<Object> values = occurrences.get(at);
        String indexes =
            !each.multiple()
                ? ""
                : each.periodic() ? "(1-" + values.size() + ")" : "1-" + values.size();
        if (!values.isEmpty()) {
          add(
              buffers,
              each.name() + (each.periodic() ? at + 1 : "") + indexes,
              each,
              values,
              speaker);
        }
      }
    }
    return buffers;
  }

  /** Every value, in some order, with or without the counts that the ranges need. */
  Buffers read(Row row, Speaker speaker) {
    Buffers buffers = new Buffers();
    for (Column each : shuffled()) {
      String occurrences = each.periodic() ? "1-N" : "";
      if (each.periodic() && random.nextInt(3) == 0) {
        count(buffers, "GAC", List.of(row.occurrences()), speaker);
      }
      if (each.multiple() && random.nextBoolean()) {
        count(
            buffers,
            each.name() + occurrences + "C",
            row.values().get(each).stream().map(List::size).toList(),
            speaker);
      }
      String indexes = !each.multiple() ? "" : each.periodic() ? "(1-N)" : "1-N";
      add(
          buffers,
          each.name() + occurrences + indexes,
          each,
          row.values().get(each).stream().flatMap(List::stream).toList(),
          speaker);
    }
    buffers.text.add("2X,'a.Z'");
    buffers.bytes.writeBytes(speaker.value('A', 2, ""));
    buffers.bytes.writeBytes(speaker.syntax("a.Z"));
    superdescriptor(buffers, row, speaker);
    return buffers;
  }

  /** The single values of fixed length in their standard form, which are converted another way. */
  Buffers plainRead(Row row, Speaker speaker) {
    Buffers buffers = new Buffers();
    for (Column each : shuffled()) {
      if (!each.periodic() && !each.multiple() && each.length() > 0) {
        buffers.text.add(each.name());
        buffers.bytes.writeBytes(
            each.bytes(row.values().get(each).get(0).get(0), each.length(), speaker));
      }
    }
    return buffers;
  }

  /** A search that finds the row, by its superdescriptor and one more value. */
  Buffers search(Row row, Speaker speaker) {
    Buffers buffers = new Buffers();
    superdescriptor(buffers, row, speaker);
    Column other = shuffled().get(0);
    List<Object> first = row.values().get(other).stream().flatMap(List::stream).limit(1).toList();
    if (!first.isEmpty()) {
      buffers.text.add("D");
      add(buffers, other.name(), other, first, speaker);
    }
    return buffers;
  }

  private void superdescriptor(Buffers buffers, Row row, Speaker speaker) {
    buffers.text.add("S1");
    parents.forEach(
        each ->
            buffers.bytes.writeBytes(
                each.bytes(row.values().get(each).get(0).get(0), each.length(), speaker)));
  }

  private void add(
      Buffers buffers, String reference, Column column, List<Object> values, Speaker speaker) {
    boolean text = column.format() == 'A' || column.format() == 'W';
    int tight =
        !text
            ? 0
            : values.stream()
                .mapToInt(value -> speaker.value(column.format(), 0, value).length - 1)
                .max()
                .orElse(2);
    int length =
        text && random.nextBoolean()
            ? List.of(0, tight, 40).get(random.nextInt(3))
            : column.length();
    buffers.text.add(
        length == column.length() && random.nextBoolean()
            ? reference
            : reference + "," + length + "," + column.format());
    values.forEach(value -> buffers.bytes.writeBytes(column.bytes(value, length, speaker)));
  }

  private void count(Buffers buffers, String reference, List<Integer> counts, Speaker speaker) {
    char format = "BBPU".charAt(random.nextInt(4));
    int length = 1 + random.nextInt(4);
    buffers.text.add(reference + "," + length + "," + format);
    counts.forEach(count -> buffers.bytes.writeBytes(speaker.value(format, length, count)));
  }

  private List<Column> shuffled() {
    List<Column> all = new ArrayList<>(columns);
    Collections.shuffle(all, random);
    return all;
  }

  /** Short enough for every encoding, and exact in every kind of float. */
  private Object value(Column column) {
    int room = column.length() == 0 ? 40 : column.length();
    long sign = random.nextBoolean() ? 1 : -1;
    return switch (column.format()) {
      case 'A' -> word(LATIN, room / 2);
      case 'W' -> word(WIDE, room / 4);
      case 'G' -> sign * Math.scalb(1.0 + random.nextInt(1 << 20), random.nextInt(100) - 50);
      case 'B' -> 1 + random.nextLong((1L << (8 * room)) - 1);
      case 'F' -> sign * (1 + random.nextLong((1L << (8 * room - 1)) - 1));
      default -> sign * (1 + random.nextLong((long) Math.pow(10, room) - 1));
    };
  }

  private String word(String alphabet, int most) {
    return random
        .ints(1 + random.nextInt(most), 0, alphabet.length())
        .mapToObj(at -> alphabet.substring(at, at + 1))
        .collect(Collectors.joining());
  }
}
