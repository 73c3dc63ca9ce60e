package io.adamesh.deck;

import io.adamesh.deck.internal.Place;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The whole configuration of a node, checked. It never changes. */
public final class Deck {
  private static final String DEFAULT_NODE_NAME = "ADAMESH";

  private final Heads heads;
  private final List<Statement> statements;

  Deck(Path directory, List<Statement> statements) {
    this.heads = new Heads(directory);
    this.statements = List.copyOf(statements);
  }

  /**
   * Reads and checks {@code *.deck}, {@code dbmapping.txt} and {@code xts.config} in a directory.
   */
  public static DeckReport read(Path etc) {
    DeckReader reader = new DeckReader(etc);
    reader.readDeckFiles();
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
    return all(LinkParameters.TABLE)
        .filter(
            link ->
                link.get(DriverParameters.DRVNAME).equals(driver.name())
                    && link.kind() == driver.kind())
        .toList();
  }

  /** The DATABASE statements, and the lines of the mapping files that act as such. */
  public List<Statement> databases() {
    return all(DatabaseParameters.TABLE).toList();
  }

  /** The FILE statements of a database. */
  public List<Statement> files(int dbid) {
    return all(FileParameters.TABLE).filter(file -> Heads.dbidOf(file) == dbid).toList();
  }

  /** A DRIVER statement that gives no parameter. */
  public Statement defaultDriver(DriverKind kind) {
    return byDefault(heads.driver(Place.DEFAULT, kind.name(), kind));
  }

  /** A LINK statement, named {@code DEFAULT}, that gives no parameter. */
  public Statement defaultLink(Statement driver) {
    return byDefault(heads.link(Place.DEFAULT, "DEFAULT", driver));
  }

  Stream<Statement> all(ParameterTable table) {
    return statements.stream().filter(statement -> statement.head().table().equals(table));
  }

  private static Statement byDefault(Statement.Head head) {
    return new Statement(head, Map.of());
  }
}
