package io.adamesh.deck.saf;

import io.adamesh.api.Registration;
import io.adamesh.api.security.Check;
import io.adamesh.api.security.Decision;
import io.adamesh.api.security.Saf;
import io.adamesh.deck.Statement;
import java.util.Optional;

/** The SAF kernel as NETSAF and ADASAF use it, as a service. Nothing here blocks. */
public interface SafKernel extends Saf {
  /** The parameters in force. Another object stands for new parameters or new rules. */
  Statement parameters();

  /** Decides as {@link #check} does, and returns what lets the same check be repeated cheaply. */
  Pass pass(Check check);

  /** Decides without counting, tracing or auditing. */
  Decision preview(Check check);

  /** The installation data of a resource's profile. It may hold passwords. */
  Optional<String> installationData(String resourceClass, String resource);

  /** Drops a user from the cache. */
  void logOff(String user);

  /** Runs a task after each change of the parameters or rules, until the result is closed. */
  Registration watch(Runnable watcher);

  /** A decision that a session keeps at hand. */
  interface Pass {
    Decision decision();

    /** Counts and traces the check once more, or returns false if the decision no longer holds. */
    boolean reuse();
  }
}
