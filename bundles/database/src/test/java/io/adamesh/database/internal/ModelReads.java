package io.adamesh.database.internal;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.RequestBuilder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Predicate;

/** Random reads and searches, each compared with what the {@link Model} has. */
record ModelReads(NavigableMap<Long, Person> records, Random random) {
  private static final List<String> DESCRIPTORS = List.of("ID", "NA", "CT", "LG", "CU", "SU");
  private static final List<String> SEARCHED = List.of("ID", "NA", "AG", "CT", "LG", "CU", "SU");

  private record Search(String text, String values, Predicate<Person> finds) {}

  private record Entry(String value, long isn) {}

  /** A value that is not empty. There are few, so that they often meet. */
  String value(String field) {
    return switch (field) {
      case "ID", "AG" -> "%02d".formatted(random.nextInt(90));
      case "SU" -> value("NA") + value("CT");
      default -> pick(List.of("A ", "AA", "AB", "a ", "Zz", "\u00e9\u00ff", " B", "A\u0001"));
    };
  }

  <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  void byIsn(Client client, long isn) {
    String option = pick(List.of(" ", "I", "J"));
    Long expected =
        switch (option) {
          case "I" -> records.ceilingKey(isn);
          case "J" -> records.floorKey(isn);
          default -> records.containsKey(isn) ? isn : null;
        };
    Reply reply = client.call(client.read(CommandCode.L1, " " + option, isn, Person.FORMAT));
    if (expected == null) {
      assertThat(reply.code()).isEqualTo(option.equals(" ") ? "113" : "3");
    } else {
      assertThat(reply.isn()).isEqualTo(expected);
      assertThat(reply.text()).isEqualTo(records.get(expected).text());
    }
  }

  void physical(Client client) {
    comparePass(
        client, client.read(CommandCode.L2, "M", 0, Person.FORMAT), List.copyOf(records.keySet()));
  }

  void logical(Client client) {
    String field = pick(DESCRIPTORS);
    String direction = pick(List.of("A", "D"));
    RequestBuilder request =
        client.read(CommandCode.L3, "M" + direction, 0, Person.FORMAT).set(Acbx.ADDITIONS_1, field);
    List<Entry> entries = new ArrayList<>();
    records.forEach(
        (isn, person) -> person.keys(field).forEach(key -> entries.add(new Entry(key, isn))));
    if (random.nextBoolean()) {
      List<String> range = range(field);
      request.input('S', field + ",S," + field + ".").input('V', String.join("", range));
      entries.removeIf(entry -> !isWithin(entry.value(), range));
    }
    entries.sort(comparing(Entry::value).thenComparing(Entry::isn));
    comparePass(client, request, directed(entries.stream().map(Entry::isn).toList(), direction));
  }

  void values(Client client) {
    String field = pick(DESCRIPTORS);
    String direction = pick(List.of("A", "D"));
    Map<String, Integer> counts = new TreeMap<>();
    for (Person person : records.values()) {
      boolean periodic = field.equals("CU");
      List<String> values = periodic ? person.fields().get(field) : person.keys(field);
      for (int i = 0; i < values.size(); i++) {
        if (person.keys(field).contains(values.get(i))) {
          counts.merge(values.get(i) + "/" + (periodic ? i + 1 : 0), 1, Integer::sum);
        }
      }
    }
    RequestBuilder next =
        client
            .read(CommandCode.L9, " " + direction, 0, field + ".")
            .set(Acbx.COMMAND_ID, "VALS")
            .set(Acbx.ADDITIONS_1, field);
    for (Map.Entry<String, Integer> count : directed(List.copyOf(counts.entrySet()), direction)) {
      Reply reply = client.call(next);
      assertThat(Map.entry(reply.text() + "/" + reply.isn(), (int) reply.quantity()))
          .isEqualTo(count);
    }
    assertThat(client.code(next)).isEqualTo("3");
  }

  void search(Client client) {
    Search search = random.nextBoolean() ? criterion() : joined(criterion(), criterion());
    List<Long> hits = new ArrayList<>(records.keySet());
    hits.removeIf(isn -> !search.finds().test(records.get(isn)));
    boolean sorted = random.nextBoolean();
    String direction = pick(List.of("A", "D"));
    RequestBuilder request =
        client.search(
            sorted ? CommandCode.S2 : CommandCode.S1,
            sorted ? " " + direction : "",
            search.text() + ".",
            search.values());
    if (sorted) {
      request.set(Acbx.ADDITIONS_1, "NAID");
      Comparator<Long> order =
          comparing(isn -> records.get(isn).first("NA") + records.get(isn).first("ID"));
      hits.sort(direction.equals("D") ? order.reversed() : order);
    }
    Reply reply = client.call(request.output('I', 4096));
    assertThat(reply.numbers('I').stream().map(Long::valueOf).toList())
        .as("%s with '%s'", search.text(), search.values())
        .isEqualTo(hits);
    assertThat(reply.quantity()).isEqualTo(hits.size());
  }

  private Search joined(Search first, Search second) {
    boolean both = random.nextBoolean();
    return new Search(
        first.text() + (both ? ",D," : ",R,") + second.text(),
        first.values() + second.values(),
        both ? first.finds().and(second.finds()) : first.finds().or(second.finds()));
  }

  private Search criterion() {
    String field = pick(SEARCHED);
    String comparator = pick(List.of("EQ", "NE", "LT", "LE", "GT", "GE", "S"));
    List<String> range = range(field);
    String value = pick(range);
    Predicate<String> matches =
        key ->
            switch (comparator) {
              case "EQ" -> key.equals(value);
              case "NE" -> !key.equals(value);
              case "LT" -> key.compareTo(value) < 0;
              case "LE" -> key.compareTo(value) <= 0;
              case "GT" -> key.compareTo(value) > 0;
              case "GE" -> key.compareTo(value) >= 0;
              default -> isWithin(key, range);
            };
    Predicate<Person> finds = person -> person.keys(field).stream().anyMatch(matches);
    return comparator.equals("S")
        ? new Search(field + ",S," + field, String.join("", range), finds)
        : new Search(field + "," + comparator, value, finds);
  }

  private List<String> range(String field) {
    return List.of(value(field), value(field)).stream().sorted().toList();
  }

  private void comparePass(Client client, RequestBuilder next, List<Long> expected) {
    next.set(Acbx.COMMAND_ID, "PASS")
        .set(Acbx.ISN_LOWER_LIMIT, 1 + random.nextInt(30))
        .output('M', 1000);
    List<Long> isns = new ArrayList<>();
    StringBuilder texts = new StringBuilder();
    for (Reply reply = client.call(next); !reply.code().equals("3"); reply = client.call(next)) {
      reply.fetched().forEach(isn -> isns.add((long) isn));
      texts.append(reply.text());
      assertThat(isns).hasSizeLessThanOrEqualTo(expected.size());
      next.control().setBytes(Acbx.ADDITIONS_1, reply.message().bytes(Acbx.ADDITIONS_1));
    }
    assertThat(isns).isEqualTo(expected);
    assertThat(texts)
        .hasToString(expected.stream().map(isn -> records.get(isn).text()).collect(joining()));
  }

  private static boolean isWithin(String value, List<String> range) {
    return value.compareTo(range.get(0)) >= 0 && value.compareTo(range.get(1)) <= 0;
  }

  private static <T> List<T> directed(List<T> ascending, String direction) {
    List<T> list = new ArrayList<>(ascending);
    if (direction.equals("D")) {
      Collections.reverse(list);
    }
    return list;
  }
}
