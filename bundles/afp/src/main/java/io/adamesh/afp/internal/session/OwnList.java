package io.adamesh.afp.internal.session;

import static java.util.concurrent.CompletableFuture.completedFuture;

import io.adamesh.afp.internal.call.Answer;
import io.adamesh.afp.internal.call.Request;
import io.adamesh.api.cache.Lease;
import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A saved list that Fastpath keeps in the database's place. */
final class OwnList extends Sequence {
  private static final int MOST_BATCH_BYTES = 1 << 20;

  private final Client client;
  private final Request search;
  private final int[] isns;
  private final ListReader reader;
  private int next;

  private OwnList(Turn turn, Sequence named, Request search, int[] isns, int next, int offset) {
    super(turn, named);
    client = turn.visit.client;
    this.search = search;
    this.isns = isns;
    this.next = next;
    reader = new ListReader(rows, search, offset);
    client.charge((long) isns.length * Integer.BYTES);
  }

  static boolean hasRoom(Turn turn, long size) {
    return size * Integer.BYTES <= turn.visit.client.aheadRoom() / 2;
  }

  /** Keeps the list of a search that was answered from the buffer. */
  static void start(Turn turn, int[] isns, int delivered) {
    takeOver(turn, new SpentList(turn), turn.request, isns, delivered, 0);
  }

  /**
   * Keeps a list in place of another sequence.
   *
   * @param offset how many of the search's hits come before these
   */
  static OwnList takeOver(
      Turn turn, Sequence before, Request search, int[] isns, int next, int offset) {
    OwnList list = new OwnList(turn, before, search, isns, next, offset);
    turn.visit.put(list);
    turn.visit.borrow(list);
    return list;
  }

  /** -1 if the list lacks it. */
  static int positionOf(int[] isns, long isn) {
    return IntStream.range(0, isns.length)
        .filter(at -> Integer.toUnsignedLong(isns[at]) == isn)
        .findFirst()
        .orElse(-1);
  }

  @Override
  boolean takes(CommandCode command) {
    return command == CommandCode.L1 || command == CommandCode.L4 || command.name().startsWith("S");
  }

  @Override
  boolean isList() {
    return true;
  }

  @Override
  List<Integer> idsAtDatabase() {
    return reader.ids();
  }

  @Override
  void free() {
    super.free();
    client.charge((long) -isns.length * Integer.BYTES);
  }

  /** Whether it was saved with option H, and so outlasts its delivery. */
  boolean isWhole() {
    return search.option(1) == 'H';
  }

  @Override
  CompletableFuture<Answer> serve(Turn turn) {
    if (turn.request.command().name().startsWith("L")) {
      return readNext(turn);
    }
    // The rules may have changed since the list was made. Until they do, the buffer answers this.
    Request check = findingNothing().withCommandId(0).withOption(1, ' ');
    if (turn.request.command() != CommandCode.S9) {
      check =
          check
              .with(Acbx.ADDITIONS_3, turn.request.get(Acbx.ADDITIONS_3))
              .with(Acbx.ADDITIONS_4, turn.request.get(Acbx.ADDITIONS_4));
    }
    return Direct.read(turn, check)
        .thenCompose(answer -> answer.isOk() ? deliverMore(turn) : completedFuture(answer));
  }

  /** Gives the database the list for one command that needs it there. Release the ID afterwards. */
  CompletableFuture<Answer> lend(Turn turn) {
    int from = isWhole() ? 0 : next;
    Request sort = search.asking(CommandCode.S9).withCommandId(id).withOption(1, 'H');
    if (from == isns.length) {
      // S9 takes no empty list, but a search above every ISN makes one.
      return turn.send(findingNothing().withCommandId(id).withOption(1, 'H'));
    }
    sort =
        search.command() == CommandCode.S2
            ? sort.with(Acbx.ADDITIONS_1, search.control().bytes(Acbx.ADDITIONS_1))
                .withOption(2, search.option(2))
            : sort.with(Acbx.ADDITIONS_1, "ISN");
    sort = file.lease().seesAllChanges() ? sort.withOption(8, Lease.CACHE_OPTION) : sort;
    return turn.send(
        sort.with(Acbx.ISN_QUANTITY, isns.length - from)
            .plusInput('I', bytesOf(from, isns.length - from)));
  }

  /** Forgets the list, here and at the database. */
  CompletableFuture<?> end(Turn turn) {
    if (generated) {
      turn.visit.drop(this);
    } else {
      turn.visit.put(new SpentList(turn, this));
    }
    return turn.release(idsAtDatabase());
  }

  private CompletableFuture<Answer> readNext(Turn turn) {
    Request request = turn.request;
    if (request.isMultifetch() && ByIsn.capacity(request) < 1) {
      return completedFuture(Responses.NO_ROOM_FOR_ENTRY);
    }
    // A hold cannot be taken back if its record then has no room.
    Walk walk =
        new Walk(
            turn, next, request.isMultifetch() && !request.holds() ? ByIsn.capacity(request) : 1);
    return walk.run()
        .thenCompose(
            any -> {
              if (walk.records.isEmpty()) {
                return walk.error != null
                    ? completedFuture(walk.error)
                    : atEnd(turn, Responses.END, /* ended= */ !isWhole() || generated);
              }
              next = walk.afterLast;
              Answer answer =
                  request.isMultifetch()
                      ? ByIsn.batchOf(request, walk.records)
                      : walk.records.get(0);
              return atEnd(turn, answer, isSpent());
            });
  }

  /** A search under the ID of a list delivers more of it. */
  private CompletableFuture<Answer> deliverMore(Turn turn) {
    Request request = turn.request;
    long after = request.get(Acbx.ISN_LOWER_LIMIT);
    int from = isWhole() ? positionAfter(after) : next;
    if (from < 0 || (from == isns.length && from > 0)) {
      return completedFuture(from < 0 ? Responses.BAD_LOWER_LIMIT : Responses.END);
    }
    boolean reads =
        request.command() != CommandCode.S8
            && request.command() != CommandCode.S9
            && request.wantsRecord();
    Walk walk = new Walk(turn, from, reads ? 1 : 0);
    return walk.run()
        .thenCompose(
            any -> {
              if (walk.error != null) {
                return completedFuture(walk.error);
              }
              int first = !reads ? from : walk.records.isEmpty() ? isns.length : walk.afterLast - 1;
              int count = (int) Math.min(isns.length - first, request.size('I', 0) / Integer.BYTES);
              Answer record = walk.records.isEmpty() ? Responses.DONE : walk.records.get(0);
              List<Answer.Part> parts = new ArrayList<>(record.buffers());
              parts.add(new Answer.Part('I', bytesOf(first, count)));
              next = first + count;
              long isn = first < isns.length ? Integer.toUnsignedLong(isns[first]) : 0;
              return atEnd(
                  turn,
                  record.with(isn, isWhole() && after == 0 ? isns.length : count, parts),
                  isSpent());
            });
  }

  private Request findingNothing() {
    return search.with(Acbx.ISN_LOWER_LIMIT, 0xFFFFFFFFL).forIsns(0);
  }

  private boolean isSpent() {
    return !isWhole() && next == isns.length && !generated;
  }

  private CompletableFuture<Answer> atEnd(Turn turn, Answer answer, boolean ended) {
    return ended ? end(turn).thenApply(any -> answer) : completedFuture(answer);
  }

  private int positionAfter(long isn) {
    if (isn == 0) {
      return 0;
    }
    if (search.command() == CommandCode.S1) {
      return (int) Arrays.stream(isns).filter(each -> Integer.toUnsignedLong(each) <= isn).count();
    }
    int position = positionOf(isns, isn);
    return position < 0 ? -1 : position + 1;
  }

  private byte[] bytesOf(int from, int count) {
    ByteBuffer bytes =
        ByteBuffer.allocate(count * Integer.BYTES).order(search.architecture().byteOrder());
    bytes.asIntBuffer().put(isns, from, count);
    return bytes.array();
  }

  /** Gathers records from a position on, past those that have been deleted. */
  private final class Walk {
    final List<Answer> records = new ArrayList<>();
    int afterLast;

    /** Why there is not even one. */
    @Nullable Answer error;

    private final Turn turn;
    private final long[] bytes;
    private long wanted;
    private int position;

    Walk(Turn turn, int from, long wanted) {
      this.turn = turn;
      this.wanted = wanted;
      position = from;
      bytes = new long[turn.request.count('R')];
    }

    /** A loop, since most reads end at once and a chain of them would outgrow the stack. */
    CompletableFuture<?> run() {
      while (records.size() < wanted && position < isns.length) {
        CompletableFuture<?> step = reader.read(turn, isns, position++).thenAccept(this::add);
        if (!step.isDone() || step.isCompletedExceptionally()) {
          return step.thenCompose(any -> run());
        }
      }
      return completedFuture(null);
    }

    private void add(Answer record) {
      if (record.response() == Responses.BAD_ISN) {
        return;
      }
      boolean fits = record.isOk();
      for (int set = 0; set < bytes.length; set++) {
        bytes[set] += record.content('R', set).length;
        fits &=
            records.isEmpty()
                || bytes[set] <= Math.min(turn.request.size('R', set), MOST_BATCH_BYTES);
      }
      if (fits) {
        records.add(record);
        afterLast = position;
      } else {
        error = records.isEmpty() ? record : null;
        wanted = 0;
      }
    }
  }
}
