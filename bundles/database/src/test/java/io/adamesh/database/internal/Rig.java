package io.adamesh.database.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.adamesh.api.Health;
import io.adamesh.api.Node;
import io.adamesh.api.Registration;
import io.adamesh.api.cache.Leases;
import io.adamesh.api.call.Architecture;
import io.adamesh.api.operator.OperatorCommand;
import io.adamesh.api.security.DatabaseGuard;
import io.adamesh.api.targets.Target;
import io.adamesh.database.internal.call.Time;
import io.adamesh.database.internal.data.Exits;
import io.adamesh.database.internal.store.Store;
import io.adamesh.database.internal.store.jdbc.Stores;
import io.adamesh.deck.Configuration.Prepared;
import io.adamesh.deck.Deck;
import io.adamesh.deck.DeckReport;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.awaitility.Awaitility;

/**
 * A deck's databases as the component runs them, on {@link Engine#CURRENT}, with a clock that the
 * test steps.
 */
final class Rig implements AutoCloseable, Time, Health {
  static final int DATABASE = 12;
  static final int PEOPLE = 1;
  static final int MAX_FRAME_BYTES = 1 << 20;
  static final String FDT =
      """
      1,ID,4,A,DE,UQ
      1,NA,6,A,DE
      1,AG,2,U
      1,CT,3,A,DE,NU
      1,BI,2,B
      1,LG,2,A,MU,NU,DE
      1,PG,PE
      2,CU,3,A,NU,DE
      1,LB,0,A,LB,NU
      """;
  static final String RECORDS =
      """
      {"ID":"P001","NA":"MILLER","AG":30,"CT":"ROM","BI":258,"LG":["EN","DE"],"PG":[{"CU":"EUR"},{"CU":"EUR"}]}
      {"ID":"P002","NA":"ADAMS","AG":41,"CT":"OSL","LB":"0123456789"}
      {"ID":"P003","NA":"MILLER","AG":25,"LG":["FR"],"PG":[{"CU":"USD"},{"CU":"EUR"}]}
      {"ID":"P004","NA":"ZHANG","AG":30,"CT":"OSL","LG":["EN"]}
      """;

  static {
    // Other tests run beside these, and the default of 10 s is short for a busy machine.
    Awaitility.setDefaultTimeout(Duration.ofSeconds(60));
  }

  private final AtomicLong nanos = new AtomicLong(Long.MAX_VALUE - 1_000_000_000L);
  private final DatabaseComponent component;
  private final Path folder;
  private final Map<Integer, Long> announced = new ConcurrentHashMap<>();
  private final FakeConfiguration configuration;
  private volatile Target target;

  /** The node's targets, by ID. */
  final Map<Integer, Target> targets = new ConcurrentHashMap<>();

  /** IDs that another node has. */
  final Set<Integer> takenIds = ConcurrentHashMap.newKeySet();

  /** All that the node and its health have been told. */
  final List<String> events = new CopyOnWriteArrayList<>();

  /** What it has logged. */
  final List<String> messages = new CopyOnWriteArrayList<>();

  private volatile String health = "";
  private List<OperatorCommand> commands;

  /** Runs a deck whose paths and store are in a folder, and waits until it is up or has failed. */
  Rig(Path folder, String deck) {
    this(folder, deck, new Exits());
  }

  /** How often caches were told that a file has changed. */
  long announcements(int file) {
    return announced.getOrDefault(file, 0L) + announced.getOrDefault(Leases.ALL, 0L);
  }

  Rig(Path folder, String deck, Exits exits) {
    this.folder = folder;
    Leases leases =
        stub(
            Leases.class,
            Map.of(
                "announce",
                args -> announced.merge((Integer) args[1], 1L, Long::sum),
                "announceAndWait",
                args -> announced.merge(Leases.ALL, 1L, Long::sum)));
    Node node =
        stub(
            Node.class,
            Map.of(
                "leases",
                args -> leases,
                "maxFrameBytes",
                args -> MAX_FRAME_BYTES,
                "addTarget",
                args -> add((Target) args[0]),
                "announce",
                args -> events.add("announce " + ((Target) args[0]).info())));
    configuration = new FakeConfiguration(parse(deck));
    component =
        new DatabaseComponent(
            configuration,
            new EmbeddedDatabase.Host(
                node,
                this,
                (id, text) -> messages.add(id + " " + text),
                folder.resolve("store"),
                this,
                exits),
            object -> {
              commands = object.commands();
              return () -> {};
            });
    awaitOpening();
  }

  /** Prepares a RELOAD, to be committed or abandoned. */
  Prepared prepare(String deck) {
    return configuration.prepare(parse(deck), /* reread= */ true);
  }

  void reload(String deck) {
    Prepared prepared = prepare(deck);
    prepared.retire();
    prepared.commit();
    awaitOpening();
  }

  /** Changes the deck as SET does. */
  void set(String deck) {
    configuration.change(old -> parse(deck));
  }

  private void awaitOpening() {
    await().pollInterval(Duration.ofMillis(2)).until(() -> !health.equals("it is being opened"));
  }

  private Deck parse(String deck) {
    DeckReport report = Deck.parse(folder, "NODE TEST\n" + Engine.CURRENT.deck(folder, deck));
    assertThat(report.faults()).isEmpty();
    return report.deck();
  }

  private Registration add(Target added) {
    int id = added.info().id();
    if (takenIds.contains(id) || targets.putIfAbsent(id, added) != null) {
      throw new IllegalStateException("another node has target " + id);
    }
    events.add("add " + id);
    target = targets.getOrDefault(DATABASE, added);
    return () -> {
      events.add("remove " + id);
      targets.remove(id);
      target = targets.get(DATABASE);
    };
  }

  /** Four people in file 1. */
  static Rig people(Path folder, String fileParameters) {
    write(folder, "people.fdt", FDT);
    write(folder, "people.jsonl", RECORDS);
    Rig rig =
        new Rig(
            folder,
            "DATABASE 12 TT=60,TNA=600\nFILE 12.1 FDT=people.fdt,LOAD=people.jsonl"
                + fileParameters);
    assertThat(rig.problems()).isEmpty();
    return rig;
  }

  static void write(Path folder, String name, String text) {
    try {
      Files.writeString(folder.resolve(name), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The rows that a statement gives in the store of database 12, each with its columns joined. */
  static List<String> sql(Path folder, String query) throws SQLException {
    List<String> values = new ArrayList<>();
    try (Connection connection = Engine.CURRENT.connect(folder);
        ResultSet rows = connection.createStatement().executeQuery(query)) {
      while (rows.next()) {
        StringBuilder row = new StringBuilder();
        for (int column = 1; column <= rows.getMetaData().getColumnCount(); column++) {
          Object value = rows.getObject(column);
          row.append(value instanceof byte[] bytes ? new String(bytes, ISO_8859_1) : value);
        }
        values.add(row.toString());
      }
    }
    return values;
  }

  /** The store of database 12, which no rig may have open. */
  static Store store(Path folder) {
    Deck deck =
        Deck.parse(folder, "NODE TEST\n" + Engine.CURRENT.deck(folder, "DATABASE 12")).deck();
    Stores.Watcher watcher = stub(Stores.Watcher.class, Map.of("isClosing", args -> false));
    return Stores.open(deck.databases().get(0), folder.resolve("store"), watcher);
  }

  /** An interface of which only the named methods may be called. */
  static <T> T stub(Class<T> type, Map<String, Function<Object[], Object>> methods) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, args) -> methods.get(method.getName()).apply(args)));
  }

  /** Gives an operator command, and returns its lines. */
  List<String> command(String words, String arguments) {
    return commands.stream()
        .filter(command -> command.spellings().contains(words))
        .findFirst()
        .orElseThrow()
        .handler()
        .run(arguments);
  }

  void guardBy(DatabaseGuard guard) {
    component.guard = guard;
  }

  Client client() {
    return client(Architecture.LITTLE_ASCII);
  }

  Client client(Architecture architecture) {
    return new Client(target, architecture);
  }

  long statistic(String name) {
    return (Long)
        target.attributes().stream()
            .filter(attribute -> attribute.name().equals(name))
            .findFirst()
            .orElseThrow()
            .reader()
            .get();
  }

  void awaitStatistic(String name, long value) {
    await().pollInterval(Duration.ofMillis(2)).until(() -> statistic(name) == value);
  }

  void pass(Duration time) {
    nanos.addAndGet(time.toNanos());
  }

  @Override
  public long nanoTime() {
    return nanos.get();
  }

  @Override
  public Instant now() {
    return Instant.now();
  }

  @Override
  public List<String> problems() {
    return health.isEmpty() ? List.of() : List.of(health);
  }

  @Override
  public void up(String part) {
    events.add("up " + part);
    health = "";
  }

  @Override
  public void down(String part, String cause) {
    events.add("down " + part);
    health = cause;
  }

  @Override
  public void close() {
    if (configuration.isFollowed()) {
      component.deactivate();
    }
  }
}
