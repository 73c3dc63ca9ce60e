package io.adamesh.deck;

import io.adamesh.deck.internal.Findings;
import io.adamesh.deck.internal.Item;
import io.adamesh.deck.internal.Place;
import io.adamesh.fields.text.Spelling;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads what begins each statement: its kind, its name, and for a LINK its driver. */
final class StatementReader {
  static final List<ParameterTable> TABLES =
      List.of(
          AdarunParameters.TABLE,
          NodeParameters.TABLE,
          PartitionParameters.TABLE,
          DriverParameters.TABLE,
          LinkParameters.TABLE,
          ControlParameters.TABLE,
          TranslateParameters.TABLE,
          DatabaseParameters.TABLE,
          FileParameters.TABLE,
          FastpathParameters.TABLE,
          FastpathBuffer.TABLE,
          GroupParameters.TABLE);
  static final List<String> WORDS =
      TABLES.stream().map(ParameterTable::statement).distinct().toList();

  private static final Pattern FILE_NAME = Pattern.compile("([^.]+)\\.([^.]+)");

  private record PendingLink(Place place, String name, String driver, ParameterReader parameters) {}

  private final Heads heads;
  private final Findings findings;
  private final ParameterReader adarun;
  private final List<Statement> statements = new ArrayList<>();
  private final Map<Statement, ParameterReader> readers = new HashMap<>();
  private final List<PendingLink> links = new ArrayList<>();
  private final Map<String, Statement> drivers = new LinkedHashMap<>();
  private final Set<String> refusedDrivers = new HashSet<>();
  private @Nullable DriverKind latestKind;
  private @Nullable Place firstAdarun;

  StatementReader(Heads heads, Findings findings) {
    this.heads = heads;
    this.findings = findings;
    this.adarun = new ParameterReader(AdarunParameters.TABLE, heads.directory(), findings);
  }

  void read(List<Item> items) {
    Item first = items.get(0);
    Place place = first.place();
    Deque<Item> rest = new ArrayDeque<>(items.subList(1, items.size()));
    if (!first.isBare()) {
      findings.fault(
          place,
          Findings.excerpt(first.word())
              + "= stands outside a statement; to continue one, end the line before with a dash");
      return;
    }
    switch (first.word()) {
      case "ADARUN" -> {
        firstAdarun = firstAdarun == null ? place : firstAdarun;
        adarun.read(List.copyOf(rest));
      }
      case "CONTROL" -> readControl(place, rest);
      case "TRANSLATE" -> readTranslate(place, rest);
      case "NODE" -> readNode(place, rest);
      case "DRIVER" -> readDriver(place, rest);
      case "LINK" -> readLink(place, rest);
      case "DATABASE" -> readDatabase(place, rest);
      case "GROUP" -> readGroup(place, rest);
      case "FILE" -> readFile(place, rest);
      case "FASTPATH" -> readFastpath(place, rest);
      case "TRANSDEF" ->
          findings.warn(place, first.word() + " statements have no effect in this release");
      case "PARTITION" -> readPartition(place, rest);
      default ->
          findings.fault(
              place,
              Findings.excerpt(first.word()) + " is not a statement" + hintFor(first.word()));
    }
  }

  private static String hintFor(String word) {
    String hint = Spelling.hint(word, WORDS);
    return hint.isEmpty() ? "; a title or comment needs a * before it" : hint;
  }

  /** All statements. Links are joined to their drivers only now, so their order is free. */
  List<Statement> finish() {
    if (firstAdarun != null) {
      statements.add(0, new Statement(heads.adarun(firstAdarun), adarun.given()));
    }
    for (PendingLink link : links) {
      Statement driver = drivers.get(link.driver());
      if (driver != null) {
        add(heads.link(link.place(), link.name(), driver), link.parameters());
      } else if (!refusedDrivers.contains(link.driver())) {
        findings.fault(
            link.place(),
            "LINK "
                + link.name()
                + " names the driver "
                + link.driver()
                + ", which no DRIVER statement defines"
                + Spelling.hint(link.driver(), drivers.keySet()));
      }
    }
    return statements;
  }

  /** Whether a statement has the parameter, even with a bad value. It saves a second fault. */
  boolean wasAttempted(Statement statement, Parameter<?> parameter) {
    ParameterReader reader = readers.get(statement);
    return reader == null ? statement.isGiven(parameter) : reader.wasAttempted(parameter);
  }

  private void readNode(Place place, Deque<Item> rest) {
    Optional<String> name =
        word(place, rest, "the node's name", text -> Words.parseName(text, Words.MAX_NODE_NAME));
    add(heads.node(place, name.orElse("?")), parameters(NodeParameters.TABLE, rest));
  }

  private void readControl(Place place, Deque<Item> rest) {
    Optional<ControlName> name = word(place, rest, "the control's name", ControlName::parse);
    ParameterReader parameters =
        parameters(
            ControlParameters.TABLE, new ArrayDeque<>(ControlStatements.withRetriesNumbered(rest)));
    name.ifPresent(control -> add(ControlStatements.head(place, control), parameters));
  }

  private void readTranslate(Place place, Deque<Item> rest) {
    Optional<FileName> source = word(place, rest, "the file's name", FileName::parse);
    ParameterReader parameters = parameters(TranslateParameters.TABLE, rest);
    source.ifPresent(
        file -> add(Translation.head(heads.directory(), place, file, parameters), parameters));
  }

  private void readDriver(Place place, Deque<Item> rest) {
    Optional<String> word = word(place, rest, "the kind of driver", text -> text);
    ParameterReader parameters = parameters(DriverParameters.TABLE, rest);
    if (word.isEmpty()) {
      return;
    }
    Statement.Given renamed = parameters.given().get(DriverParameters.DRVNAME);
    String name = renamed == null ? word.get() : (String) renamed.value();
    DriverKind kind = kindOf(place, word.get(), renamed != null && name.equals(word.get()));
    if (kind == null) {
      refusedDrivers.add(name);
    } else {
      latestKind = kind;
      drivers.putIfAbsent(name, add(heads.driver(place, name, kind), parameters));
    }
  }

  /** {@code DRIVER TCP2 DRVNAME=TCP2} is how old decks ask for a copy of the driver before. */
  private @Nullable DriverKind kindOf(Place place, String word, boolean namesItself) {
    if (word.equals("TCPX") || word.equals("TCPI") || word.equals("SSL") || word.equals("SMH")) {
      return DriverKind.valueOf(word);
    }
    if (namesItself && word.startsWith("SSL")) {
      return DriverKind.SSL;
    }
    if (namesItself && word.startsWith("TCP") && latestKind != null) {
      findings.warn(
          place,
          "DRIVER " + word + " is taken as a " + latestKind + " driver, like the one before it");
      return latestKind;
    } else {
      findings.fault(
          place,
          Findings.excerpt(word)
              + " is not a driver; there are TCPX, SSL, TCPI and SMH"
              + Spelling.hint(word, List.of("TCPX", "SSL", "TCPI", "SMH")));
    }
    return null;
  }

  private void readLink(Place place, Deque<Item> rest) {
    Optional<String> name =
        word(place, rest, "the link's name", text -> Words.parseName(text, Words.MAX_LINK_NAME));
    Optional<String> driver =
        word(place, rest, "the link's driver (LINK name driver)", Findings::excerpt);
    ParameterReader parameters = parameters(LinkParameters.TABLE, rest);
    if (name.isPresent() && driver.isPresent()) {
      links.add(new PendingLink(place, name.get(), driver.get(), parameters));
    }
  }

  private void readDatabase(Place place, Deque<Item> rest) {
    Optional<Integer> dbid = word(place, rest, "the DBID", Numbers::parseId);
    ParameterReader parameters = parameters(DatabaseParameters.TABLE, rest);
    dbid.ifPresent(id -> add(heads.database(place, id), parameters));
  }

  private void readPartition(Place place, Deque<Item> rest) {
    Optional<FileName> source =
        word(place, rest, "the file's name", PartitionParameters::parseFile);
    ParameterReader parameters = parameters(PartitionParameters.TABLE, rest);
    source.ifPresent(
        file -> add(Partitioning.head(heads.directory(), place, file, parameters), parameters));
  }

  private void readFastpath(Place place, Deque<Item> rest) {
    word(place, rest, "the file's name (or BUFFER)", text -> heads.fastpath(place, text))
        .ifPresent(head -> add(head, parameters(head.table(), rest)));
  }

  private void readGroup(Place place, Deque<Item> rest) {
    Optional<String> name =
        word(place, rest, "the group's name", text -> Words.parseName(text, Words.MAX_NODE_NAME));
    ParameterReader parameters = parameters(GroupParameters.TABLE, rest);
    name.ifPresent(group -> add(heads.group(place, group), parameters));
  }

  private void readFile(Place place, Deque<Item> rest) {
    Optional<Statement.Head> head =
        word(place, rest, "the file's name", text -> fileHead(place, text));
    ParameterReader parameters = parameters(FileParameters.TABLE, rest);
    head.ifPresent(file -> add(file, parameters));
  }

  private Statement.Head fileHead(Place place, String name) {
    Matcher parts = FILE_NAME.matcher(name);
    if (!parts.matches()) {
      throw new BadValue("is not of the form dbid.file, such as 12.11");
    }
    try {
      return heads.file(place, Numbers.parseId(parts.group(1)), Numbers.parseId(parts.group(2)));
    } catch (BadValue e) {
      throw new BadValue("has a part that " + e.getMessage());
    }
  }

  /** Takes the next item, which must be a word without a value. */
  private <T> Optional<T> word(
      Place place, Deque<Item> rest, String what, Function<String, T> parser) {
    if (rest.isEmpty() || !rest.getFirst().isBare()) {
      findings.fault(place, what + " is missing");
      return Optional.empty();
    }
    Item item = rest.removeFirst();
    try {
      return Optional.of(parser.apply(item.word()));
    } catch (BadValue e) {
      findings.fault(
          item.place(), what + " " + Findings.excerpt(item.word()) + " " + e.getMessage());
      return Optional.empty();
    }
  }

  private ParameterReader parameters(ParameterTable table, Deque<Item> items) {
    ParameterReader reader = new ParameterReader(table, heads.directory(), findings);
    reader.read(List.copyOf(items));
    return reader;
  }

  private Statement add(Statement.Head head, ParameterReader parameters) {
    Statement statement = new Statement(head, parameters.given());
    statements.add(statement);
    readers.put(statement, parameters);
    return statement;
  }
}
