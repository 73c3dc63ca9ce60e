package io.adamesh.deck;

import io.adamesh.deck.internal.Findings;
import io.adamesh.deck.internal.Place;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The whole configuration of a node, checked. It never changes. */
public final class Deck {
  private static final String DEFAULT_NODE_NAME = "ADAMESH";

  private final Heads heads;
  private final List<Statement> statements;
  private final Map<ParameterTable, List<Statement>> byTable;
  private final Map<String, Statement> firstByPart = new HashMap<>();
  private final Map<Integer, List<Statement>> filesByDbid;

  /** The LINK statements by the names of their drivers. */
  private final Map<String, List<Statement>> links;

  Deck(Path directory, List<Statement> statements) {
    this.heads = new Heads(directory);
    this.statements = List.copyOf(statements);
    byTable = statements.stream().collect(Collectors.groupingBy(each -> each.head().table()));
    statements.forEach(each -> firstByPart.putIfAbsent(each.part(), each));
    filesByDbid =
        all(FileParameters.TABLE)
            .collect(Collectors.groupingBy(Heads::dbidOf, Collectors.toUnmodifiableList()));
    links =
        all(LinkParameters.TABLE)
            .collect(Collectors.groupingBy(Statement::driverName, Collectors.toUnmodifiableList()));
  }

  /**
   * Reads and checks {@code *.deck}, {@code dbmapping.txt} and {@code xts.config} in a directory.
   */
  public static DeckReport read(Path etc) {
    return read(etc, Map.of());
  }

  /** As the directory would be read if some decks had other texts. */
  static DeckReport read(Path etc, Map<String, String> textByName) {
    DeckReader reader = new DeckReader(etc);
    reader.readDeckFiles(textByName);
    return reader.finish();
  }

  /** As {@link #read}, with a text named {@code text.deck} in place of the {@code *.deck} files. */
  public static DeckReport parse(Path etc, String text) {
    DeckReader reader = new DeckReader(etc);
    reader.readDeck("text.deck", TextFile.normalise(text));
    return reader.finish();
  }

  /** All defaults, no drivers and no databases. */
  public static Deck empty(Path etc) {
    return new Deck(etc, List.of());
  }

  /** The directory that the deck was read from. */
  public Path directory() {
    return heads.directory();
  }

  /** All ADARUN statements as one. */
  public Statement adarun() {
    return all(AdarunParameters.TABLE)
        .findFirst()
        .orElseGet(() -> byDefault(heads.adarun(Place.DEFAULT)));
  }

  /** The NODE statement. */
  public Statement node() {
    return all(NodeParameters.TABLE)
        .findFirst()
        .orElseGet(() -> byDefault(heads.node(Place.DEFAULT, DEFAULT_NODE_NAME)));
  }

  /** The GROUP statement. */
  public Optional<Statement> group() {
    return all(GroupParameters.TABLE).findFirst();
  }

  /** The DRIVER statements, in the deck's order. */
  public List<Statement> drivers() {
    return all(DriverParameters.TABLE).toList();
  }

  /** The DRIVER statements of one kind. */
  public List<Statement> drivers(DriverKind kind) {
    return all(DriverParameters.TABLE).filter(driver -> driver.kind() == kind).toList();
  }

  /** The LINK statements of a driver, model links included. */
  public List<Statement> links(Statement driver) {
    return links.getOrDefault(driver.name(), List.of()).stream()
        .filter(link -> link.kind() == driver.kind())
        .toList();
  }

  /** The DATABASE statements, and the lines of the mapping files that act as such. */
  public List<Statement> databases() {
    return all(DatabaseParameters.TABLE).toList();
  }

  /** The FILE statements of a database. */
  public List<Statement> files(int dbid) {
    return filesByDbid.getOrDefault(dbid, List.of());
  }

  /** A DRIVER statement that gives no parameter. */
  public Statement defaultDriver(DriverKind kind) {
    return byDefault(heads.driver(Place.DEFAULT, kind.name(), kind));
  }

  /** A LINK statement, named {@code DEFAULT}, that gives no parameter. */
  public Statement defaultLink(Statement driver) {
    return byDefault(heads.link(Place.DEFAULT, "DEFAULT", driver));
  }

  /** The LINK and DATABASE statements that have SAF on. */
  public List<Statement> secured() {
    return Stream.concat(
            all(LinkParameters.TABLE).filter(link -> link.get(LinkParameters.SAF) != SafMode.N),
            all(DatabaseParameters.TABLE)
                .filter(database -> database.get(DatabaseParameters.SAF) != SafMode.N))
        .toList();
  }

  /** The statement that begins so, as in {@code LINK TODATA}. */
  public Optional<Statement> find(String part) {
    return Optional.ofNullable(firstByPart.get(part));
  }

  /**
   * A copy in which a statement is altered as by {@link Statement#altered}.
   *
   * @throws CommandException if there is no such statement, or the copy would have a fault
   */
  public Deck altered(String part, String parameters, boolean closed) {
    return with(
        find(part)
            .orElseThrow(() -> Alterations.refusal("the configuration has no " + part))
            .altered(parameters, closed));
  }

  /**
   * A copy that has a statement, in place of any that begins alike.
   *
   * @throws CommandException if the copy would have a fault
   */
  public Deck with(Statement statement) {
    List<Statement> changed = new ArrayList<>(statements);
    find(statement.part())
        .ifPresentOrElse(
            old -> changed.set(changed.indexOf(old), statement), () -> changed.add(statement));
    Deck deck = relinked(directory(), changed);
    Alterations.refuseFaults(deck.networkFaults());
    return deck;
  }

  /**
   * The LINK statement that the words after {@code DEFINE LINK} ask for: a name, then a driver or
   * {@code LIKE} and a link, then parameters.
   *
   * @throws CommandException if they have a fault, or the name is taken
   */
  public Statement newLink(String words) {
    return LinkDefinition.read(this, heads, words);
  }

  /** A deck whose links take their defaults from the drivers among the statements. */
  static Deck relinked(Path directory, List<Statement> statements) {
    Map<String, Statement> drivers = new HashMap<>();
    new Deck(directory, statements).drivers().forEach(each -> drivers.put(each.name(), each));
    return new Deck(
        directory,
        statements.stream()
            .map(
                each -> {
                  Statement driver = drivers.get(each.driverName());
                  return driver == null
                      ? each
                      : new Statement(each.head().under(driver), each.given());
                })
            .toList());
  }

  /** What is wrong between the NODE, DRIVER and LINK statements, which commands can change. */
  List<Finding> networkFaults() {
    Findings findings = new Findings();
    NetworkRules.check(this, Statement::isGiven, findings);
    DatabaseRules.checkNoLoops(this, findings);
    return findings.faults();
  }

  /** Only what a node takes at its start and keeps for life, such as its name and ID. */
  Deck onlyIdentity() {
    return new Deck(
        directory(),
        Stream.of(adarun(), node())
            .map(
                each ->
                    byDefault(each.head())
                        .withValuesOf(
                            each,
                            each.head().table().all().stream()
                                .filter(any -> any.change() == Parameter.Change.AT_START)
                                .toList()))
            .toList());
  }

  List<Statement> statements() {
    return statements;
  }

  Stream<Statement> all(ParameterTable table) {
    return byTable.getOrDefault(table, List.of()).stream();
  }

  private static Statement byDefault(Statement.Head head) {
    return new Statement(head, Map.of());
  }
}
