package io.adamesh.atm.internal;

import static java.util.Objects.requireNonNull;

import io.adamesh.api.Registration;
import io.adamesh.api.call.Problem;
import io.adamesh.api.coordinator.Coordinator;
import io.adamesh.api.coordinator.Hosting;
import io.adamesh.api.operator.Attribute;
import io.adamesh.api.operator.CommandException;
import io.adamesh.api.operator.ManagedObject;
import io.adamesh.api.transactions.GlobalTransaction;
import io.adamesh.api.transactions.TransactionManager;
import io.adamesh.api.transactions.Verdict;
import io.adamesh.deck.ControlParameters;
import io.adamesh.deck.Statement;
import io.adamesh.deck.SyscoParameters;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The product. It runs while a coordinator hosts it, unless an operator has ended it. It knows
 * nothing of OSGi.
 */
public final class Atm implements TransactionManager, Registration {
  private static final Duration END_PATIENCE = Duration.ofSeconds(10);
  private static final Duration END_PAUSE = Duration.ofMillis(50);

  private enum Order {
    RUN,
    ENDING,
    ENDED,
    HALTED
  }

  private final Host host;
  private final Sessions sessions;
  private final Hosting hosting = new Hosting(ControlParameters.TRANSACTIONS, this::adjust);
  private final Map<Count, LongAdder> counts = new EnumMap<>(Count.class);
  private final List<Registration> parts;
  private volatile Statement parameters;
  private volatile @Nullable Run run;
  private volatile Order order = Order.RUN;
  private volatile long endingSinceNanos;

  /** Publishes the MBean. */
  public Atm(Host host) {
    this.host = host;
    sessions = new Sessions(host.node());
    Stream.of(Count.values()).forEach(count -> counts.put(count, new LongAdder()));
    parameters = SyscoParameters.read(host.configuration().deck().directory()).parameters();
    Commands commands = new Commands(this, host.node());
    parts =
        List.of(
            host.configuration()
                .follow(first -> (next, reread) -> reread ? this::readParameters : () -> {}),
            host.registry()
                .publish(
                    new ManagedObject("Atm", null, attributes(), commands.all())
                        .with(commands.reports())));
  }

  /** Serves under a coordinator, or under none. */
  public void serveUnder(@Nullable Coordinator next) {
    hosting.follow(next);
  }

  /** Finishes the commits under way. Open transactions stay open, for whoever ends them. */
  @Override
  public void close() {
    serveUnder(null);
    parts.forEach(Registration::close);
  }

  @Override
  public String name() {
    return ControlParameters.TRANSACTIONS;
  }

  @Override
  public boolean takesNewTransactions() {
    return order == Order.RUN;
  }

  @Override
  public CompletableFuture<Verdict> commit(GlobalTransaction transaction) {
    Run current = run;
    if (current == null
        || (order == Order.ENDING && transaction.beganNanos() - endingSinceNanos > 0)) {
      return CompletableFuture.completedFuture(
          new Verdict(Verdict.Kind.NO_MANAGER, "it is " + state()));
    }
    return current.commit(transaction).thenApply(verdict -> counted(transaction, verdict));
  }

  @Override
  public void count(Ending ending) {
    add(
        switch (ending) {
          case ONE_PHASE -> Count.ONE_PHASE;
          case SERIAL -> Count.SERIAL;
          case BACKED_OUT -> Count.BACKED_OUT;
          case TIMED_OUT -> Count.TIMED_OUT;
        });
  }

  /** The run, for a command that needs one. */
  Run running() {
    Run current = run;
    if (current == null) {
      throw new CommandException("AMH1420E: The Transaction Manager is " + state());
    }
    return current;
  }

  /** Waits a while for the end, which otherwise comes by itself. */
  String end() {
    Run ending = running();
    synchronized (this) {
      if (order == Order.RUN) {
        endingSinceNanos = System.nanoTime();
        order = Order.ENDING;
        Thread waiter = new Thread(() -> endWhenQuiet(ending), "adamesh-atm-end");
        waiter.setDaemon(true);
        waiter.start();
      }
    }
    long deadline = System.nanoTime() + END_PATIENCE.toNanos();
    while (ending.equals(run) && System.nanoTime() - deadline < 0) {
      LockSupport.parkNanos(END_PAUSE.toNanos());
    }
    return "AMH1414I: The Transaction Manager "
        + (ending.equals(run)
            ? "ends when " + openBeforeEnd() + " open transactions have"
            : "has ended");
  }

  String halt() {
    running();
    order = Order.HALTED;
    adjust();
    return "AMH1414I: The Transaction Manager is halted, and "
        + backOut(any -> true, "the Transaction Manager was halted")
        + " open transactions are backed out";
  }

  String start() {
    order = Order.RUN;
    adjust();
    running().books();
    return "AMH1414I: The Transaction Manager is " + state();
  }

  int backOut(Predicate<String> jobs, String cause) {
    int count = sessions.backOut(jobs, Problem.TRANSACTION_ENDED.because(cause));
    requireNonNull(counts.get(Count.BACKED_OUT)).add(count);
    return count;
  }

  void resetCounts() {
    counts.values().forEach(LongAdder::reset);
  }

  List<Attribute> statistics() {
    List<Attribute> all = new ArrayList<>();
    all.add(
        Attribute.state(
            "State",
            "ACTIVE, ENDING, ENDED, HALTED, FAILED with the cause, or INACTIVE where it is not hosted",
            this::state));
    counts.forEach(
        (count, value) -> all.add(Attribute.counter(count.title, count.help, value::sum)));
    all.add(Attribute.gauge("Active", "Open transactions", () -> sessions.open().size()));
    all.add(
        gauge(
            "InDoubt",
            "Transactions that await their second phase",
            reports -> reports.inDoubt().size()));
    all.add(
        gauge("OldestInDoubt", "Seconds for which the oldest of them has", Reports::oldestSeconds));
    all.add(
        gauge(
            "Suspect",
            "Transactions that were forced, or whose outcome is mixed or left to an operator",
            reports -> reports.suspect().size()));
    return all;
  }

  private Attribute gauge(String name, String help, ToLongFunction<Reports> reader) {
    return Attribute.gauge(
        name,
        help,
        () ->
            Optional.ofNullable(run)
                .map(current -> reader.applyAsLong(current.latest()))
                .orElse(0L));
  }

  private List<Attribute> attributes() {
    return Stream.concat(
            Attribute.following(
                () ->
                    parameters.attributes().stream()
                        .filter(each -> each.name().startsWith("TM"))
                        .toList())
                .stream(),
            statistics().stream())
        .toList();
  }

  private String state() {
    Run current = run;
    if (order != Order.RUN) {
      return order.name();
    }
    return current == null
        ? "INACTIVE"
        : current.fault().isEmpty() ? "ACTIVE" : "FAILED: " + current.fault();
  }

  private Verdict counted(GlobalTransaction transaction, Verdict verdict) {
    switch (verdict.kind()) {
      case COMMITTED -> add(transaction.others().size() > 1 ? Count.SERIAL : Count.TWO_PHASE);
      case BACKED_OUT -> add(Count.BACKED_OUT);
      case NO_LOG -> add(Count.REFUSED);
      case MIXED, IN_DOUBT, NO_MANAGER -> {}
    }
    return verdict;
  }

  private void add(Count count) {
    requireNonNull(counts.get(count)).increment();
  }

  private void readParameters() {
    parameters = SyscoParameters.read(host.configuration().deck().directory()).parameters();
  }

  private long openBeforeEnd() {
    return sessions.open().stream()
        .filter(open -> open.beganNanos() - endingSinceNanos <= 0)
        .count();
  }

  private void endWhenQuiet(Run ending) {
    while (order == Order.ENDING && ending.equals(run)) {
      if (openBeforeEnd() == 0 && ending.commitsUnderWay() == 0) {
        synchronized (this) {
          order = order == Order.ENDING ? Order.ENDED : order;
        }
        adjust();
      }
      LockSupport.parkNanos(END_PAUSE.toNanos());
    }
  }

  private synchronized void adjust() {
    boolean wanted = hosting.host() != null && (order == Order.RUN || order == Order.ENDING);
    Run current = run;
    if (wanted && current == null) {
      readParameters();
      run = new Run(host, () -> parameters, this::add);
    } else if (!wanted && current != null) {
      current.end(order == Order.HALTED ? Duration.ZERO : END_PATIENCE);
      run = null;
      host.messages().issue("AMH1414I", "The Transaction Manager has ended");
    }
  }
}
