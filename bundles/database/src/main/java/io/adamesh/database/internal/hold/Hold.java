package io.adamesh.database.internal.hold;

/** A claim on one record. A user may have several on the same record, in different modes. */
public record Hold(int file, long isn, Mode mode) {
  /** How far a hold keeps others out, and for how long. */
  public enum Mode {
    EXCLUSIVE,
    SHARED,
    /** Shared, and given up at the next read of the sequence that took it. */
    SHARED_IN_SEQUENCE
  }

  /** The hold that a change needs. */
  public static Hold exclusive(int file, long isn) {
    return new Hold(file, isn, Mode.EXCLUSIVE);
  }

  /**
   * The same for each mode. File numbers have 16 bits and ISNs 32, so its hash is unique in a file.
   */
  long recordKey() {
    return (isn << Short.SIZE) | file;
  }

  boolean conflictsWith(Hold other) {
    return mode == Mode.EXCLUSIVE || other.mode == Mode.EXCLUSIVE;
  }
}
