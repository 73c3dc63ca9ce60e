package io.adamesh.node.internal.core;

import io.adamesh.api.Loop;
import io.adamesh.api.call.Problem;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** The sessions of one loop, and the timer of their calls. */
final class LoopSessions {
  final Loop loop;
  final Deadlines<NodeSession> replyTimes;
  private final Set<NodeSession> sessions = new LinkedHashSet<>();
  private final AtomicInteger count = new AtomicInteger();

  LoopSessions(Loop loop, NodeCore node) {
    this.loop = loop;
    replyTimes =
        new Deadlines<>(
            loop,
            () -> node.limits().replyTime(),
            session -> {
              node.statistics().add(Statistic.CALLS_TIMED_OUT);
              session.cancel(
                  Problem.TIMED_OUT.because(
                      "no reply came within REPLYTIM=" + node.limits().replyTime().toSeconds()));
            });
  }

  NodeSession add(NodeSession session) {
    sessions.add(session);
    count.incrementAndGet();
    return session;
  }

  void remove(NodeSession session) {
    sessions.remove(session);
    count.decrementAndGet();
  }

  List<NodeSession> all() {
    return List.copyOf(sessions);
  }

  /** Any thread may ask. */
  int count() {
    return count.get();
  }

  /** The sessions that are wanted, as they are soon. Any thread may ask. */
  CompletableFuture<List<SessionView>> view(Predicate<NodeSession> wanted) {
    return CompletableFuture.supplyAsync(
        () -> sessions.stream().filter(wanted).map(NodeSession::view).toList(), loop);
  }

  /** Does something to each session, soon and on the loop. Any thread may ask. */
  void forEach(Consumer<NodeSession> action) {
    loop.execute(() -> List.copyOf(sessions).forEach(action));
  }
}
