package io.adamesh.api.call;

/** The places in the filter chain, in the order in which a call passes them. */
public enum Stage {
  /** The check on the link that a client came in on. */
  CLIENT_SECURITY(true),
  COORDINATOR(true),
  /** Sessions that move between the members of a group. */
  CLUSTER(true),
  /** Changes of database and file. */
  TRANSLATION(true),
  /** The check on the client's link again, for the target that a translation chose. */
  TRANSLATED_SECURITY(true),
  TRANSACTION(true),
  CACHE(true),
  /** The check on the link from another node. */
  PEER_SECURITY(false),
  TARGET_SECURITY(false),
  CONVERSION(false),
  /** A site's own exits, next to the target. */
  EXIT(false);

  private final boolean atEntry;

  Stage(boolean atEntry) {
    this.atEntry = atEntry;
  }

  /**
   * Whether the stage runs on the client's node, before routing. The others run on the target's.
   */
  public boolean atEntry() {
    return atEntry;
  }
}
