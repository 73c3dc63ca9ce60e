package io.adamesh.coordinator.internal;

import static java.util.Objects.requireNonNull;

import io.adamesh.api.Registration;
import io.adamesh.api.call.Session;
import io.adamesh.api.coordinator.Coordinator;
import io.adamesh.api.coordinator.Product;
import io.adamesh.api.coordinator.Supervision;
import io.adamesh.api.operator.CommandException;
import io.adamesh.deck.Configuration;
import io.adamesh.deck.ControlParameters;
import io.adamesh.deck.ControlStatements;
import io.adamesh.deck.Deck;
import io.adamesh.deck.Finding;
import io.adamesh.deck.ParameterFile;
import io.adamesh.deck.Statement;
import io.adamesh.deck.SyscoParameters;
import io.adamesh.deck.control.ControlSetup;
import io.adamesh.deck.control.Selection;
import io.adamesh.deck.control.SyscoCheck;
import java.time.Duration;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The daemon. It runs while there is a control or {@code sysco.parms}, or an operator has started
 * it. Otherwise it has no filter in the chain, and the node refuses the sessions that need one.
 */
final class Daemon implements Coordinator, Configuration.Follower {
  private static final String PART = "The coordinator";

  /** What an operator last asked for. */
  enum Order {
    NONE,
    START,
    STOP
  }

  final Host host;
  final ControlBook book;

  private final Supervision supervision;
  private final ProxyHost proxy = new ProxyHost(this);
  private final Registration takenOver;
  private final Map<Count, LongAdder> counts = new EnumMap<>(Count.class);
  private final List<Product> products = new CopyOnWriteArrayList<>();
  private final List<Runnable> watchers = new CopyOnWriteArrayList<>();
  private volatile Set<String> present = Set.of();
  private volatile ParameterFile file;
  private volatile ControlSetup setup;
  private volatile @Nullable Watch watch;

  /** It outlasts the daemon's end, as the products still ask about the calls that it has let in. */
  private volatile @Nullable Watch latestWatch;

  private volatile Order order = Order.NONE;
  private Deck deck;

  Daemon(Host host, Deck deck) {
    this.host = host;
    this.deck = deck;
    supervision = host.node().supervision();
    takenOver = supervision.takeOver();
    Arrays.stream(Count.values()).forEach(count -> counts.put(count, new LongAdder()));
    file = SyscoParameters.read(deck.directory());
    setup = new ControlSetup(Deck.empty(deck.directory()), file.parameters(), List.of());
    book = new ControlBook(host, this::refresh);
    SyscoCheck.warningsOf(deck, file)
        .forEach(warning -> host.outputs().log("AMH0101W", warning.toString()));
    file.faults().forEach(fault -> host.outputs().log("AMH0102E", fault.toString()));
    refresh();
  }

  @Override
  public Configuration.Prepared prepare(Deck next, boolean reread) {
    ParameterFile old = file;
    ParameterFile read = reread ? SyscoParameters.read(next.directory()) : old;
    if (reread && !read.faults().isEmpty()) {
      throw new CommandException(
          read.faults().stream().map(Finding::toString).collect(Collectors.joining("; ")));
    }
    return new Configuration.Prepared() {
      @Override
      public void commit() {
        if (reread) {
          book.mend();
        }
        synchronized (Daemon.this) {
          deck = next;
          file = read;
        }
        refresh();
      }

      @Override
      public List<String> changes() {
        return read.parameters().saysTheSameAs(old.parameters())
            ? List.of()
            : List.of(SyscoParameters.FILE + " has changed");
      }

      @Override
      public List<Finding> warnings() {
        return reread
            ? Stream.concat(SyscoCheck.warningsOf(next, read).stream(), hidden(next)).toList()
            : List.of();
      }
    };
  }

  private Stream<Finding> hidden(Deck next) {
    Set<String> stored =
        book.current().controls().stream().map(Statement::name).collect(Collectors.toSet());
    return ControlStatements.in(next).stream()
        .filter(control -> stored.contains(control.name()))
        .map(
            control ->
                control.finding(
                    control.part() + " has no effect until the one that commands made is purged"));
  }

  /** Starts or stops the daemon. */
  void obey(Order next) {
    order = next;
    refresh();
  }

  private void refresh() {
    applySetup();
    watchers.forEach(Runnable::run);
  }

  /** The filter comes before the node is told who needs it, and goes after. */
  private synchronized void applySetup() {
    setup = new ControlSetup(deck, file.parameters(), book.current().controls());
    boolean sound = fault().isEmpty();
    boolean wanted = sound && (order == Order.START || (order == Order.NONE && !setup.isEmpty()));
    boolean withTransactions = wanted && setup.hosted().contains(ControlParameters.TRANSACTIONS);
    if (withTransactions) {
      proxy.setActive(true);
    }
    Watch running = watch;
    if (wanted && running == null) {
      start();
    } else if (wanted && running != null) {
      running.follow(setup);
    }
    supervision.require(!sound ? ControlSetup.everybody() : setup.isEmpty() ? null : setup);
    if (!wanted && running != null) {
      stop(running);
    }
    proxy.setActive(withTransactions);
    if (file.faults().isEmpty()) {
      host.health().up(PART);
    } else {
      host.health().down(PART, fault());
    }
  }

  private void start() {
    Statement parameters = setup.parameters();
    if (setup.hasParameterFile()) {
      parameterLines()
          .forEach(line -> host.outputs().inform(setup, "CORD04I", "INPUT PARAMETER: " + line));
    }
    if (!parameters.withoutEffect().isEmpty()) {
      host.outputs()
          .log(
              "AMH0104I",
              "Accepted, but without effect: " + String.join(", ", parameters.withoutEffect()));
    }
    Watch started = new Watch(this, setup);
    latestWatch = started;
    watch = started;
    started.open();
    host.outputs().log("CORD11I", "SYSCO IS ACTIVE ON NODE " + target());
  }

  private void stop(Watch running) {
    host.outputs().log("CORD14I", "TARGET " + target() + " TERMINATION IN PROGRESS");
    watch = null;
    running.close();
    host.outputs().log("CORD15I", "TARGET " + target() + " ENDED NORMALLY");
  }

  @Override
  public void close() {
    obey(Order.STOP);
    takenOver.close();
  }

  /** Each parameter as {@code sysco.parms} would have it. */
  List<String> parameterLines() {
    Statement parameters = setup.parameters();
    return Stream.concat(
            parameters.attributes().stream()
                .filter(each -> !each.name().equals("PRODUCT"))
                .map(
                    each ->
                        each.name()
                            + "="
                            + (each.reader().get() instanceof Boolean on
                                ? (on ? "YES" : "NO")
                                : each.reader().get())),
            parameters.get(SyscoParameters.PRODUCT).stream().map(name -> "PRODUCT=" + name))
        .toList();
  }

  /** Why the daemon cannot run; empty if it can. */
  String fault() {
    return file.faults().stream().map(Finding::toString).findFirst().orElse(book.unreadable());
  }

  boolean areParametersSound() {
    return file.faults().isEmpty();
  }

  String state() {
    return watch != null
        ? "ACTIVE"
        : !fault().isEmpty() ? "FAILED" : order == Order.STOP ? "STOPPED" : "INACTIVE";
  }

  String target() {
    return String.format(Locale.ROOT, "%05d", host.node().info().id());
  }

  Duration patience() {
    return Duration.ofSeconds(setup.parameters().get(SyscoParameters.CT));
  }

  ControlSetup setup() {
    return setup;
  }

  /** Its filter, while it runs. */
  @Nullable Watch running() {
    return watch;
  }

  /** Runs an action for each session, on its loop, once its running call is over. */
  void forEachAtRest(Consumer<Session> action) {
    Watch latest = latestWatch;
    if (latest != null) {
      latest.forEachAtRest(action);
    }
  }

  LongAdder count(Count count) {
    return requireNonNull(counts.get(count));
  }

  /** Takes a product in, until the result is closed. */
  Registration add(Product product) {
    products.add(product);
    listProducts();
    return () -> {
      products.remove(product);
      listProducts();
    };
  }

  private synchronized void listProducts() {
    proxy.use(products);
    present = products.stream().map(Product::name).collect(Collectors.toUnmodifiableSet());
  }

  /** Why a product cannot serve, or null if it can. */
  @Nullable String whyMissing(String product) {
    return whyMissing(product, /* mayBeAway= */ false);
  }

  @Nullable String whyMissing(String product, boolean mayBeAway) {
    if (!setup.hosted().contains(product)) {
      return SyscoParameters.FILE + " lacks PRODUCT=" + product;
    }
    return mayBeAway || present.contains(product)
        ? null
        : "CORD22E LOAD FOR MODULE: " + product + " FAILED, as its bundle is not running";
  }

  @Override
  public Selection controlOf(Session session) {
    Watch latest = latestWatch;
    Tracked tracked = latest == null ? null : latest.track(session);
    return tracked == null ? Selection.NONE : tracked.control();
  }

  @Override
  public boolean hosts(String product) {
    return watch != null && setup.hosted().contains(product);
  }

  @Override
  public Registration watch(Runnable watcher) {
    watchers.add(watcher);
    return () -> watchers.remove(watcher);
  }
}
