package io.adamesh.afp.internal.session;

import io.adamesh.afp.internal.buffer.WatchedFile;
import io.adamesh.api.cache.Standing;
import io.adamesh.api.call.Filter;
import io.adamesh.api.call.Problem;
import io.adamesh.api.call.Response;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One session's sequences at one target, by their command IDs. */
final class Visit {
  /** With the copies of lists, this stays within what a database keeps for a user. */
  static final int MOST_SEQUENCES = 500;

  /** Both end bytes, so that no byte order makes it text, a generated ID or a reserved one. */
  private static final int OWN_MARK = 0xFA0000FA;

  private static final int OWN_MASK = 0xFF0000FF;
  private static final int MOST_FILES = 16;

  final Client client;
  final Standing standing;

  /** When the target last had a call. */
  long calledNanos;

  private final Filter keeper;
  private final Map<Integer, Sequence> sequences =
      new LinkedHashMap<>(16, 0.75f, /* accessOrder= */ true);
  private final Map<WatchedFile, IsnOrder> byIsn = new HashMap<>();
  private char lastInvented;

  Visit(Client client, Standing standing, Filter keeper, long nowNanos) {
    this.client = client;
    this.standing = standing;
    this.keeper = keeper;
    calledNanos = nowNanos;
  }

  static boolean isInvented(int id) {
    return (id & OWN_MASK) == OWN_MARK;
  }

  /** A command ID that is not in use. */
  int invent() {
    int id;
    do {
      id = OWN_MARK | ++lastInvented << Byte.SIZE;
    } while (sequences.containsKey(id));
    return id;
  }

  /** The sequence of a command ID, unless the target has lost the session since. */
  @Nullable Sequence find(int id) {
    Sequence sequence = sequences.get(id);
    if (sequence != null && sequence.borrowed && !standing.isBorrowed(id)) {
      drop(sequence);
      return null;
    }
    return sequence;
  }

  boolean hasSequences() {
    return !sequences.isEmpty();
  }

  List<Sequence> sequences() {
    return List.copyOf(sequences.keySet()).stream()
        .map(this::find)
        .filter(Objects::nonNull)
        .toList();
  }

  void put(Sequence sequence) {
    Sequence old = sequences.get(sequence.id);
    if (old != null) {
      drop(old);
    }
    sequences.put(sequence.id, sequence);
  }

  /** Notes that the target no longer knows where a sequence stands. */
  void borrow(Sequence sequence) {
    if (!sequence.borrowed) {
      sequence.borrowed = true;
      standing.borrow(sequence.id, keeper);
    }
  }

  void drop(Sequence sequence) {
    if (sequences.remove(sequence.id, sequence)) {
      sequence.free();
      if (sequence.borrowed) {
        standing.giveBack(sequence.id);
      }
    }
  }

  /** Drops a sequence that the client may go on with, and then gets 21 for. */
  void lose(Sequence sequence) {
    drop(sequence);
    if (sequence.borrowed) {
      standing.lose(sequence.id);
    }
  }

  void dropAll(Predicate<Sequence> which) {
    List.copyOf(sequences.values()).stream().filter(which).forEach(this::drop);
  }

  /**
   * The sequence that has to go before another can come, or null. A client's own name is never
   * lost.
   */
  @Nullable Sequence surplus() {
    return isFull()
        ? sequences.values().stream()
            .filter(each -> each.generated || !each.borrowed)
            .findFirst()
            .orElse(null)
        : null;
  }

  boolean isFull() {
    return sequences.size() >= MOST_SEQUENCES;
  }

  IsnOrder byIsn(WatchedFile file) {
    if (byIsn.size() == MOST_FILES && !byIsn.containsKey(file)) {
      byIsn.values().forEach(each -> each.rows.clear());
      byIsn.clear();
    }
    return byIsn.computeIfAbsent(file, any -> new IsnOrder(new Rows(client)));
  }

  /**
   * Learns from an error what the target no longer has. The node on this side need not know of a
   * loss, since the database's own node may be the one that reports it.
   */
  void onError(int commandId, int response, int subcode) {
    if (Responses.endsUser(response, subcode)) {
      clear();
    } else if (Responses.losesSession(response, subcode)) {
      sequences().forEach(this::lose);
    } else if (response == Response.TIMED_OUT) {
      dropAll(each -> !each.borrowed);
    } else if (Problem.SEQUENCE_LOST.is(response, subcode)) {
      Optional.ofNullable(find(commandId)).ifPresent(this::lose);
    }
  }

  /** Forgets everything, as the target has. */
  void clear() {
    dropAll(any -> true);
    shed();
  }

  /** Drops what was read ahead. Each sequence can do without it. */
  void shed() {
    sequences.values().forEach(each -> each.rows.clear());
    byIsn.values().forEach(each -> each.rows.clear());
  }
}
