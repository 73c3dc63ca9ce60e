package io.adamesh.node.internal.lease;

import static java.util.Objects.requireNonNull;

import io.adamesh.api.Loop;
import io.adamesh.api.cache.Lease;
import io.adamesh.api.cache.Leases;
import io.adamesh.api.driver.Mesh;
import io.adamesh.node.internal.core.Destination;
import io.adamesh.node.internal.core.TargetTable;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** This node's leases, lent and held, and the count of changes from which versions come. */
public final class LeaseCore implements Leases {
  /** Part of the protocol: every node must wait this long for leases that it does not know. */
  public static final Duration DURATION = Duration.ofSeconds(2);

  public static final String GRANT = "adamesh.lease.grant";
  public static final String RECALL = "adamesh.lease.recall";

  private static final Duration PATIENCE = DURATION.dividedBy(2);

  final Loop loop;
  private final long incarnation;
  private final TargetTable targets;
  private final AtomicLong version = new AtomicLong(1);
  private final Map<Integer, Lender> lenders = new ConcurrentHashMap<>();

  /** Bounded by the files that a deck names. */
  private final Map<FileId, HeldLease> held = new ConcurrentHashMap<>();

  private volatile @Nullable Mesh mesh;
  private volatile boolean expectsEarlierLeases;

  /** Keeps the leases on the loop on which services are answered. */
  public LeaseCore(long incarnation, Loop loop, TargetTable targets) {
    this.incarnation = incarnation;
    this.loop = loop;
    this.targets = targets;
  }

  public void sendBy(Mesh network) {
    mesh = network;
  }

  /** Has each target that starts hold its writers back, as an earlier start may have lent files. */
  public void expectEarlierLeases() {
    expectsEarlierLeases = true;
  }

  public long version() {
    return version.get();
  }

  /** Call it before a target of this node can be reached. */
  public void onTargetStarting(int target) {
    Lender lender = lenders.computeIfAbsent(target, id -> new Lender(id, this));
    lender.announce(ALL);
    if (expectsEarlierLeases) {
      lender.outwaitEarlierLeases();
    }
  }

  /** What the reply to a writer has to wait for, or null. */
  public @Nullable CompletableFuture<?> unsettled(int target) {
    Lender lender = lenders.get(target);
    return lender == null ? null : lender.unsettled();
  }

  /**
   * Answers {@link #GRANT}.
   *
   * @param secured whether the request crossed a link with SAF on, as the node's calls then do
   */
  public CompletableFuture<byte[]> grant(int nodeId, byte[] request, boolean secured) {
    FileId file = FileId.of(request);
    Destination own = targets.find(file.target(), /* fromPeer= */ false);
    Lender lender = lenders.get(file.target());
    if (own == null || !own.isHere() || lender == null) {
      return CompletableFuture.failedFuture(
          new IOException("Target " + file.target() + " is not on this node"));
    }
    long epoch = secured ? ~incarnation : incarnation;
    return CompletableFuture.completedFuture(
        lender.grant(file.file(), nodeId, epoch, own.target().announcesChanges()).toBytes());
  }

  /** Answers {@link #RECALL}. */
  public CompletableFuture<byte[]> recall(byte[] request) {
    HeldLease lease = held.get(FileId.of(request));
    if (lease != null) {
      lease.recall();
    }
    return CompletableFuture.completedFuture(new byte[0]);
  }

  @Override
  public Lease on(int target, int file) {
    return held.computeIfAbsent(new FileId(target, file), id -> new HeldLease(id, this));
  }

  @Override
  public void announce(int target, int file) {
    if (target == ALL) {
      lenders.values().forEach(lender -> lender.announce(ALL));
      return;
    }
    Lender lender = lenders.get(target);
    if (lender != null) {
      lender.announce(file);
    }
  }

  @Override
  public void announceAndWait(int target) {
    announce(target, ALL);
    CompletableFuture<?>[] pending =
        lenders.keySet().stream()
            .filter(id -> target == ALL || id == target)
            .map(this::unsettled)
            .filter(Objects::nonNull)
            .toArray(CompletableFuture<?>[]::new);
    // The loop may have ended, and the leases do so without it.
    CompletableFuture.allOf(pending)
        .completeOnTimeout(null, DURATION.toNanos(), TimeUnit.NANOSECONDS)
        .join();
  }

  long nextVersion() {
    return version.incrementAndGet();
  }

  CompletableFuture<Grant> askLender(FileId file) {
    Destination at = targets.find(file.target(), /* fromPeer= */ false);
    return at == null
        ? CompletableFuture.failedFuture(new IOException("No node has target " + file.target()))
        : request(at.host().id(), GRANT, file).thenApply(Grant::of);
  }

  CompletableFuture<byte[]> request(int nodeId, String service, FileId file) {
    return requireNonNull(mesh).request(nodeId, service, file.toBytes(), PATIENCE);
  }
}
