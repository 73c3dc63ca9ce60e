package io.adamesh.api.security;

import io.adamesh.api.call.Session;
import java.util.concurrent.CompletableFuture;

/** The SAF server of a node, as a service. Any thread may use it, and nothing here blocks. */
public interface Saf {
  /** Decides by this node's rules. The check is counted and traced, and a violation audited. */
  Decision check(Check check);

  /** Has another node decide by its rules. If it cannot be asked, the outcome is UNAVAILABLE. */
  CompletableFuture<Decision> checkAt(int nodeId, Check check);

  /**
   * Checks a password through Karaf's JAAS realm, and that the rules know the user: on this node,
   * or on the one that GWDBID names. The result never fails.
   */
  CompletableFuture<Decision> logOn(String user, char[] password);

  /**
   * The same, and the session's calls are then checked as that user's. Call it on the session's
   * loop, where the result completes too.
   */
  CompletableFuture<Decision> logOn(Session session, String user, char[] password);
}
