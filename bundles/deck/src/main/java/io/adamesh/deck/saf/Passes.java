package io.adamesh.deck.saf;

import io.adamesh.api.call.Caller;
import io.adamesh.api.call.Session;
import io.adamesh.api.security.Access;
import io.adamesh.api.security.Decision;
import io.adamesh.deck.SafParameters;
import io.adamesh.deck.Statement;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The decisions that one session keeps at hand for one filter, so that a repeated check takes no
 * lock and makes no garbage. They are dropped when anything that they rest on changes.
 */
public final class Passes {
  private final Statement parameters;
  private final Caller caller;
  private final Map<String, String> attributes;
  private final long[] keys;
  private final SafKernel.@Nullable Pass[] passes;
  private int next;

  private Passes(Statement parameters, Session session) {
    this.parameters = parameters;
    caller = session.caller();
    attributes = session.attributes();
    int size = parameters.get(SafParameters.MAXFILES);
    keys = new long[size];
    passes = new SafKernel.@Nullable Pass[size];
  }

  /** Those that a session has under a key, or new ones. */
  @SuppressWarnings("ReferenceEquality") // Each is replaced whole when it changes.
  public static Passes of(Session session, Session.Key<Passes> key, Statement parameters) {
    Passes kept = session.get(key);
    if (kept == null
        || kept.parameters != parameters
        || kept.caller != session.caller()
        || kept.attributes != session.attributes()) {
      kept = new Passes(parameters, session);
      session.put(key, kept);
    }
    return kept;
  }

  /** Stands for the access to a file of a target. */
  @SuppressWarnings("EnumOrdinal") // The number never leaves the session.
  public static long keyOf(int target, int file, Access access) {
    return (long) target << 24 | (long) file << 8 | access.ordinal();
  }

  /** The decision for a key, counted once more, or null if there is none that still holds. */
  public @Nullable Decision reuse(long key) {
    for (int at = 0; at < keys.length; at++) {
      SafKernel.Pass pass = passes[at];
      if (pass != null && keys[at] == key) {
        if (pass.reuse()) {
          return pass.decision();
        }
        passes[at] = null;
      }
    }
    return null;
  }

  /** Keeps a decision in place of the oldest, and returns it. */
  public Decision keep(long key, SafKernel.Pass pass) {
    keys[next] = key;
    passes[next] = pass;
    next = (next + 1) % keys.length;
    return pass.decision();
  }
}
