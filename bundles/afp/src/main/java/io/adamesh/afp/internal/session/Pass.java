package io.adamesh.afp.internal.session;

import static java.util.concurrent.CompletableFuture.completedFuture;

import io.adamesh.afp.internal.buffer.Outcome;
import io.adamesh.afp.internal.call.Answer;
import io.adamesh.afp.internal.call.Request;
import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Response;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * L3, L6 and L9. Each record is read with its descriptor's value, so that the pass can be begun
 * again after the last one that the client got.
 */
final class Pass extends Sequence {
  private static final int NAME_BYTES = 2;

  private final Request start;
  private final PassBounds bounds;

  /** What the client got last. Null if that does not tell the value. */
  private @Nullable Answer last;

  private boolean inStep;
  private boolean descending;

  /** Whether the database's bounds are those of a new beginning, which hold for one direction. */
  private boolean narrowed;

  private Pass(Turn turn, PassBounds bounds, Answer first, boolean inStep) {
    super(turn);
    start = turn.request;
    this.bounds = bounds;
    this.inStep = inStep;
    descending = start.option(2) == 'D';
    last = rows.delivered(turn, first);
  }

  /** Whether an L3 or L6 begins a pass, whatever its command ID stood for. */
  static boolean begins(Request request) {
    return request.command() != CommandCode.L9
        && request.control().isBlank(Acbx.ADDITIONS_1, NAME_BYTES);
  }

  /**
   * Answers the first call of a pass.
   *
   * @param unused whether the database has nothing else under the command ID
   */
  static CompletableFuture<Answer> begin(Turn turn, boolean unused) {
    if (!turn.request.isSimpleRead() || !(turn.mayCache() || turn.mayReadAhead())) {
      return turn.pass();
    }
    return Layouts.of(turn)
        .thenCompose(
            fdt -> {
              PassBounds bounds = fdt.map(known -> PassBounds.of(turn.request, known)).orElse(null);
              if (bounds == null) {
                turn.exclude(Outcome.NO_POSITION);
                return turn.pass();
              }
              return begin(turn, bounds, unused);
            });
  }

  private static CompletableFuture<Answer> begin(Turn turn, PassBounds bounds, boolean unused) {
    Request first = withValue(turn.request, bounds);
    Answer kept = unused ? Direct.find(turn, first) : null;
    if (kept != null) {
      Pass pass = new Pass(turn, bounds, kept, /* inStep= */ false);
      turn.visit.put(pass);
      turn.visit.borrow(pass);
      return completedFuture(kept);
    }
    return turn.send(first)
        .thenApply(
            answer -> {
              if (answer.isOk() && answer.stamp().isConverted()) {
                turn.exclude(Outcome.NO_POSITION);
              } else if (answer.isOk()) {
                turn.visit.put(
                    new Pass(turn, bounds, Direct.keep(turn, first, answer), /* inStep= */ true));
              }
              return answer;
            });
  }

  @Override
  boolean takes(CommandCode command) {
    return isOfValues()
        ? command == CommandCode.L9
        : command == CommandCode.L3 || command == CommandCode.L6;
  }

  @Override
  CompletableFuture<Answer> serve(Turn turn) {
    Request request = turn.request;
    if (!sameDescriptor(request)) {
      // Where the database has the pass, it says itself what is wrong.
      return inStep || narrowed ? turn.pass() : completedFuture(Responses.OF_OTHER_COMMAND);
    }
    boolean tellsValue =
        !request.isMultifetch()
            && request.count('F') == 1
            && request.count('R') == 1
            && (!isOfValues() || Arrays.equals(request.content('F'), start.content('F')));
    Request single = tellsValue ? withValue(request, bounds) : request;
    if (descending != (request.option(2) == 'D')) {
      descending = !descending;
      inStep &= !narrowed;
      rows.interrupt();
    }
    if (!rows.usableFor(turn, single).isEmpty() && tellsValue) {
      return completedFuture(takeRow(turn));
    }
    rows.clear();
    if (tellsValue && last != null && rows.isDue(turn, request)) {
      return readAhead(turn, single);
    }
    return positioned(turn, single)
        .thenCompose(turn::send)
        .thenApply(answer -> settle(turn, answer, tellsValue));
  }

  private CompletableFuture<Answer> readAhead(Turn turn, Request single) {
    turn.visit.borrow(this);
    return positioned(turn, single)
        .thenCompose(
            placed -> {
              inStep = false;
              return rows.fetch(turn, placed);
            })
        .thenCompose(
            entries -> {
              if (entries.get(0).response() == Response.END_OF_DATA) {
                return completedFuture(settle(turn, entries.get(0), /* tellsValue= */ false));
              }
              // Without a row to give, the run is over, and the next attempt reads one record.
              return rows.usableFor(turn, single).isEmpty()
                  ? serve(turn)
                  : completedFuture(takeRow(turn));
            });
  }

  private Answer takeRow(Turn turn) {
    last = rows.take();
    inStep = rows.isEmpty();
    return rows.delivered(turn, last);
  }

  /** The request as it has to be sent to read on from where the client is. */
  private CompletableFuture<Request> positioned(Turn turn, Request request) {
    if (inStep) {
      return completedFuture(request);
    }
    if (last == null) {
      throw new Turn.Interruption(
          Responses.lost("Fastpath cannot turn a pass round after a multifetch of the client's"));
    }
    narrowed = true;
    if (isOfValues()) {
      Request resumed = bounds.resume(request, last.content('R', 0), /* inclusive= */ false);
      return turn.release(idsAtDatabase()).thenApply(any -> resumed);
    }
    String name = start.text(start.control().bytes(Acbx.ADDITIONS_1)).substring(0, NAME_BYTES);
    return completedFuture(
        bounds
            .resume(request, last.content('R', 1), /* inclusive= */ true)
            .with(Acbx.ADDITIONS_1, name)
            .with(Acbx.ISN, last.isn()));
  }

  private Answer settle(Turn turn, Answer answer, boolean tellsValue) {
    if (answer.response() == Response.END_OF_DATA) {
      turn.visit.drop(this);
    } else if (answer.isOk()) {
      inStep = true;
      last = tellsValue ? answer : null;
    }
    return rows.delivered(turn, answer);
  }

  private boolean sameDescriptor(Request request) {
    byte[] now = isOfValues() ? request.content('F') : request.control().bytes(Acbx.ADDITIONS_1);
    return request.text(now).stripLeading().startsWith(bounds.operand.substring(0, NAME_BYTES));
  }

  private boolean isOfValues() {
    return start.command() == CommandCode.L9;
  }

  private static Request withValue(Request request, PassBounds bounds) {
    return request.command() == CommandCode.L9
        ? request
        : request.plusInput('F', bounds.operand + ".").plusOutput('R', bounds.length);
  }
}
