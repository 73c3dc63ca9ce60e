package io.adamesh.driver.tcpi.internal;

import io.adamesh.api.Loop;
import io.adamesh.api.NodeInfo;
import io.adamesh.api.operator.Attribute;
import io.adamesh.api.operator.CommandException;
import io.adamesh.deck.DriverParameters;
import io.adamesh.deck.LinkParameters;
import io.adamesh.deck.Statement;
import io.adamesh.deck.driver.DeckLink;
import io.adamesh.deck.driver.LinkSettings;
import java.net.InetAddress;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A link to one neighbour. It has at most one connection, which either end may have dialled. */
final class NodeLink extends DeckLink implements NodeConnection.Owner {
  /** A link that lasts this long has worked, so its count of retries starts again. */
  private static final Duration SETTLED = Duration.ofSeconds(2);

  private final TcpiDriver driver;
  private final Loop loop;
  private final Dialler dialler;
  private final AtomicLong connects = new AtomicLong();
  private @Nullable Joined joined;

  /** The node that is at the other end, or was last. */
  private String partnerName = "";

  /** What that node calls the link. */
  private String partnerLink = "";

  /** The address and port that the settings named when they were last acted on. */
  private String way;

  private String lastCause = "";

  /** A connection that carries packets, and what its two ends last said of themselves. */
  private static final class Joined {
    final LinkPeer peer;
    final long sinceNanos;
    Hello ours;
    Hello theirs;

    Joined(LinkPeer peer, long sinceNanos, Hello ours, Hello theirs) {
      this.peer = peer;
      this.sinceNanos = sinceNanos;
      this.ours = ours;
      this.theirs = theirs;
    }
  }

  NodeLink(TcpiDriver driver, String name, Statement settings, boolean defined) {
    super(driver, name, settings, defined);
    this.driver = driver;
    loop = driver.host().network().controlLoop();
    dialler = new Dialler(this, driver);
    way = wayOf(settings);
  }

  synchronized boolean hasPartner() {
    return joined != null;
  }

  synchronized String partnerName() {
    return partnerName;
  }

  /** Whether the link that sent this HELLO is at the other end, or was last. */
  synchronized boolean isPairedWith(Hello hello) {
    return partnerName.equals(hello.node().name()) && partnerLink.equals(hello.link());
  }

  /** Whether ADJNODE lets a node of this name be at the other end. */
  boolean admits(String node) {
    return !isDefined() || settings().find(LinkParameters.ADJNODE).orElse(node).equals(node);
  }

  /** Whether ADJNODE keeps this link for a node of this name. */
  boolean isKeptFor(String node) {
    return isDefined() && settings().isGiven(LinkParameters.ADJNODE) && admits(node);
  }

  boolean demandsTls() {
    return settings().get(LinkParameters.TLS);
  }

  synchronized boolean needsDialling() {
    return isWanted() && joined == null;
  }

  @Override
  public synchronized void connect() {
    boolean hasAddress = isDefined() && LinkSettings.host(settings()).isPresent();
    if (!hasAddress && !isBarred()) {
      throw new CommandException(
          "AMH0304E: Link " + name() + " has no address to dial; only its partner can connect it");
    }
    super.connect();
    dialler.start();
  }

  @Override
  protected synchronized void onSuspension() {
    if (joined != null) {
      joined.peer.connection.setSuspended(isSuspended());
    }
  }

  @Override
  protected void cut(String cause) {
    cut(cause, /* returning= */ false);
  }

  @Override
  protected void interrupt() {
    cut("the driver was stopped", /* returning= */ true);
  }

  /** The connection is let go at once, so that a CONNECT which follows finds the link free. */
  private synchronized void cut(String cause, boolean returning) {
    dialler.stop(cause);
    Joined was = joined;
    if (was != null) {
      joined = null;
      was.peer.connection.leaveMesh();
      was.peer.connection.close(cause, returning);
      tell(" is disconnected: " + cause);
      lastCause = cause;
      monitor().changed();
    }
  }

  @Override
  protected synchronized void follow() {
    String before = way;
    way = wayOf(settings());
    if (isDefined() && (!way.equals(before) || (joined != null && !admits(partnerName)))) {
      cut("link " + name() + " now leads elsewhere");
    }
    if (joined != null && demandsTls() && !joined.peer.connection.hasTls()) {
      cut("link " + name() + " now demands TLS");
    }
    if (joined != null) {
      joined.peer.agree(settings(), joined.theirs);
      if (!hello().equals(joined.ours)) {
        joined.ours = hello();
        joined.peer.connection.greet(joined.ours);
      }
    }
    dialler.start();
  }

  /** Asks again whether the calls of a partner that dialled in must be checked. */
  synchronized void reviewSecurity(Predicate<InetAddress> mustBeChecked) {
    if (joined != null && !joined.peer.dialled) {
      joined.peer.suspect = mustBeChecked.test(joined.peer.connection.host());
    }
  }

  @Override
  public void onHello(NodeConnection connection, Hello hello) {
    adopt(connection, hello, /* dialled= */ true, /* suspect= */ false);
  }

  /**
   * Makes a connection this link's, or closes it. Call it on the connection's loop.
   *
   * @param suspect whether its calls must be checked even if this link does not say so
   */
  synchronized void adopt(
      NodeConnection connection, Hello hello, boolean dialled, boolean suspect) {
    Optional<String> objection = objectionTo(hello.node(), dialled, connection.hasTls());
    if (objection.isPresent() || (dialled && !dialler.finish(connection))) {
      connection.close(objection.orElse("link " + name() + " no longer wants the connection"));
      return;
    }
    Joined old = joined;
    Joined now =
        new Joined(
            new LinkPeer(this, connection, hello.node(), dialled), loop.nanoTime(), hello(), hello);
    now.peer.suspect = suspect;
    now.peer.agree(settings(), hello);
    connection.greet(now.ours);
    joined = now;
    partnerName = hello.node().name();
    partnerLink = hello.link();
    connection.setSuspended(isSuspended());
    connects.incrementAndGet();
    driver
        .host()
        .messages()
        .issue(
            "AMH0301I",
            "Link "
                + name()
                + " is connected to node "
                + partnerName
                + " at "
                + connection.address());
    if (old != null) {
      // First, and not on the old one's loop: ULINK=Y would refuse the new one as a second link.
      old.peer.connection.leaveMesh();
      old.peer.close("a newer connection replaced it");
    }
    connection.join(monitor(), again -> onNewTerms(now, again), () -> driver.mesh.attach(now.peer));
    monitor().changed();
  }

  private synchronized void onNewTerms(Joined with, Hello hello) {
    with.theirs = hello;
    with.peer.agree(settings(), hello);
  }

  private Optional<String> objectionTo(NodeInfo node, boolean dialled, boolean tls) {
    if (isBarred()) {
      return Optional.of("link " + name() + " of node " + driver.node().name() + " is " + state());
    }
    if (demandsTls() && !tls) {
      return Optional.of("link " + name() + " of node " + driver.node().name() + " demands TLS");
    }
    if (!admits(node.name())) {
      return Optional.of(
          "link "
              + name()
              + " expects node "
              + settings().get(LinkParameters.ADJNODE)
              + ", not "
              + node.name());
    }
    if (joined == null || yieldsTo(joined.peer, node, dialled)) {
      return Optional.empty();
    }
    boolean twin = partnerName.equals(node.name()) && !joined.peer.node().equals(node);
    return Optional.of(
        twin
            ? "NET0108: link "
                + name()
                + " is already connected to another node named "
                + partnerName
            : "link " + name() + " is already connected to node " + partnerName);
  }

  /**
   * A partner that dials again knows that the old connection is dead. When both ends dial at once,
   * both keep the connection that the node with the lower ID dialled. Another incarnation may be a
   * second node with a copy of the deck, so it has to wait until the old connection has ended.
   */
  private boolean yieldsTo(LinkPeer old, NodeInfo node, boolean dialled) {
    boolean thisIsLower = driver.node().id() < node.id();
    return old.node().equals(node) && (old.dialled == dialled || dialled == thisIsLower);
  }

  @Override
  public synchronized void onEnd(NodeConnection connection, String cause) {
    if (dialler.finish(connection)) {
      onDown(cause, /* wasUp= */ false);
    } else if (joined != null && connection.equals(joined.peer.connection)) {
      if (loop.nanoTime() - joined.sinceNanos >= SETTLED.toNanos()) {
        dialler.onSettled();
      }
      if (connection.partnerReturns()) {
        dialler.expectPartnerBack();
      } else {
        dialler.stopExpectingPartner();
      }
      joined = null;
      onDown(cause, /* wasUp= */ true);
    }
  }

  synchronized void onDown(String cause, boolean wasUp) {
    if (joined != null) {
      return;
    }
    Optional<String> next = isWanted() ? dialler.retry() : Optional.empty();
    if (wasUp || next.isEmpty() || !cause.equals(lastCause)) {
      String plan =
          next.orElse("RESTART allows no more tries, but CONNECT " + name() + " makes one");
      tell(
          (wasUp ? " is disconnected: " : " cannot connect: ")
              + cause
              + (isWanted() ? "; " + plan : ""));
    }
    lastCause = cause;
    monitor().changed();
  }

  private void tell(String loss) {
    driver.host().messages().issue("AMH0302W", "Link " + name() + loss);
  }

  Hello hello() {
    Statement settings = settings();
    return new Hello(
        driver.node(),
        driver.statement().get(DriverParameters.SERVERID),
        settings.isGiven(LinkParameters.WEIGHT) ? settings.get(LinkParameters.WEIGHT) : 0,
        settings.get(LinkParameters.COMPRESS),
        name());
  }

  private static String wayOf(Statement settings) {
    return LinkSettings.host(settings).orElse("") + " " + settings.get(LinkParameters.SERVERID);
  }

  @Override
  protected synchronized State connectionState() {
    if (joined != null) {
      return State.ACTIVE;
    }
    return dialler.isDialling() ? State.CONNECTING : State.OPEN;
  }

  @Override
  public synchronized String detail() {
    if (joined != null) {
      return "NODE "
          + partnerName
          + " AT "
          + joined.peer.connection.address()
          + " WEIGHT "
          + joined.peer.weight()
          + (joined.peer.connection.hasTls() ? " TLS" : "");
    }
    return lastCause.isEmpty() ? "" : "(" + lastCause + ")";
  }

  @Override
  public List<Attribute> statistics() {
    return List.of(Attribute.counter("Connects", "Times that the link came up", connects::get));
  }
}
