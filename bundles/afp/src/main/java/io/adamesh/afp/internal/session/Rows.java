package io.adamesh.afp.internal.session;

import io.adamesh.afp.internal.buffer.Audience;
import io.adamesh.afp.internal.call.Answer;
import io.adamesh.afp.internal.call.Request;
import io.adamesh.afp.internal.call.Stamp;
import io.adamesh.api.cache.Lease;
import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/** The records that were read ahead in one sequence, and how many to ask for next. */
final class Rows {
  /** Reads that must have followed each other before the first batch. */
  private static final int RUN = 2;

  /** A real server refuses buffers above its LU, which is 65,535 unless its site has raised it. */
  private static final int REAL_SERVER_BYTES = 60_000;

  private static final int MOST_BYTES = 1 << 20;
  private static final int ROW_OVERHEAD_BYTES = 200;

  private final Client client;
  private final Deque<Answer> rows = new ArrayDeque<>(0);
  private @Nullable Request shape;
  private @Nullable Audience audience;
  private @Nullable Stamp latest;
  private int run;
  private int factor = 1;
  private int longest;

  Rows(Client client) {
    this.client = client;
  }

  /** Notes a record that the client is getting, and returns it. */
  Answer delivered(Turn turn, Answer answer) {
    run = answer.isOk() && turn.mayKeep(answer) ? run + 1 : 0;
    latest = answer.stamp();
    longest = Math.max(longest, answer.content('R', 0).length);
    return answer;
  }

  /** Notes that the client has left its sequence. */
  void interrupt() {
    clear();
    run = 0;
    factor = 1;
  }

  /**
   * Whether a batch is worth asking for: the sequence has gone on, and the file has not changed.
   */
  boolean isDue(Turn turn, Request single) {
    return run >= RUN
        && latest != null
        && turn.mayReadAhead()
        && single.isSimpleRead()
        && turn.isUnchanged(latest)
        && capacity(turn) > 1;
  }

  /** The rows that a request may be given. All are dropped if the first is not such a one. */
  Deque<Answer> usableFor(Turn turn, Request single) {
    Answer first = rows.peekFirst();
    if (first != null
        && !(fits(turn, single)
            && first.isOk()
            && first.content('R', 0).length <= single.size('R', 0)
            && turn.isCurrent(first.stamp()))) {
      interrupt();
    }
    return rows;
  }

  boolean isEmpty() {
    return rows.isEmpty();
  }

  /** Goes on with what another has learnt of the same sequence. */
  void continueFrom(Rows before) {
    run = before.run;
    latest = before.latest;
    longest = before.longest;
  }

  Answer take() {
    Answer row = rows.removeFirst();
    client.charge(-row.weight());
    return row;
  }

  /**
   * Reads a batch in place of a single record, and keeps its rows.
   *
   * @param single may have a second format buffer, whose record buffer is just large enough
   * @return the entries, or a reply that is an error
   */
  CompletableFuture<List<Answer>> fetch(Turn turn, Request single) {
    clear();
    factor =
        Math.max(
            1,
            Math.min(
                factor * turn.controls().rate(), Math.min(turn.controls().unit(), capacity(turn))));
    int sets = single.count('F');
    long directory = Integer.BYTES + (long) factor * Answer.ENTRY_BYTES;
    Request batch =
        single
            .without("RIM")
            .withOption(1, 'M')
            .with(Acbx.ISN_LOWER_LIMIT, factor)
            .plusOutput(
                'R',
                longest == 0
                    ? Math.min(factor * single.size('R', 0), room(turn))
                    : (long) factor * rowBytes())
            .plusOutput('R', factor * single.size('R', 1))
            .plusOutput('M', directory)
            .plusOutput('M', sets > 1 ? directory : 0);
    boolean withLengths = turn.file.lease().seesAllChanges() && single.command() != CommandCode.L9;
    return turn.send(withLengths ? batch.withOption(8, Lease.CACHE_OPTION) : batch)
        .thenApply(
            answer ->
                answer.isOk()
                    ? keep(turn, single, entriesOf(answer, single, withLengths))
                    : failed(answer));
  }

  void clear() {
    while (!rows.isEmpty()) {
      take();
    }
  }

  private List<Answer> keep(Turn turn, Request single, List<Answer> entries) {
    shape = single;
    audience = turn.audience;
    rows.addAll(entries);
    entries.forEach(row -> client.charge(row.weight()));
    return entries;
  }

  private List<Answer> failed(Answer answer) {
    interrupt();
    return List.of(answer);
  }

  private static List<Answer> entriesOf(Answer answer, Request single, boolean withLengths) {
    try {
      List<Answer> entries =
          answer.entries(single.architecture().byteOrder(), single.count('F'), withLengths);
      Objects.checkIndex(0, entries.size());
      return entries;
    } catch (IndexOutOfBoundsException malformed) {
      throw new CompletionException("the multifetch buffer does not fit the records", malformed);
    }
  }

  private boolean fits(Turn turn, Request single) {
    return shape != null
        && !single.holds()
        && !single.isMultifetch()
        && single.count('F') == shape.count('F')
        && single.count('R') == shape.count('R')
        && Arrays.equals(single.content('F'), shape.content('F'))
        && single.get(Acbx.ADDITIONS_3) == shape.get(Acbx.ADDITIONS_3)
        && single.get(Acbx.ADDITIONS_4) == shape.get(Acbx.ADDITIONS_4)
        && Objects.equals(turn.audience, audience);
  }

  /** With room for records that are somewhat longer than those so far. */
  private int rowBytes() {
    return longest + longest / 4 + 1;
  }

  private int capacity(Turn turn) {
    // The overhead also covers a descriptor's value and the entries of the multifetch buffers.
    return (int) (room(turn) / (rowBytes() + 2 * ROW_OVERHEAD_BYTES));
  }

  private long room(Turn turn) {
    return Math.max(
        0,
        Math.min(
            client.aheadRoom(),
            turn.file.lease().seesAllChanges() ? MOST_BYTES : REAL_SERVER_BYTES));
  }
}
