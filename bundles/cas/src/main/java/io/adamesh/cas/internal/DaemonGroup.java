package io.adamesh.cas.internal;

import io.adamesh.api.Messages;
import io.adamesh.api.Registration;
import io.adamesh.api.Text;
import io.adamesh.api.coordinator.Group;
import io.adamesh.api.coordinator.Group.Shared;
import io.adamesh.api.coordinator.SessionDirectory;
import io.adamesh.api.operator.Attribute;
import io.adamesh.cas.internal.engine.Engine;
import io.adamesh.cas.internal.engine.GroupSettings;
import io.adamesh.cas.internal.engine.Members;
import io.adamesh.deck.GroupParameters;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** This node as a member of its group, from the start of the engine to its end. */
final class DaemonGroup implements Group, SessionDirectory, Registration {
  private static final Logger LOG = LoggerFactory.getLogger(DaemonGroup.class);
  private static final String PART = "CAS";
  private static final String STATISTICS = "STATISTICS";
  private static final Duration ROUND = Duration.ofMillis(500);
  private static final Duration RESTART = Duration.ofSeconds(10);
  private static final Duration QUESTION_PATIENCE = Duration.ofSeconds(10);
  private static final Duration STATISTICS_PATIENCE = Duration.ofSeconds(3);

  final GroupSettings settings;
  final Engine engine;
  final Replica replica;
  private final CasHost host;
  private final CompletableFuture<Agreement> agreement = new CompletableFuture<>();
  private final AtomicReference<@Nullable Function<String, List<String>>> handler =
      new AtomicReference<>();
  private final ScheduledExecutorService watcher =
      Executors.newSingleThreadScheduledExecutor(Engine.threads("adamesh-group-watch"));

  /** It has at most one new state waiting, and the conflicts since. */
  private final ThreadPoolExecutor listenerThread =
      new ThreadPoolExecutor(
          1,
          1,
          0,
          TimeUnit.SECONDS,
          new LinkedBlockingQueue<>(),
          Engine.threads("adamesh-group-listener"),
          new ThreadPoolExecutor.DiscardPolicy());

  private List<String> seen = List.of();
  private volatile boolean closed;

  DaemonGroup(GroupSettings settings, String place, CasHost host) {
    this.settings = settings;
    this.host = host;
    replica = new Replica(listenerThread);
    host.health().down(PART, "it is joining group " + settings.name());
    engine = new Engine(settings, place, host.network(), host.messages(), this::onErrand);
    agreement.complete(new Agreement(settings, engine, replica));
    engine.joined().whenCompleteAsync(this::onJoined, watcher);
    watcher.scheduleWithFixedDelay(this::watch, 0, ROUND.toMillis(), TimeUnit.MILLISECONDS);
    watcher.scheduleWithFixedDelay(
        this::revive, RESTART.toMillis(), RESTART.toMillis(), TimeUnit.MILLISECONDS);
  }

  @Override
  public String name() {
    return settings.name();
  }

  @Override
  public List<String> members() {
    List<String> names = engine.names();
    return names.isEmpty() ? List.of(settings.node()) : names;
  }

  @Override
  public CompletableFuture<Shared> replace(long expectedVersion, String text) {
    return agreement.join().replace(expectedVersion, text);
  }

  @Override
  public Registration share(Shared stored, Consumer<Shared> listener, Consumer<String> onConflict) {
    return replica.share(stored, listener, onConflict);
  }

  @Override
  public CompletableFuture<List<String>> ask(String member, String question) {
    return engine.send(member, Members.Lane.QUESTION, List.of(question), QUESTION_PATIENCE);
  }

  @Override
  public Registration answer(Function<String, List<String>> next) {
    handler.set(next);
    return () -> handler.compareAndSet(next, null);
  }

  @Override
  public CompletableFuture<Taken> take(String key) {
    return engine.take(key);
  }

  @Override
  public CompletableFuture<Boolean> write(String key, long fence, long serial, byte[] notes) {
    return engine.write(key, fence, serial, notes);
  }

  /** A member's statistics, in words. */
  CompletableFuture<String> statisticsOf(String member) {
    return engine
        .send(member, Members.Lane.STATE, List.of(STATISTICS), STATISTICS_PATIENCE)
        .thenApply(words -> String.join(" ", words));
  }

  @Override
  public void close() {
    closed = true;
    boolean last = engine.names().size() == 1;
    watcher.shutdownNow();
    engine.close();
    listenerThread.shutdown();
    host.messages()
        .issue(
            last ? "CAS003I" : "AMH1103I",
            last
                ? "POOL " + name() + " DELETED AT " + ownAddress()
                : "This node has left group " + name());
    host.health().up(PART);
  }

  private List<String> onErrand(Members.Lane lane, List<String> words) {
    return switch (lane) {
      case CHANGE -> agreement.join().onChange(words);
      case STATE ->
          Words.text(words, 0).equals(STATISTICS) ? statistics() : agreement.join().onState(words);
      case QUESTION -> {
        Function<String, List<String>> now = handler.get();
        if (now == null) {
          throw new IllegalStateException(
              "the coordinator of member " + settings.node() + " is not running");
        }
        yield now.apply(Words.text(words, 0));
      }
    };
  }

  private List<String> statistics() {
    return Stream.concat(
            Stream.of("ID=" + host.node().info().id(), "SharedVersion=" + replica.head().version()),
            host.node().moves().statistics().stream().map(Attribute::assignment))
        .toList();
  }

  private void onJoined(@Nullable Integer sessions, @Nullable Throwable fault) {
    Messages messages = host.messages();
    if (fault != null) {
      LOG.error("The engine of group {} did not start", name(), fault);
      messages.issue(
          "CAS008S", "CANNOT START THE ENGINE OF GROUP " + name() + ": " + Text.causeOf(fault));
      host.health()
          .down(PART, "the engine of group " + name() + " did not start: " + Text.causeOf(fault));
      return;
    }
    seen = members();
    boolean first = seen.indexOf(settings.node()) == 0;
    messages.issue(
        first ? "CAS001I" : "CAS002I",
        "JOB "
            + settings.node()
            + (first ? " CREATED" : " JOINED")
            + " POOL "
            + name()
            + " AT "
            + ownAddress());
    if (sessions != null && sessions > 0) {
      messages.issue(
          "CAS020W",
          "POOL "
              + name()
              + " RECOVERED FOR JOB "
              + settings.node()
              + " WITH "
              + sessions
              + " SESSIONS");
      messages.issue("CAS018W", "SESSION RECOVERY COMPLETED");
    } else if (first) {
      messages.issue(
          "CAS013I",
          "NO SESSION STATUS RECORD, SESSIONS ARE RECOVERED ONLY FROM THE NODES OF THEIR DATABASES");
    }
    host.health().up(PART);
  }

  private void revive() {
    if (engine.revive()) {
      host.health()
          .down(PART, "the engine of group " + name() + " has stopped, and is being started again");
      engine.joined().whenCompleteAsync(this::onJoined, watcher);
    }
  }

  private void watch() {
    try {
      List<String> now = engine.names();
      if (!closed && !now.isEmpty() && !seen.isEmpty()) {
        tellChanges(now);
        agreement.join().compare();
      }
    } catch (RuntimeException fault) {
      LOG.debug("The members of group {} will be compared again", name(), fault);
    }
  }

  private void tellChanges(List<String> now) {
    String count =
        "; "
            + now.size()
            + " of "
            + settings.members().size()
            + " are active"
            + (now.size() < settings.majority() ? ", which is no majority" : "");
    now.stream()
        .filter(member -> !seen.contains(member))
        .forEach(
            member ->
                host.messages()
                    .issue("AMH1101I", "Member " + member + " has joined group " + name() + count));
    seen.stream()
        .filter(member -> !now.contains(member))
        .forEach(
            member ->
                host.messages()
                    .issue(
                        "AMH1102W",
                        "Member " + member + " of group " + name() + " is gone" + count));
    seen = now;
  }

  private String ownAddress() {
    return GroupParameters.written(settings.own());
  }
}
