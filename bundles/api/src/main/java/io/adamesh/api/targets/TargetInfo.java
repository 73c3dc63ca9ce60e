package io.adamesh.api.targets;

/**
 * What the network knows of a target.
 *
 * @param id 1 to 65535
 * @param local whether only clients of its own node may call it
 * @param secured whether each call must pass a filter of the stage TARGET_SECURITY
 * @param database false for any other kind of target, such as one that has named servers
 * @param encoding the character set in whose order a database sorts text, or empty if it states
 *     none
 * @param prepares whether it takes part in two-phase commit
 */
public record TargetInfo(
    int id, boolean local, boolean secured, boolean database, String encoding, boolean prepares) {
  /** The highest ID of a target or node. */
  public static final int MAX_ID = 65535;

  /** Describes a database. */
  public TargetInfo(int id, boolean local, boolean secured) {
    this(id, local, secured, /* database= */ true);
  }

  /** Describes a target that states no encoding. */
  public TargetInfo(int id, boolean local, boolean secured, boolean database) {
    this(id, local, secured, database, "");
  }

  /** Describes a target that cannot prepare. */
  public TargetInfo(int id, boolean local, boolean secured, boolean database, String encoding) {
    this(id, local, secured, database, encoding, /* prepares= */ false);
  }

  /** Checks the ID. */
  public TargetInfo {
    if (id < 1 || id > MAX_ID) {
      throw new IllegalArgumentException("Target ID " + id + " is not between 1 and " + MAX_ID);
    }
  }
}
