package io.adamesh.coordinator.internal.transactions;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Call;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.Problem;
import io.adamesh.api.call.RequestBuilder;
import io.adamesh.api.call.Response;
import io.adamesh.api.call.Session;
import io.adamesh.api.transactions.Transactions;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;

/**
 * The calls that end a transaction at its other databases, for one call of the client. Use it on
 * the loop.
 */
final class Errands {
  /** Nobody has it, so releasing it does nothing. */
  private static final int UNUSED_COMMAND_ID = 0x1e1e_1e1e;

  final Call call;
  final Session session;

  private final Transactions transactions;

  Errands(Call call, Transactions transactions) {
    this.call = call;
    session = call.session();
    this.transactions = transactions;
  }

  /** The ET for a database. That for the one which the client named has its ET data. */
  RequestBuilder commit(int target) {
    Message client = call.request();
    RequestBuilder request =
        new RequestBuilder(client.architecture(), CommandCode.ET).file(target, 0);
    if (target == call.target()) {
      request
          .set(Acbx.COMMAND_ID, client.get(Acbx.COMMAND_ID))
          .set(Acbx.ADDITIONS_3, client.get(Acbx.ADDITIONS_3));
    }
    return target == call.target() && client.option(2) == 'E'
        ? request.set(Acbx.OPTIONS, " E").input('R', client.bufferBytes(client.findBuffer('R', 0)))
        : request;
  }

  RequestBuilder request(CommandCode command, int target) {
    return new RequestBuilder(call.request().architecture(), command).file(target, 0);
  }

  /** A call that changes nothing, and gets 9 if the session's work there is gone. */
  RequestBuilder probe(int target) {
    return request(CommandCode.RC, target).set(Acbx.COMMAND_ID, UNUSED_COMMAND_ID);
  }

  CompletableFuture<Reply> send(int target, RequestBuilder request) {
    CompletableFuture<Reply> reply = new CompletableFuture<>();
    call.send(
        target, request.build(session.loop().allocator()), done -> reply.complete(Reply.of(done)));
    return reply;
  }

  /** Calls some databases side by side. */
  CompletableFuture<List<Reply>> sendAll(
      List<Integer> targets, IntFunction<RequestBuilder> request) {
    List<CompletableFuture<Reply>> replies =
        targets.stream().map(target -> send(target, request.apply(target))).toList();
    return CompletableFuture.allOf(replies.toArray(CompletableFuture<?>[]::new))
        .thenApply(all -> replies.stream().map(CompletableFuture::join).toList());
  }

  /**
   * Backs out what the session still has at some databases.
   *
   * @param why what an ET to each of them gets, until the client begins another transaction
   */
  CompletableFuture<?> backOut(List<Integer> targets, Failure why) {
    if (call.isCancelled()) {
      // The session has gone on, and {@link #abandon} has been before it.
      return CompletableFuture.completedFuture(null);
    }
    for (int target : targets) {
      Pending.failed(session, target, why);
      if (why.response() == Response.BACKED_OUT) {
        transactions.noteBackOut(session, target);
      }
    }
    return sendAll(targets, target -> request(CommandCode.BT, target))
        .thenAccept(
            replies ->
                replies.stream()
                    .filter(
                        reply ->
                            !reply.isOk()
                                && reply.response() != Response.BACKED_OUT
                                && !reply.cancelled())
                    .forEach(
                        reply ->
                            transactions.backOut(
                                session,
                                reply.target(),
                                Problem.TRANSACTION_ENDED.because(why.cause()))));
  }

  /** Backs out all that is open, at once, since the client's call is over and its next may come. */
  static void abandon(Session session, Transactions transactions) {
    Failure why =
        Problem.TRANSACTION_ENDED.because("the call that was to end the transaction was cancelled");
    transactions.partsOf(session).stream()
        .filter(Transactions.Part::open)
        .forEach(part -> transactions.backOut(session, part.target(), why));
  }
}
