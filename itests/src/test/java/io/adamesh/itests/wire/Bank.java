package io.adamesh.itests.wire;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.Node;
import io.adamesh.api.Registration;
import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Call;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Filter;
import io.adamesh.api.call.Stage;
import io.adamesh.api.transactions.Prepare;
import io.adamesh.api.transactions.ResourceManager;
import io.adamesh.api.transactions.Transactions;
import io.adamesh.atm.internal.Atm;
import io.adamesh.avi.internal.Vista;
import io.adamesh.itests.support.Ports;
import io.adamesh.node.internal.NodeRuntime;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import java.util.stream.Collectors;
import javax.management.JMException;

/**
 * Node EDGE with the Transaction Manager, and a node for each of the databases 12 and 13. Each node
 * can crash and start again on its store, and each step of a commit can be made to stop.
 */
final class Bank {
  static final List<Integer> DATABASES = List.of(12, 13);

  /**
   * Where a commit stops, as {@code PREPARE 12} before that call, or {@code PREPARED 12} before its
   * reply.
   */
  final Set<String> stops = ConcurrentHashMap.newKeySet();

  final Set<String> reached = ConcurrentHashMap.newKeySet();
  final Map<Integer, TestNode> data = new HashMap<>();

  /** Each is an exit, behind which Fastpath keeps nothing. */
  final Map<Integer, Registration> stoppers = new HashMap<>();

  CoordinatedNode coordinated;
  TestNode edge;

  private final Bench bench;
  private final Path folder;
  private final Map<Integer, Bench> parts = new HashMap<>();
  private final Map<Integer, Integer> ports = new HashMap<>();
  private final Queue<Runnable> stopped = new ConcurrentLinkedQueue<>();
  private final String parameters;
  private final String statements;
  private final Map<Integer, String> settings;
  private Atm manager;
  private Registration offered;

  /**
   * The parameters are those of sysco.parms besides PRODUCT=ATM, and the settings those of each
   * DATABASE.
   */
  Bank(
      Bench bench,
      Path folder,
      String parameters,
      Map<Integer, String> settings,
      String... statements)
      throws Exception {
    this.bench = bench;
    this.folder = folder;
    this.parameters = parameters;
    this.settings = settings;
    this.statements = String.join("\n", statements);
    bench.<AutoCloseable>keep(this::close);
    for (int id : DATABASES) {
      startData(id);
    }
    startEdge();
    for (int id : DATABASES) {
      People client = new People(bench.client(data.get(id)));
      client.ok(client.request(CommandCode.N1).file(id, 11).input('F', "NA.").input('R', "OLD   "));
      client.ok(client.request(CommandCode.ET).file(id, 0));
    }
  }

  Bank(Bench bench, Path folder, String... statements) throws Exception {
    this(bench, folder, "", Map.of(), statements);
  }

  /** The deck of a database's node, without the database. */
  String headOf(int id) {
    return "ADARUN TARGETID=%d\nNODE DATA%d GRACE=1\n%s\nDRIVER TCPI ACCEPTUI=Y,SERVERID=%d"
        .formatted(100 + id, id, TestNode.TCPX, ports.computeIfAbsent(id, any -> Ports.free()));
  }

  void startData(int id) throws Exception {
    Bench part = new Bench();
    parts.put(id, part);
    String head = headOf(id);
    TestNode node = part.node(head);
    stoppers.put(id, node.runtime.core().addFilter(stopperAt(Stage.EXIT)));
    EmbeddedDatabases.start(part, node, folder);
    node.edit(
        head,
        FastpathNode.database(folder, settings.getOrDefault(id, "DTP=RM"))
            .replaceAll("(DATABASE|FILE) 12", "$1 " + id));
    node.command("RELOAD");
    node.awaitTarget(id);
    data.put(id, node);
  }

  Filter stopperAt(Stage stage) {
    return new Stopper(stage);
  }

  void startEdge() throws Exception {
    Bench part = new Bench();
    parts.put(0, part);
    String links =
        DATABASES.stream()
            .map(
                id ->
                    "LINK TO%d TCPI INETADDR=(127.0.0.1),ACQUIRE=Y,RESTART=(1,0),SERVERID=%d"
                        .formatted(id, ports.get(id)))
            .collect(Collectors.joining("\n"));
    coordinated =
        new CoordinatedNode(
            part, "PRODUCT=ATM " + parameters, Pair.deck("GRACE=1", links, statements));
    edge = coordinated.node;
    startBundle();
    part.<AutoCloseable>keep(this::stopBundle);
    DATABASES.forEach(edge::awaitTarget);
  }

  void startBundle() {
    NodeRuntime runtime = edge.runtime;
    manager =
        new Atm(
            new io.adamesh.atm.internal.Host(
                stoppable(runtime.core()),
                runtime.configuration(),
                edge::publish,
                runtime.health(),
                edge.messages,
                folder.resolve("edge"),
                Clock.systemUTC()));
    manager.serveUnder(coordinated.sysco.service());
    offered = coordinated.sysco.add(manager);
    edge.command("ATM START");
  }

  void stopBundle() {
    if (manager != null) {
      offered.close();
      manager.close();
      manager = null;
    }
  }

  /** Needs {@code PRODUCT=AVI}. */
  void startVista() {
    NodeRuntime runtime = edge.runtime;
    Vista vista =
        new Vista(runtime.core(), runtime.configuration(), runtime.network(), edge.messages);
    bench.<AutoCloseable>keep(vista::close);
    bench.keep(vista.serve(coordinated.sysco.service()));
    coordinated.sysco.add(() -> "AVI");
  }

  /** Sends an ET, and returns when it has come to these steps, which are joined by a plus sign. */
  void commitUntil(People client, int database, String steps) throws IOException {
    List<String> wanted = List.of(steps.split("\\+", -1));
    stops.addAll(wanted);
    client.client().start(client.request(CommandCode.ET).file(database, 0));
    Bench.eventually(() -> assertThat(reached).containsAll(wanted));
  }

  /** The links go first, so that nothing which the node does on its way down reaches another. */
  void crashEdge() throws Exception {
    edge.stopTcpi();
    edge.stopTcpx();
    edge.command("ATM HALT");
    parts.remove(0).closeAll();
    goOn();
  }

  void crashData(int id) throws Exception {
    data.get(id).stopTcpi();
    Bench.eventually(() -> assertThat(data.get(id).runtime.mesh().leave(true)).isZero());
    goOn();
    parts.remove(id).closeAll();
  }

  /** Lets each stopped step go on, and stops no further one. */
  void goOn() {
    stops.clear();
    for (Runnable step = stopped.poll(); step != null; step = stopped.poll()) {
      step.run();
    }
  }

  Path log() {
    return folder.resolve("edge/atm/log.sqlite");
  }

  People client() throws IOException {
    return new People(bench.client(edge));
  }

  /** A client that has changed the one record of each database, and not yet committed. */
  People transferring() throws IOException {
    People client = client();
    for (int id : DATABASES) {
      client.ok(client.rename(1, "NEW   ").file(id, 11));
    }
    return client;
  }

  /** What each database has in its record, or 145 while that is held. */
  List<String> records() throws IOException {
    List<String> records = new ArrayList<>();
    for (int id : DATABASES) {
      People direct = new People(bench.client(data.get(id)));
      records.add(
          People.text(
                  direct.call(
                      direct.name(1).file(id, 11).set(Acbx.COMMAND, "L4").set(Acbx.OPTIONS, "R")))
              .strip());
      direct.ok(direct.request(CommandCode.BT).file(id, 0));
      direct.client().close();
    }
    return records;
  }

  void awaitRecords(String... wanted) {
    Bench.eventually(
        () ->
            assertThat(records()).as(() -> String.join("\n", edge.log())).containsExactly(wanted));
  }

  long count(String attribute) throws JMException {
    return (Long) edge.attribute("Atm", attribute);
  }

  private void close() throws Exception {
    goOn();
    for (int part : List.of(0, 12, 13)) {
      if (parts.containsKey(part)) {
        parts.remove(part).closeAll();
      }
    }
  }

  private void at(String step, Runnable next) {
    if (stops.contains(step)) {
      stopped.add(next);
      reached.add(step);
    } else {
      next.run();
    }
  }

  /**
   * The node as the manager sees it, with {@code COMPLETE 12} and {@code COMPLETED 12} as steps.
   */
  private Node stoppable(Node node) {
    Transactions real = node.transactions();
    Transactions transactions =
        replacing(
            Transactions.class,
            real,
            "resourceManager",
            asked -> stoppable((Integer) asked[0], real.resourceManager((Integer) asked[0])));
    return replacing(Node.class, node, "transactions", none -> transactions);
  }

  private ResourceManager stoppable(int id, ResourceManager real) {
    return replacing(
        ResourceManager.class,
        real,
        "complete",
        asked -> {
          CompletableFuture<Void> sent = new CompletableFuture<>();
          CompletableFuture<Void> answered = new CompletableFuture<>();
          CompletableFuture<Boolean> result =
              sent.thenCompose(
                      any ->
                          real.complete((String) asked[0], (Boolean) asked[1], (Boolean) asked[2]))
                  .whenComplete(
                      (committed, fault) -> at("COMPLETED " + id, () -> answered.complete(null)));
          at("COMPLETE " + id, () -> sent.complete(null));
          return answered.thenCompose(any -> result);
        });
  }

  private static <T> T replacing(
      Class<T> type, T real, String name, Function<Object[], Object> instead) {
    return type.cast(
        Proxy.newProxyInstance(
            Bank.class.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, asked) ->
                method.getName().equals(name) ? instead.apply(asked) : method.invoke(real, asked)));
  }

  /** Stops at PREPARE and PREPARED, and at ET and ENDED for a plain commit. */
  private final class Stopper implements Filter {
    private final Stage stage;

    Stopper(Stage stage) {
      this.stage = stage;
    }

    @Override
    public Stage stage() {
      return stage;
    }

    @Override
    public void onCall(Call call) {
      at(stepOf(call, "PREPARE ", "ET "), call::proceed);
    }

    @Override
    public void onReply(Call call) {
      at(stepOf(call, "PREPARED ", "ENDED "), call::proceed);
    }

    private String stepOf(Call call, String prepare, String plain) {
      return call.request().command() != CommandCode.ET
          ? ""
          : (Prepare.isIn(call.request()) ? prepare : plain) + call.target();
    }
  }
}
