package io.adamesh.driver.tcpi.internal;

import io.adamesh.api.Loop;
import io.adamesh.api.NodeInfo;
import io.adamesh.api.Registration;
import io.adamesh.api.Text;
import io.adamesh.api.driver.Link;
import io.adamesh.api.driver.Retry;
import io.adamesh.api.operator.Attribute;
import io.adamesh.api.operator.CommandException;
import io.adamesh.deck.LinkParameters;
import io.adamesh.deck.SafMode;
import io.adamesh.deck.Statement;
import io.adamesh.deck.driver.LinkSettings;
import io.netty.channel.Channel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A link to one neighbour. It has at most one connection, which either end may have dialled. Its
 * connections run on any loop, so it locks; it never waits while it holds the lock.
 */
final class NodeLink implements Link, NodeConnection.Owner {
  /** A link that lasts this long has worked, so its count of retries starts again. */
  private static final Duration SETTLED = Duration.ofSeconds(2);

  final Statement settings;
  private final TcpiDriver driver;
  private final String name;
  private final boolean defined;
  private final Retry restart;
  private final Loop loop;
  private final LinkCounters counters = new LinkCounters();

  private @Nullable LinkPeer current;
  private @Nullable NodeConnection outgoing;
  private long connectedNanos;
  private boolean dialling;

  /** Whether this end should keep the link up: since ACQUIRE or CONNECT, and until DISCONNECT. */
  private boolean wanted;

  private int retries;
  private Registration retry = () -> {};
  private String lastCause = "";

  /** A link that is {@code defined} by its own statement, or else has a model's settings. */
  NodeLink(TcpiDriver driver, String name, Statement settings, boolean defined) {
    this.driver = driver;
    this.name = name;
    this.settings = settings;
    this.defined = defined;
    restart = LinkSettings.restart(driver.deck, settings);
    loop = driver.network.controlLoop();
  }

  /** The node at the other end, or null. */
  synchronized @Nullable NodeInfo partner() {
    return current == null ? null : current.node();
  }

  @Override
  public synchronized void connect() {
    if (!defined || LinkSettings.host(settings).isEmpty()) {
      throw new CommandException(
          "AMH0304E: Link " + name + " has no address to dial; only its partner can connect it");
    }
    wanted = true;
    retries = 0;
    dial();
  }

  @Override
  public void disconnect() {
    close("link " + name + " was disconnected by an operator");
  }

  /** Ends the link's connections, and stops dialling. */
  void close(String cause) {
    List<NodeConnection> connections = new ArrayList<>();
    synchronized (this) {
      wanted = false;
      retry.close();
      Optional.ofNullable(current).map(LinkPeer::connection).ifPresent(connections::add);
      Optional.ofNullable(outgoing).ifPresent(connections::add);
    }
    connections.forEach(connection -> connection.close(cause));
  }

  private synchronized void dial() {
    retry.close();
    if (wanted && current == null && !dialling) {
      dialling = true;
      // From the loop, so that the answer is handled there before anything is read.
      loop.execute(
          () ->
              driver
                  .network
                  .connect(
                      loop,
                      LinkSettings.host(settings).orElseThrow(),
                      settings.get(LinkParameters.SERVERID))
                  .whenComplete(this::onDialled));
    }
  }

  private synchronized void onDialled(Channel channel, @Nullable Throwable fault) {
    if (fault != null) {
      dialling = false;
      onDown(Text.causeOf(fault), /* wasUp= */ false);
    } else if (wanted) {
      NodeConnection connection = new NodeConnection(channel, loop, this);
      outgoing = connection;
      channel.pipeline().addLast(connection);
      connection.greet(hello());
    } else {
      dialling = false;
      channel.close();
    }
  }

  @Override
  public void onHello(NodeConnection connection, Hello hello) {
    adopt(connection, hello, /* dialled= */ true, /* secured= */ false);
  }

  /**
   * Makes a connection this link's, or closes it. Call it on the connection's loop.
   *
   * @param secured whether its calls must be checked even if this link does not say so
   */
  synchronized void adopt(
      NodeConnection connection, Hello hello, boolean dialled, boolean secured) {
    String expected =
        defined
            ? settings.find(LinkParameters.ADJNODE).orElse(hello.node().name())
            : hello.node().name();
    if (!expected.equals(hello.node().name())) {
      connection.close(
          "link " + name + " expects node " + expected + ", not " + hello.node().name());
      return;
    }
    LinkPeer old = current;
    if (old != null && !yieldsTo(old, hello.node(), dialled)) {
      boolean twin =
          old.node().name().equals(hello.node().name()) && !old.node().equals(hello.node());
      connection.close(
          "link "
              + name
              + " is already connected to "
              + (twin ? "another node named " : "node ")
              + old.node().name());
      return;
    }
    if (dialled) {
      dialling = false;
      outgoing = null;
    } else {
      connection.greet(hello());
    }
    // Where only one end gives a WEIGHT, both use it, so that calls and replies take the same way.
    int weight =
        settings.isGiven(LinkParameters.WEIGHT) || hello.weight() == 0
            ? settings.get(LinkParameters.WEIGHT)
            : hello.weight();
    LinkPeer peer =
        new LinkPeer(
            connection,
            hello.node(),
            name,
            weight,
            secured || settings.get(LinkParameters.SAF) != SafMode.N,
            dialled);
    current = peer;
    connectedNanos = loop.nanoTime();
    counters.connected();
    driver.messages.issue(
        "AMH0301I",
        "Link "
            + name
            + " is connected to node "
            + hello.node().name()
            + " at "
            + connection.address());
    if (old != null) {
      // First, and not on the old one's loop: ULINK=Y would refuse the new one as a second link.
      old.connection().leaveMesh();
      old.close("a newer connection replaced it");
    }
    connection.join(settings, counters, () -> driver.mesh.attach(peer));
  }

  /**
   * A partner that dials again knows that the old connection is dead. When both ends dial at once,
   * both keep the connection that the node with the lower ID dialled. Another incarnation may be a
   * second node with a copy of the deck, so it has to wait until the old connection has ended.
   */
  private boolean yieldsTo(LinkPeer old, NodeInfo node, boolean dialled) {
    boolean thisIsLower = driver.node.info().id() < node.id();
    return old.node().equals(node) && (old.dialled() == dialled || dialled == thisIsLower);
  }

  @Override
  public synchronized void onEnd(NodeConnection connection, String cause) {
    if (connection.equals(outgoing)) {
      outgoing = null;
      dialling = false;
      onDown(cause, /* wasUp= */ false);
    } else if (current != null && connection.equals(current.connection())) {
      current = null;
      if (loop.nanoTime() - connectedNanos >= SETTLED.toNanos()) {
        retries = 0;
      }
      onDown(cause, /* wasUp= */ true);
    }
  }

  private void onDown(String cause, boolean wasUp) {
    if (current != null) {
      return;
    }
    boolean again = wanted && restart.allowsAnother(retries++);
    if (wasUp || !again || !cause.equals(lastCause)) {
      String next =
          again
              ? "; dialling again every " + restart.interval().toSeconds() + " s"
              : "; RESTART allows no more tries, but CONNECT " + name + " makes one";
      driver.messages.issue(
          "AMH0302W",
          "Link "
              + name
              + (wasUp ? " is disconnected: " : " cannot connect: ")
              + cause
              + (wanted ? next : ""));
    }
    lastCause = cause;
    retry.close();
    if (again) {
      retry = loop.schedule(restart.interval(), this::dial);
    }
  }

  private Hello hello() {
    return new Hello(
        driver.node.info(),
        driver.port(),
        settings.isGiven(LinkParameters.WEIGHT) ? settings.get(LinkParameters.WEIGHT) : 0);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String driver() {
    return driver.name();
  }

  @Override
  public synchronized State state() {
    if (current != null) {
      return State.ACTIVE;
    }
    return dialling ? State.CONNECTING : State.OPEN;
  }

  @Override
  public synchronized String detail() {
    if (current != null) {
      return "NODE "
          + current.node().name()
          + " AT "
          + current.connection().address()
          + " WEIGHT "
          + current.weight();
    }
    return lastCause.isEmpty() ? "" : "(" + lastCause + ")";
  }

  @Override
  public List<Attribute> attributes() {
    return Stream.concat(settings.attributes().stream(), counters.attributes().stream()).toList();
  }
}
