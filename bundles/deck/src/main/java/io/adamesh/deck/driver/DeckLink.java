package io.adamesh.deck.driver;

import io.adamesh.api.driver.LineMonitor;
import io.adamesh.api.driver.LineOptions;
import io.adamesh.api.driver.Link;
import io.adamesh.api.operator.Attribute;
import io.adamesh.api.operator.CommandException;
import io.adamesh.deck.LinkParameters;
import io.adamesh.deck.Parameter;
import io.adamesh.deck.SafMode;
import io.adamesh.deck.Statement;
import io.adamesh.deck.driver.LinkNotes.Order;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A link of a {@link DeckDriver}: its settings, and what an operator last ordered. An order
 * outlasts an update of the driver's bundle. A subclass adds the connections, and guards them with
 * the link's own lock, which nobody holds while waiting.
 */
public abstract class DeckLink implements Link {
  private final DeckDriver<?> owner;
  private final String name;
  private final boolean defined;
  private volatile Statement settings;
  private volatile LineMonitor monitor = LineMonitor.NONE;
  private volatile Order order;
  private volatile boolean suspended;
  private final LinkNotes notes;

  /** What ALTER has changed on a link that has no statement, and that its model cannot undo. */
  private final Set<Parameter<?>> altered = new HashSet<>();

  /** A link that is {@code defined} by its own statement, or else has a model's settings. */
  protected DeckLink(DeckDriver<?> owner, String name, Statement settings, boolean defined) {
    this.owner = owner;
    this.name = name;
    this.defined = defined;
    notes = new LinkNotes(owner, name, defined);
    LinkNotes.Entry noted = notes.read();
    order = noted.order();
    suspended = noted.suspended();
    this.settings = settings.altered(noted.alterations(), /* closed= */ true);
    altered.addAll(this.settings.differencesFrom(settings));
  }

  /** Where the link stands while nothing bars it. */
  protected abstract State connectionState();

  /** Ends the link's connections, and any dialling. */
  protected abstract void cut(String cause);

  /** Acts on the settings and on {@link #isWanted} as they are now. */
  protected abstract void follow();

  /** Keeps calls back or lets them go, as {@link #isSuspended} now says. It may wait. */
  protected void onSuspension() {}

  /** Ends the connections because the driver stops, which may be back in a moment. */
  protected void interrupt() {
    cut("the driver was stopped");
  }

  /** Ends the connections because the link is no longer listed. */
  protected void onRemoved() {
    cut("link " + name + " was removed");
  }

  public final Statement settings() {
    return settings;
  }

  /** Whether it has a LINK statement of its own. */
  public final boolean isDefined() {
    return defined;
  }

  /** Whether calls that come in must pass a security check. */
  public final boolean isSecured() {
    return settings.get(LinkParameters.SAF) != SafMode.N;
  }

  public final LineMonitor monitor() {
    return monitor;
  }

  /** It stays so when its partner connects anew, until an operator resumes or disconnects it. */
  public final boolean isSuspended() {
    return suspended;
  }

  /** Whether it must refuse a connection. */
  public final boolean isBarred() {
    return owner.isClosed() || order == Order.DISABLE || order == Order.CLOSE;
  }

  /** Whether this end should keep the link up: since ACQUIRE or CONNECT, and until DISCONNECT. */
  protected final boolean isWanted() {
    return defined
        && !owner.isClosed()
        && LinkSettings.host(settings).isPresent()
        && (order == Order.CONNECT
            || (order == Order.NONE && settings.get(LinkParameters.ACQUIRE)));
  }

  @Override
  public void connect() {
    if (owner.isClosed()) {
      throw new CommandException("AMH0153E: DRIVER " + owner.name() + " is closed");
    }
    obey(Order.CONNECT);
  }

  @Override
  public final void disconnect() {
    if (!isBarred()) {
      obey(Order.DISCONNECT);
    }
    cutAndTell("link " + name + " was disconnected by an operator");
  }

  @Override
  public final void disable() {
    obey(Order.DISABLE);
    cutAndTell("link " + name + " was disabled by an operator");
  }

  @Override
  public final void close() {
    obey(Order.CLOSE);
    cutAndTell("link " + name + " was closed by an operator");
  }

  @Override
  public final void enable() {
    open();
  }

  @Override
  public final void open() {
    if (order == Order.DISABLE || order == Order.CLOSE) {
      obey(Order.DISCONNECT);
    }
  }

  @Override
  public final void alter(String parameters) {
    boolean closed = isBarred() || state() == State.MODEL;
    if (defined) {
      owner.host().configuration().change(now -> now.altered(part(), parameters, closed));
      return;
    }
    synchronized (this) {
      Statement next = settings.altered(parameters, closed);
      altered.addAll(next.differencesFrom(settings));
      settings = next;
      note();
    }
    follow();
    owner.onLinksChanged();
  }

  @Override
  public final void suspend() {
    setSuspended(State.ACTIVE, true);
  }

  @Override
  public final void resume() {
    setSuspended(State.SUSPENDED, false);
  }

  private void setSuspended(State needed, boolean on) {
    synchronized (this) {
      State now = state();
      if (now != needed) {
        throw new CommandException("AMH0154E: Link " + name + " is " + now + ", not " + needed);
      }
      suspended = on;
      note();
    }
    onSuspension();
  }

  private synchronized void note() {
    notes.write(new LinkNotes.Entry(order, suspended, settings.written(altered)));
    monitor.changed();
  }

  private synchronized void obey(Order next) {
    if (state() == State.MODEL) {
      throw new CommandException("AMH0151E: Link " + name + " is a model, and has no connections");
    }
    order = next;
    note();
  }

  final void cutAndTell(String cause) {
    cut(cause);
    synchronized (this) {
      suspended = false;
      note();
    }
  }

  /** A driver that is opened starts afresh, but leaves disabled links as they are. */
  final synchronized void reopen() {
    if (order == Order.DISCONNECT || order == Order.CLOSE) {
      order = Order.NONE;
    }
    note();
  }

  final synchronized void take(Statement next) {
    settings = next.withValuesOf(settings, altered);
    monitor.changed();
  }

  final synchronized boolean isAltered() {
    return !altered.isEmpty();
  }

  final void list() {
    monitor = owner.host().node().addLink(this);
  }

  final void unlist() {
    monitor.close();
  }

  final void remove() {
    order = Order.CLOSE;
    unlist();
    forgetOrder();
    onRemoved();
  }

  final void forgetOrder() {
    notes.write(LinkNotes.Entry.NOTHING);
  }

  private String part() {
    return "LINK " + name;
  }

  @Override
  public final String name() {
    return name;
  }

  @Override
  public final String driver() {
    return owner.name();
  }

  @Override
  public State state() {
    if (isBarred()) {
      return order == Order.DISABLE ? State.DISABLED : State.CLOSED;
    }
    return suspended ? State.SUSPENDED : connectionState();
  }

  @Override
  public final List<Attribute> parameters() {
    return Statement.attributes(this::settings, this::alter);
  }

  @Override
  public final LineOptions options() {
    return LinkSettings.options(settings);
  }
}
