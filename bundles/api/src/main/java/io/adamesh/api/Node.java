package io.adamesh.api;

import io.adamesh.api.cache.Leases;
import io.adamesh.api.cache.Standing;
import io.adamesh.api.call.Caller;
import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Filter;
import io.adamesh.api.call.ReplyListener;
import io.adamesh.api.call.Session;
import io.adamesh.api.coordinator.Moves;
import io.adamesh.api.coordinator.Supervision;
import io.adamesh.api.driver.ClientSession;
import io.adamesh.api.driver.Driver;
import io.adamesh.api.driver.LineMonitor;
import io.adamesh.api.driver.Link;
import io.adamesh.api.targets.Server;
import io.adamesh.api.targets.Target;
import io.adamesh.api.targets.TargetInfo;
import io.adamesh.api.transactions.Transactions;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The running node, as a service. Any thread may call it unless a method says otherwise. */
public interface Node {
  /** Who this node is. */
  NodeInfo info();

  /** The largest frame that the node carries, in either direction. */
  int maxFrameBytes();

  /**
   * Starts the session of a client that has connected. Call it on the loop that is named.
   *
   * @param replies gets the one reply to each call, on that loop
   */
  ClientSession openSession(Loop loop, Caller caller, ReplyListener replies);

  /**
   * Makes a target reachable, here and in the network. Closing the result closes each of the
   * target's conversations.
   *
   * @throws IllegalStateException if the ID is taken; the message says by what
   */
  Registration addTarget(Target target);

  /** Tells the network that the info of a target of this node has changed. Its sessions go on. */
  void announce(Target target);

  /**
   * Makes a name known to the network, until the result is closed or the target is removed.
   *
   * @throws IllegalStateException if this node lacks the target, or any node has such a server
   */
  Registration addServer(int target, String name);

  /** The named servers of all nodes. */
  List<Server> servers();

  /**
   * Whether this ID is, or since the node started ever was, that of a target on any node. A target
   * that is down for a while must not be taken for one that does not exist.
   */
  boolean hasSeenTarget(int id);

  /** Whether TRANSLATE or PARTITION gives this ID a meaning here, even if no target has it. */
  boolean isSourceDatabase(int id);

  /** What is known of a target of any node, or null. It makes no garbage, so a filter may ask. */
  @Nullable TargetInfo targetInfo(int id);

  /** A target of this node, or null, for a filter to ask what it is like. Do not keep it. */
  @Nullable Target ownTarget(int id);

  /** The link of this name, of any driver. */
  Optional<Link> link(String name);

  /** Counts and logs a call that a driver had to answer itself. */
  void report(Caller caller, int target, Failure failure);

  /** Puts a filter in the chain. Registering it as a service does the same. */
  Registration addFilter(Filter filter);

  /** What the coordinator needs of the node. */
  Supervision supervision();

  /** What CAS needs to let sessions move. */
  Moves moves();

  /** What keeps caches in step with the targets. */
  Leases leases();

  /** What a transaction manager needs of the node. */
  Transactions transactions();

  /** What a session of this node's clients has at a target, or null if there is no such target. */
  @Nullable Standing standing(Session session, int target);

  /** Gives a driver its operator commands and its MBean. */
  LineMonitor addDriver(Driver driver);

  /** Lists a link in DISPLAY LINKS, and gives it its commands and its MBean. */
  LineMonitor addLink(Link link);

  /**
   * Notes that last as long as the node, so that a bundle finds them again after its update.
   * Whoever adds one removes it when it no longer holds. Begin a key with the part that it is
   * about.
   */
  Map<String, String> notes();
}
