package io.adamesh.api.coordinator;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Notes on what each movable session has open, where every member of a group finds them. They tell
 * a client what it has lost when a target's node is gone too. Nothing here blocks, and each result
 * comes or fails within a bounded time.
 */
public interface SessionDirectory {
  /** Gives a session a fencing number above all that it has had. */
  CompletableFuture<Taken> take(String key);

  /**
   * Replaces a session's notes, unless it has later ones.
   *
   * @param serial grows with each write under one fencing number
   * @param notes empty if the session has nothing to lose
   * @return false if the session has a higher fencing number by now
   */
  CompletableFuture<Boolean> write(String key, long fence, long serial, byte[] notes);

  /** A session with its new fencing number. */
  final class Taken {
    private final long fence;
    private final byte @Nullable [] notes;

    /** Describes a session, whose notes are null if the directory did not know it. */
    public Taken(long fence, byte @Nullable [] notes) {
      this.fence = fence;
      this.notes = notes;
    }

    public long fence() {
      return fence;
    }

    public Optional<byte[]> notes() {
      return Optional.ofNullable(notes);
    }
  }
}
