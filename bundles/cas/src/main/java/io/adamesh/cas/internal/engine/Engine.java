package io.adamesh.cas.internal.engine;

import com.hazelcast.cluster.Address;
import com.hazelcast.cluster.Member;
import com.hazelcast.config.Config;
import com.hazelcast.core.ExecutionCallback;
import com.hazelcast.core.HazelcastInstance;
import com.hazelcast.instance.AddressPicker;
import com.hazelcast.instance.impl.DefaultNodeContext;
import com.hazelcast.instance.impl.HazelcastInstanceFactory;
import com.hazelcast.instance.impl.Node;
import com.hazelcast.internal.server.Server;
import com.hazelcast.internal.server.tcp.LocalAddressRegistry;
import com.hazelcast.internal.server.tcp.ServerSocketRegistry;
import com.hazelcast.map.IMap;
import io.adamesh.api.Loop;
import io.adamesh.api.Messages;
import io.adamesh.api.Registration;
import io.adamesh.api.Text;
import io.adamesh.api.coordinator.SessionDirectory;
import io.adamesh.api.driver.Network;
import io.netty.channel.Channel;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * This member's cluster engine. It starts on a thread of its own, and what is asked of it before
 * then waits its turn.
 */
public final class Engine implements Members, SessionDirectory, Registration {
  /** Longer than it takes to find a silent member dead. */
  private static final Duration NOTE_PATIENCE = Duration.ofSeconds(20);

  private static final Duration STOP_PATIENCE = Duration.ofSeconds(40);
  private static final int MOST_WAITING = 65_536;

  final BiFunction<Lane, List<String>, List<String>> errands;
  private final GroupSettings settings;
  private final Network network;
  private final Messages messages;
  private final Network.Listening port;

  /**
   * Even the engine's asynchronous methods wait while it looks for a partition's owner, so no loop
   * calls one.
   */
  private final ThreadPoolExecutor thread;

  private volatile CompletableFuture<HazelcastInstance> instance = new CompletableFuture<>();
  private volatile @Nullable MemberConnections connections;
  private volatile boolean closed;

  /**
   * Opens the port and begins to join.
   *
   * @param place of the GROUP statement
   * @param errands runs what {@link #send} brings, on a thread that may wait
   */
  public Engine(
      GroupSettings settings,
      String place,
      Network network,
      Messages messages,
      BiFunction<Lane, List<String>, List<String>> errands) {
    this.settings = settings;
    this.network = network;
    this.messages = messages;
    this.errands = errands;
    thread =
        new ThreadPoolExecutor(
            1,
            1,
            0,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(MOST_WAITING),
            threads("adamesh-group-engine"));
    port = network.listen(settings.port(place), this::onAccepted);
    thread.execute(this::join);
  }

  /** Daemon threads on which the engine finds this bundle's classes. */
  public static ThreadFactory threads(String name) {
    return task -> {
      Thread made = new Thread(task, name);
      made.setDaemon(true);
      made.setContextClassLoader(Engine.class.getClassLoader());
      return made;
    };
  }

  /**
   * Completes when this member has joined the others or begun a group, with the number of sessions
   * that have notes.
   */
  public CompletableFuture<Integer> joined() {
    return instance.thenCompose(
        any ->
            ask(
                    NOTE_PATIENCE,
                    running -> CompletableFuture.completedFuture(sessions(running).size()))
                .exceptionally(unknown -> 0));
  }

  /**
   * Starts again if the engine did not start, or has stopped itself as it does when a merge fails.
   * Returns whether it had to.
   */
  public boolean revive() {
    if (closed || !instance.isDone() || running().isPresent()) {
      return false;
    }
    instance = new CompletableFuture<>();
    thread.execute(this::join);
    return true;
  }

  /** The address of each member that is joined, by node name, oldest first. */
  public Map<String, InetSocketAddress> addresses() {
    Map<String, InetSocketAddress> found = new LinkedHashMap<>();
    members()
        .forEach(
            member ->
                found.put(member.getAttribute(EngineConfig.NODE_NAME), member.getSocketAddress()));
    return found;
  }

  @Override
  public List<String> names() {
    return members().stream().map(member -> member.getAttribute(EngineConfig.NODE_NAME)).toList();
  }

  @Override
  public CompletableFuture<List<String>> send(
      String name, Lane lane, List<String> words, Duration patience) {
    Optional<Member> member =
        members().stream()
            .filter(any -> name.equals(any.getAttribute(EngineConfig.NODE_NAME)))
            .findFirst();
    if (member.isEmpty()) {
      return CompletableFuture.failedFuture(
          new IllegalStateException(
              "member " + name + " of group " + settings.name() + " cannot be reached"));
    }
    return this.<ArrayList<String>>ask(
            patience,
            running -> {
              CompletableFuture<ArrayList<String>> answer = new CompletableFuture<>();
              running
                  .getExecutorService(lane.name())
                  .submitToMember(new Errand(lane, words), member.get(), completing(answer));
              return answer;
            })
        .thenApply(Errand::unwrap);
  }

  @Override
  public CompletableFuture<Taken> take(String key) {
    long now = Note.nowMicros();
    return ask(NOTE_PATIENCE, running -> sessions(running).submitToKey(key, NoteChange.take(now)))
        .whenComplete((old, fault) -> report("CAS012E", "SESSION STATUS NOT READ", fault))
        .thenApply(old -> Note.outcome(old, now));
  }

  @Override
  public CompletableFuture<Boolean> write(String key, long fence, long serial, byte[] notes) {
    return ask(
            NOTE_PATIENCE,
            running ->
                sessions(running).submitToKey(key, NoteChange.write(Note.of(fence, serial, notes))))
        .whenComplete((old, fault) -> report("CAS014E", "SESSION UPDATE FAILED", fault))
        .thenApply(old -> old == null || Note.fenceOf(old) <= fence);
  }

  /** Leaves the group and gives up the port. It waits, so never do it on a loop. */
  @Override
  public void close() {
    closed = true;
    // On the engine's thread, after a start that is under way, and since it leaves values with each
    // thread that calls it.
    thread.getQueue().clear();
    thread.execute(() -> instance.thenAccept(HazelcastInstance::shutdown));
    thread.shutdown();
    try {
      thread.awaitTermination(STOP_PATIENCE.toSeconds(), TimeUnit.SECONDS);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
    port.close();
  }

  private void join() {
    try {
      SteadyClock.install();
      Config config = EngineConfig.of(settings);
      config.getUserContext().put(Errand.ENGINE, this);
      String name = "adamesh-" + settings.node() + "-" + settings.own().getPort();
      instance.complete(
          HazelcastInstanceFactory.newHazelcastInstance(config, name, new OwnSockets()));
    } catch (RuntimeException | LinkageError fault) {
      instance.completeExceptionally(fault);
    }
  }

  private void onAccepted(Channel channel) {
    MemberConnections now = connections;
    if (now == null) {
      channel.close();
    } else {
      now.onAccepted(channel);
    }
  }

  private Set<Member> members() {
    return running().map(any -> any.getCluster().getMembers()).orElse(Set.of());
  }

  private Optional<HazelcastInstance> running() {
    CompletableFuture<HazelcastInstance> now = instance;
    return now.isDone() && !now.isCompletedExceptionally() && !closed
        ? Optional.of(now.join()).filter(any -> any.getLifecycleService().isRunning())
        : Optional.empty();
  }

  private <T extends @Nullable Object> CompletableFuture<T> ask(
      Duration patience, Function<HazelcastInstance, CompletionStage<T>> question) {
    CompletableFuture<T> result = new CompletableFuture<>();
    try {
      thread.execute(
          () -> {
            if (!result.isDone()) {
              instance
                  .thenCompose(running -> question.apply(running))
                  .whenComplete(
                      (answer, fault) -> {
                        if (fault == null) {
                          result.complete(answer);
                        } else {
                          result.completeExceptionally(fault);
                        }
                      });
            }
          });
    } catch (RejectedExecutionException full) {
      return CompletableFuture.failedFuture(
          new IllegalStateException(
              "the group's engine is stopping, or " + MOST_WAITING + " requests wait for it"));
    }
    // The JDK's own timer would keep this bundle loaded, if it were the first to use it.
    Loop loop = network.controlLoop();
    loop.execute(
        () -> {
          Registration timer =
              loop.schedule(
                  patience,
                  () ->
                      result.completeExceptionally(
                          new TimeoutException(
                              "group "
                                  + settings.name()
                                  + " did not answer in "
                                  + patience.toMillis()
                                  + " ms")));
          result.whenComplete((answer, fault) -> loop.execute(timer::close));
        });
    return result;
  }

  private void report(String id, String what, @Nullable Throwable fault) {
    if (fault != null && !closed) {
      messages.issue(id, what + ": " + Text.causeOf(fault));
    }
  }

  private static IMap<String, byte[]> sessions(HazelcastInstance running) {
    return running.getMap(EngineConfig.SESSIONS);
  }

  private static <T> ExecutionCallback<T> completing(CompletableFuture<T> result) {
    return new ExecutionCallback<>() {
      @Override
      public void onResponse(T answer) {
        result.complete(answer);
      }

      @Override
      public void onFailure(Throwable fault) {
        result.completeExceptionally(fault);
      }
    };
  }

  private final class OwnSockets extends DefaultNodeContext {
    @Override
    public AddressPicker createAddressPicker(Node node) {
      return new FixedAddress(new Address(settings.own()));
    }

    @Override
    public Server createServer(
        Node node, ServerSocketRegistry sockets, LocalAddressRegistry addresses) {
      MemberConnections made = new MemberConnections(node, addresses, settings, network, messages);
      connections = made;
      return made.getServer();
    }
  }
}
