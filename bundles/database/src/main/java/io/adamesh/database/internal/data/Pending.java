package io.adamesh.database.internal.data;

import org.jspecify.annotations.Nullable;

/** An open transaction's change to a record or index key. */
final class Pending {
  final Transaction owner;

  /** What the row now holds, or null if it is gone. */
  final byte @Nullable [] data;

  Pending(Transaction owner, byte @Nullable [] data) {
    this.owner = owner;
    this.data = data;
  }
}
