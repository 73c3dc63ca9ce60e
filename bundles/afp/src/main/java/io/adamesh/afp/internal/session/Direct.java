package io.adamesh.afp.internal.session;

import static java.util.concurrent.CompletableFuture.completedFuture;

import io.adamesh.afp.internal.buffer.Audience;
import io.adamesh.afp.internal.buffer.FileRules;
import io.adamesh.afp.internal.buffer.Outcome;
import io.adamesh.afp.internal.buffer.ReplyCache;
import io.adamesh.afp.internal.call.Answer;
import io.adamesh.afp.internal.call.Query;
import io.adamesh.afp.internal.call.Request;
import io.adamesh.api.cache.Lease;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Direct access: a call's way through the buffer. */
final class Direct {
  private Direct() {}

  /** The kept reply to a request, if this call may be given it. */
  static @Nullable Answer find(Turn turn, Request request) {
    Audience own = turn.audience;
    FileRules rules = turn.rules;
    if (own == null || rules == null || !turn.mayCache()) {
      return null;
    }
    ReplyCache replies = turn.visit.client.buffer.replies;
    Query query = Query.of(request);
    Answer kept = replies.find(turn.file, own.anybody(), query, turn.now());
    if (kept != null && !turn.file.lease().seesAllChanges()) {
      kept = null;
    }
    if (kept == null && (rules.secure() || !turn.file.lease().seesAllChanges())) {
      kept = replies.find(turn.file, own, query, turn.now());
    }
    if (kept != null && (rules.secure() || !request.hasSecret())) {
      turn.onDirectHit();
      turn.file.onHit();
      return kept;
    }
    return null;
  }

  /** Keeps a reply if that is allowed, and returns it. */
  static Answer keep(Turn turn, Request request, Answer answer) {
    Audience own = turn.audience;
    FileRules rules = turn.rules;
    if (own == null
        || rules == null
        || !answer.isOk()
        || !turn.mayCache()
        || !turn.mayKeep(answer)) {
      return answer;
    }
    if (answer.dataBytes() > rules.replyLimit()) {
      turn.exclude(Outcome.LONG_REPLY);
      return answer;
    }
    if (!turn.file.isWorthKeeping()) {
      return answer;
    }
    // A real server does not say which of its replies passed a check of its own.
    Lease lease = turn.file.lease();
    boolean personal =
        answer.stamp().isChecked()
            || request.hasSecret()
            || (lease.isKnown() && !lease.seesAllChanges());
    turn.visit.client.buffer.replies.keep(
        turn.file, personal ? own : own.anybody(), Query.of(request), answer);
    return answer;
  }

  /** Answers a request that leaves nothing under a command ID. */
  static CompletableFuture<Answer> read(Turn turn, Request request) {
    Answer kept = find(turn, request);
    return kept != null
        ? completedFuture(kept)
        : turn.send(request).thenApply(answer -> keep(turn, request, answer));
  }
}
