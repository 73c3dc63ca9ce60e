package io.adamesh.api.call;

import io.adamesh.api.Loop;
import io.adamesh.api.NodeInfo;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One client's connection, as each node on its way sees it. Use it on its loop only. */
public interface Session {
  /** Unique on this node while it runs. */
  long id();

  /** Where the session's calls are handled. Any thread may ask. */
  Loop loop();

  /** The client. Any thread may ask. */
  Caller caller();

  /** The node that the client is connected to. */
  NodeInfo entryNode();

  /**
   * What a driver, an exit or a logon has said of the client, by the names of {@link
   * SessionAttributes} or one's own. They reach the target's node with the session's next call.
   */
  Map<String, String> attributes();

  /**
   * Sets an attribute, or removes it.
   *
   * @throws IllegalArgumentException past 32 attributes, or 256 characters in a name or value
   */
  void setAttribute(String name, @Nullable String value);

  /** What a filter or driver stored under this key, if anything. */
  <T> @Nullable T get(Key<T> key);

  /** Stores a value for the life of the session, or removes it. */
  <T> void put(Key<T> key, @Nullable T value);

  /**
   * A stored value that has something to let go of, such as a timer. Unlike a filter, it learns of
   * the session's end also while its bundle is leaving the chain.
   */
  interface Resource {
    /** Is called on the session's loop, after the filters, if the value is still stored. */
    void onSessionEnd();
  }

  /** Names a value that is kept with a session. */
  record Key<T>(String name, Class<T> type) {
    /**
     * The user that NETSAF checks for. It is there on a link with SAF on, while the session is not
     * pinned to its connection.
     */
    public static final Key<String> SAF_USER = new Key<>("saf user", String.class);

    /**
     * It is there while the session has a transaction or sequence at another place than the client
     * named. The node then lets none of its calls pass without a filter of the stage TRANSLATION.
     */
    public static final Key<Boolean> TRANSLATED = new Key<>("translated", Boolean.class);

    /**
     * The items such as {@code ACODE=1252} with which the session opened a target. While they are
     * there, the node lets none of its calls reach that target unconverted.
     */
    public static Key<String> declaredEncoding(int target) {
      return new Key<>("encoding " + target, String.class);
    }
  }
}
