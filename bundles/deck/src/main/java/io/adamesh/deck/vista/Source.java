package io.adamesh.deck.vista;

import io.adamesh.api.call.Failure;
import io.adamesh.deck.Translation;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A database as the client names it, and what the session has done through it. */
public final class Source {
  public final int id;

  /** By the IDs of the targets, in the order of their first use. */
  public final Map<Integer, Share> shares = new LinkedHashMap<>();

  /** The calls that were made by each rule that has a LIMIT. */
  public final Map<Translation, Integer> callsByRule = new HashMap<>();

  /** The databases whose partitioned files have been told of its OP. */
  public final Set<Integer> introduced = new HashSet<>();

  public Opening opening = Opening.NONE;

  /** Whether its OP set something up before Vista served the session. */
  public boolean openingUnknown;

  /** What became of its transaction, if the client has yet to hear. */
  public @Nullable Failure owed;

  /** What the last ET got, as long as repeating it would only seem to succeed. */
  public @Nullable Failure doubt;

  Source(int id) {
    this.id = id;
  }

  public boolean hasWork() {
    return shares.values().stream().anyMatch(Share::hasWork);
  }

  boolean isUnused() {
    return shares.isEmpty() && !opening.isGiven() && owed == null && doubt == null;
  }
}
