package io.adamesh.deck.driver;

import io.adamesh.api.driver.Driver;
import io.adamesh.api.driver.LineMonitor;
import io.adamesh.api.driver.LineOptions;
import io.adamesh.api.driver.Network;
import io.adamesh.api.operator.Attribute;
import io.adamesh.api.operator.CommandException;
import io.adamesh.deck.Deck;
import io.adamesh.deck.DriverParameters;
import io.adamesh.deck.Statement;
import io.netty.channel.Channel;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One DRIVER statement at work: its port and its links, kept in step with the deck and with what
 * operators have ordered. A subclass adds what is spoken on a connection.
 */
public abstract class DeckDriver<L extends DeckLink> implements Driver {
  private static final String CLOSED = "CLOSED";
  private static final int BIND_SECONDS = 5;

  /** Held while opening, closing or changing, which may wait. No loop takes it. */
  private final Object control = new Object();

  private final DriverHost host;
  private final DriverLinks<L> links;
  private volatile Deck deck;
  private volatile Statement statement;
  private volatile LineMonitor monitor = LineMonitor.NONE;
  private volatile boolean closed;
  private volatile Network.@Nullable Listening listening;
  private boolean stopped;

  protected DeckDriver(DriverHost host, Deck deck, Statement statement) {
    this.host = host;
    this.deck = deck;
    this.statement = statement;
    closed = CLOSED.equals(host.node().notes().get(statement.part()));
    links = new DriverLinks<>(this);
  }

  /** Makes the link of a LINK statement. */
  protected abstract L newLink(Statement settings);

  /** Makes a link with the model's values again, by the name that it had before an update. */
  protected abstract L newLinkOnTheFly(String name);

  /** Sets up a connection that the port has accepted, on its loop. */
  protected abstract void accept(Channel channel);

  /** The statistics of this kind of driver. */
  protected abstract List<Attribute> counts();

  /** Says that links were added or removed, or have other settings. It may wait. */
  protected abstract void onLinksChanged();

  /** Says that the driver has ended, so that its timers must too. */
  protected void onStopped() {}

  public final DriverHost host() {
    return host;
  }

  public final Deck deck() {
    return deck;
  }

  public final Statement statement() {
    return statement;
  }

  public final DriverLinks<L> links() {
    return links;
  }

  final boolean isClosed() {
    return closed;
  }

  final void start() {
    synchronized (control) {
      monitor = host.node().addDriver(this);
      links.update(/* driverChanged= */ true, /* lookUp= */ true);
      LinkNotes.madeOnTheFly(this).stream()
          .filter(name -> links.named(name) == null)
          .forEach(name -> links.add(newLinkOnTheFly(name)));
      if (closed) {
        reportClosed();
      } else {
        // Whoever has started the bundle may connect at once.
        listen().completeOnTimeout(Optional.empty(), BIND_SECONDS, TimeUnit.SECONDS).join();
        links.all().forEach(DeckLink::follow);
      }
    }
  }

  final void releasePortUnless(Network.Port next) {

    Network.Listening open = listening;
    if (open != null && !next.isWhere(port())) {
      open.release();
    }
  }

  final void update(Deck nextDeck, Statement next, boolean reread) {
    synchronized (control) {
      boolean changed = !next.saysTheSameAs(statement);
      deck = nextDeck;
      statement = next;
      boolean linksChanged = links.update(changed, reread);
      if (!closed && (changed || reread)) {
        listen();
      }
      if (linksChanged) {
        links.all().forEach(DeckLink::follow);
        onLinksChanged();
      }
      monitor.changed();
    }
  }

  /** Ends the driver, perhaps for an update of its bundle. What operators ordered is remembered. */
  final void stop() {
    synchronized (control) {
      stopped = true;
      closed = true;
      links.all().forEach(DeckLink::interrupt);
      stopListening();
      links.close();
      onStopped();
      monitor.close();
    }
  }

  /** Ends the driver for good, since the deck no longer has it. */
  final void remove() {
    List<L> all = links.all();
    all.forEach(link -> link.cut(statement.part() + " was removed"));
    stop();
    all.forEach(DeckLink::forgetOrder);
    host.node().notes().remove(statement.part());
  }

  @Override
  public final void open() {
    synchronized (control) {
      if (stopped) {
        throw new CommandException("AMH0152E: " + statement.part() + " has stopped");
      }
      closed = false;
      host.node().notes().remove(statement.part());
      links.update(/* driverChanged= */ false, /* lookUp= */ true);
      links.all().forEach(DeckLink::reopen);
      Optional<String> failure = listen().join();
      links.all().forEach(DeckLink::follow);
      if (failure.isPresent()) {
        throw new CommandException(
            "NET0101I: " + name() + " DRIVER OPEN FAILED - it " + failure.get());
      }
    }
  }

  @Override
  public final void close() {
    synchronized (control) {
      if (closed) {
        throw new CommandException("AMH0153E: " + statement.part() + " is closed");
      }
      closed = true;
      host.node().notes().put(statement.part(), CLOSED);
      links.all().forEach(link -> link.cutAndTell(statement.part() + " was closed by an operator"));
      stopListening();
      reportClosed();
    }
  }

  @Override
  public final void alter(String parameters) {
    boolean notOpen = state() == State.CLOSED;
    host.configuration().change(now -> now.altered(statement.part(), parameters, notOpen));
  }

  private CompletableFuture<Optional<String>> listen() {
    Network.Listening open = listening;
    if (open == null) {
      open = host.network().listen(port(), this::accept);
      listening = open;
    } else {
      open.moveTo(port());
    }
    return open.outcome().whenComplete((failure, fault) -> monitor.changed());
  }

  private void stopListening() {
    Network.Listening open = listening;
    listening = null;
    if (open != null) {
      open.close();
    }
  }

  private void reportClosed() {
    host.health().down(statement.part(), "an operator has closed it");
    monitor.changed();
  }

  private Network.Port port() {
    return LinkSettings.port(deck, statement);
  }

  /** Why the driver has no port, unless an operator has closed it. */
  private Optional<String> failure() {
    Network.Listening open = listening;
    return open == null ? Optional.empty() : open.outcome().getNow(Optional.empty());
  }

  @Override
  public final String name() {
    return statement.name();
  }

  @Override
  public final State state() {
    return closed || failure().isPresent() ? State.CLOSED : State.OPEN;
  }

  @Override
  public final String detail() {
    return failure()
        .map(cause -> "(it " + cause + ")")
        .orElseGet(() -> "PORT " + port().number() + " OF " + port().address());
  }

  @Override
  public final String ownSymbol() {
    return statement.get(DriverParameters.DRVCHAR);
  }

  @Override
  public final List<Attribute> parameters() {
    return Statement.attributes(this::statement, this::alter);
  }

  @Override
  public final List<Attribute> statistics() {
    return Stream.concat(Stream.of(AbsentDriver.configured(true)), counts().stream()).toList();
  }

  @Override
  public final LineOptions options() {
    return LinkSettings.options(statement);
  }
}
