package io.adamesh.database.internal.hold;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One user, as the hold table knows it. The table's lock guards its state. */
public final class Holder {
  Set<Hold> holds = new HashSet<>();
  final Consumer<Hold> onGranted;
  @Nullable Hold awaited;

  /**
   * Makes a holder with no holds.
   *
   * @param onGranted told when a wait has ended with the hold, on the thread that freed the record
   */
  public Holder(Consumer<Hold> onGranted) {
    this.onGranted = onGranted;
  }

  /** A set never gives back the room that it once needed, and each walk goes through all of it. */
  void shrinkIfEmpty() {
    if (holds.isEmpty()) {
      holds = new HashSet<>();
    }
  }
}
