package io.adamesh.api.targets;

import io.adamesh.api.cache.Leases;
import io.adamesh.api.call.Architecture;
import io.adamesh.api.call.Forecast;
import io.adamesh.api.call.Session;
import io.adamesh.api.operator.Attribute;
import io.adamesh.api.transactions.ResourceManager;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Something that answers calls: an embedded database, a real one behind a gateway, or a server. */
public interface Target {
  /** Its ID never changes. After any other change, call {@code Node.announce}. */
  TargetInfo info();

  /**
   * The only architecture whose calls it understands, so that the node has others converted or
   * refuses them. Null if it takes any. It never changes.
   */
  default @Nullable Architecture architecture() {
    return null;
  }

  /**
   * A number that changes whenever a file's FDT does, or 0 if the target cannot tell. It must not
   * block.
   */
  default long fdtVersion(int file) {
    return 0;
  }

  /**
   * Whether it tells {@link Leases} of every change. If not, the node goes by the calls that it
   * sees.
   */
  default boolean announcesChanges() {
    return false;
  }

  /** Its prepared transactions; null if it can have none. */
  default @Nullable ResourceManager resourceManager() {
    return null;
  }

  /** Parameters and statistics for the target's MBean, beside those that the node keeps. */
  default List<Attribute> attributes() {
    return List.of();
  }

  /**
   * Tells EXPLAIN what the target would do with a call. It runs on any loop, and changes nothing.
   *
   * @param file 0 if the operator named none
   */
  default Forecast explain(int file) {
    return Forecast.takes("answers the call");
  }

  /**
   * Starts one session's conversation with this target, on the session's loop, without blocking.
   *
   * @param onLost to be run on that loop if the target loses the conversation's state, before it
   *     answers a call that was under way. The node then closes the conversation, and works out
   *     what the client must be told.
   */
  Conversation open(Session session, Runnable onLost);
}
