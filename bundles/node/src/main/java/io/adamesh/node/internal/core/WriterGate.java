package io.adamesh.node.internal.core;

import io.adamesh.api.Loop;
import io.adamesh.api.cache.Leases;
import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.Response;
import io.adamesh.node.internal.lease.LeaseCore;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Keeps the reply to a writer back until no cache has what was there before. */
final class WriterGate {
  /** Time for a real server to act on the BT that ends a conversation. */
  private static final Duration BACK_OUT_TIME = Duration.ofMillis(500);

  private WriterGate() {}

  /**
   * Takes the end of a call at a target of this node.
   *
   * @param hadChanged whether the session's transaction had changes before this call
   * @return what the reply has to wait for, or null
   */
  static @Nullable CompletableFuture<?> onAnswer(
      LeaseCore leases, Destination at, Message request, int response, boolean hadChanged) {
    CommandCode.Effect effect = request.command().effect();
    boolean undone =
        hadChanged
            && (effect == CommandCode.Effect.BACKS_OUT
                || response == Response.BACKED_OUT
                || response == Response.UNREACHABLE
                || response == Response.COMMUNICATION_FAILED);
    // One who gets a hold may have waited for another's back-out.
    if (!undone && effect != CommandCode.Effect.CHANGES && effect != CommandCode.Effect.HOLDS) {
      return null;
    }
    int target = at.info().id();
    if (!at.target().announcesChanges() && (undone || effect == CommandCode.Effect.CHANGES)) {
      long file = request.get(Acbx.FILE_NUMBER);
      boolean any = undone || file > Character.MAX_VALUE || request.command() == CommandCode.OTHER;
      leases.announce(target, any ? Leases.ALL : (int) file);
    }
    return leases.unsettled(target);
  }

  /** Takes the end of a conversation that may have changes, which its target now backs out. */
  static void onBackOut(LeaseCore leases, Destination at, Loop loop) {
    if (!at.target().announcesChanges()) {
      Runnable announce = () -> leases.announce(at.info().id(), Leases.ALL);
      announce.run();
      loop.schedule(BACK_OUT_TIME, announce);
    }
  }
}
