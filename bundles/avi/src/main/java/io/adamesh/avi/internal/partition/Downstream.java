package io.adamesh.avi.internal.partition;

import io.adamesh.api.call.Call;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.ReplyListener;

/**
 * How a partitioned file reaches its partitions, for one call of a client. Whoever implements it
 * notes which databases the session uses, so that ET, BT, CL and RC find them.
 */
@FunctionalInterface
public interface Downstream {
  /** As {@link Call#send}. The request already names the partition's database and file. */
  void send(int target, Message request, ReplyListener listener);
}
