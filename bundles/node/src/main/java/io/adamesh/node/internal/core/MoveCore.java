package io.adamesh.node.internal.core;

import static java.util.Objects.requireNonNull;

import io.adamesh.api.Registration;
import io.adamesh.api.call.Call;
import io.adamesh.api.call.Session;
import io.adamesh.api.coordinator.Moves;
import io.adamesh.api.coordinator.SessionDirectory;
import io.adamesh.api.operator.Attribute;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Makes sessions movable. {@link Travel} is such a session on its client's node, and {@link Seat}
 * on a target's.
 */
public final class MoveCore implements Moves {
  final LongAdder moved = new LongAdder();
  final LongAdder unclaimed = new LongAdder();
  final LongAdder vacant = new LongAdder();
  private final AtomicReference<@Nullable SessionDirectory> directory = new AtomicReference<>();
  private volatile @Nullable Courier courier;

  MoveCore() {}

  /** Says how other nodes are reached, before any session starts. */
  public void sendBy(Courier way) {
    courier = way;
  }

  Courier courier() {
    return requireNonNull(courier, "The node has no mesh");
  }

  /** Asks the directory, if there is one just now. */
  <T> CompletableFuture<T> ask(Function<SessionDirectory, CompletableFuture<T>> question) {
    SessionDirectory now = directory.get();
    return now == null
        ? CompletableFuture.failedFuture(new IllegalStateException("CAS is not running"))
        : CompletableFuture.completedFuture(now).thenCompose(question);
  }

  @Override
  public Registration useDirectory(SessionDirectory next) {
    directory.set(next);
    return () -> directory.compareAndSet(next, null);
  }

  @Override
  public boolean isMovable(Session session) {
    return ((NodeSession) session).travel() != null;
  }

  @Override
  public boolean isPinned(Session session) {
    return ((NodeSession) session).isPinned();
  }

  @Override
  public void pin(Session session) {
    ((NodeSession) session).pin();
  }

  @Override
  public void admit(Call call, String key, Duration idleLimit) {
    ((NodeSession) call.session()).makeMovable().admit(call, key, idleLimit);
  }

  @Override
  public void release(Call call) {
    Travel travel = ((NodeSession) call.session()).travel();
    if (travel == null) {
      call.proceed();
    } else {
      travel.release(call);
    }
  }

  @Override
  public List<Attribute> statistics() {
    return List.of(
        Attribute.counter(
            "SessionsMoved",
            "Sessions at this node's targets that another connection took over",
            moved::sum),
        Attribute.counter(
            "SessionsExpired",
            "Sessions at this node's targets that nobody claimed in time",
            unclaimed::sum),
        Attribute.gauge(
            "SessionsWaiting",
            "Sessions at this node's targets that have no connection now",
            vacant::sum));
  }
}
