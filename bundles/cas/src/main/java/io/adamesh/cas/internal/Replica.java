package io.adamesh.cas.internal;

import io.adamesh.api.Registration;
import io.adamesh.api.coordinator.Group.Shared;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * This member's copy of the shared text. It only ever goes forward, or gives way to the winner of a
 * conflict.
 */
final class Replica {
  private final Executor listenerThread;
  private Shared known = new Shared(0, "");
  private String digest = Digests.of("");
  private @Nullable Sharer sharer;
  private boolean telling;

  /** What a copy is, in short. */
  record Head(long version, String digest) {
    static Head of(List<String> words) {
      return new Head(Words.version(words, 0), Words.text(words, 1));
    }

    List<String> words() {
      return List.of(Long.toString(version), digest);
    }
  }

  private static final class Sharer {
    final Consumer<Shared> listener;
    final Consumer<String> onConflict;
    Shared heard;

    Sharer(Shared heard, Consumer<Shared> listener, Consumer<String> onConflict) {
      this.heard = heard;
      this.listener = listener;
      this.onConflict = onConflict;
    }
  }

  Replica(Executor listenerThread) {
    this.listenerThread = listenerThread;
  }

  synchronized Shared known() {
    return known;
  }

  synchronized Head head() {
    return new Head(known.version(), digest);
  }

  synchronized Registration share(
      Shared stored, Consumer<Shared> listener, Consumer<String> onConflict) {
    Sharer added = new Sharer(stored, listener, onConflict);
    sharer = added;
    if (stored.version() > 0 && stored.version() == known.version() && !stored.equals(known)) {
      onConflict(
          "this member brought another text than the group has under version "
              + known.version()
              + "; the group's is kept");
    }
    offer(stored, /* settlesConflict= */ false);
    tellSoon();
    return () -> unshare(added);
  }

  /**
   * Takes a state if it is newer, or the winner among those of this version. So of two changes from
   * one version it takes one.
   */
  synchronized Head offer(Shared state, boolean settlesConflict) {
    if (state.version() > known.version()
        || (settlesConflict && state.version() == known.version())) {
      known = state;
      digest = Digests.of(state.text());
      tellSoon();
    }
    return head();
  }

  synchronized void onConflict(String words) {
    Sharer now = sharer;
    if (now != null) {
      listenerThread.execute(() -> now.onConflict.accept(words));
    }
  }

  private synchronized void unshare(Sharer gone) {
    if (gone.equals(sharer)) {
      sharer = null;
    }
  }

  /** At most one such task waits. A listener that lags hears the latest state. */
  private void tellSoon() {
    if (!telling) {
      telling = true;
      listenerThread.execute(this::tell);
    }
  }

  private void tell() {
    Sharer now;
    Shared state;
    synchronized (this) {
      telling = false;
      now = sharer;
      state = known;
    }
    if (now != null && state.version() > 0 && !state.equals(now.heard)) {
      now.heard = state;
      now.listener.accept(state);
    }
  }
}
