package io.adamesh.cas.internal.engine;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** The members that are joined to this one, and a way to ask them. Nothing here blocks. */
public interface Members {
  /** Each has threads of its own, so that an errand can wait for those of another lane. */
  enum Lane {
    /** Changes of the shared text, which the oldest member makes. */
    CHANGE,
    /** What is answered at once. */
    STATE,
    /** The coordinators' questions. */
    QUESTION
  }

  /** Their node names, this one's too, oldest first. Empty until this one has joined. */
  List<String> names();

  /**
   * Has a member, which may be this one, run an errand. The result fails with the cause if it
   * cannot, or the time is up.
   */
  CompletableFuture<List<String>> send(
      String member, Lane lane, List<String> words, Duration patience);
}
