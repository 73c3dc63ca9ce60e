package io.adamesh.node.internal.core;

import io.adamesh.api.Loop;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One loop's {@link Seat}s. At most MAXSESS are vacant; past that, the oldest is backed out. Use it
 * on that loop.
 */
public final class Seats {
  final NodeCore node;
  final Loop loop;
  final MoveCore moves;
  private final long startMicros;
  private final Map<String, Seat> byName = new HashMap<>();
  private final Set<Seat> vacant = new LinkedHashSet<>();

  /** No seats yet. */
  public Seats(NodeCore node, Loop loop) {
    this.node = node;
    this.loop = loop;
    moves = node.moves();
    startMicros = ChronoUnit.MICROS.between(Instant.EPOCH, node.clock().instant());
  }

  /** Decides a claim. It may be repeated with a later round, to the same effect. */
  public Claim.Answer claim(Claim claim) {
    SeatTicket ticket = claim.ticket();
    return byName
        .computeIfAbsent(ticket.seatName(), name -> new Seat(this, ticket, lostBy(claim)))
        .claim(claim);
  }

  /** The seat that a new conversation may occupy with this ticket, or null. */
  public @Nullable Seat find(SeatTicket ticket) {
    Seat seat = byName.get(ticket.seatName());
    return seat != null && seat.admits(ticket) ? seat : null;
  }

  /** Notes that the reply to a call has reached the client's connection. */
  public void confirm(SeatTicket ticket, long number) {
    Seat seat = byName.get(ticket.seatName());
    if (seat != null && seat.isHeldBy(ticket)) {
      seat.confirm(number);
    }
  }

  public int size() {
    return byName.size();
  }

  /** A client that is older than this node and begins with ET means work that nobody remembers. */
  private OpenWork lostBy(Claim claim) {
    long since = claim.unknownSinceMicros();
    return since > 0 && since < startMicros ? OpenWork.TRANSACTION : claim.known();
  }

  void onVacant(Seat seat) {
    if (vacant.add(seat)) {
      moves.vacant.increment();
    }
    if (vacant.size() > Math.max(1, node.limits().maxSessions())) {
      vacant.iterator().next().close();
    }
  }

  void onOccupied(Seat seat) {
    if (vacant.remove(seat)) {
      moves.vacant.decrement();
    }
  }

  void remove(String name, Seat seat) {
    onOccupied(seat);
    byName.remove(name, seat);
  }
}
