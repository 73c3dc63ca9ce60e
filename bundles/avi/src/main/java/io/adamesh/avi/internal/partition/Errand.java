package io.adamesh.avi.internal.partition;

import io.adamesh.api.call.Call;

/** One call of a client on a partitioned file. */
final class Errand {
  private final Call call;

  Errand(PartitionedFile file, Call call, PartitionState state, Downstream downstream) {
    this.call = call;
  }

  void run() {
    call.fail(Subcode.IMPOSSIBLE.because("partitioned files serve no calls yet").failure());
  }
}
