package io.adamesh.api.cache;

import io.adamesh.api.call.Call;

/** The right to answer reads of one file for its target. Any thread may use it; nothing blocks. */
public interface Lease {
  /**
   * Command option 8 for a target that {@link #seesAllChanges}. In a multifetch of records, the
   * quantity of each entry is then its stored length; and S9 takes the ISNs of deleted records.
   */
  char CACHE_OPTION = 'Z';

  /**
   * Asks for the lease, and has it renewed for a while.
   *
   * @return the term, which changes when versions start anew. Take it before a read is sent
   */
  long use();

  /** Whether the lease is held, and the reply with this {@link Call#fileVersion} is current. */
  boolean covers(long term, long version);

  /** The same for a reply that tells only of the file's fields, and not of its records. */
  boolean coversFields(long term, long version);

  /** Whether it was ever granted. */
  boolean isKnown();

  /** False for a real server, whose files can be changed without any node's knowledge. */
  boolean seesAllChanges();

  /** How often a change has taken it away. */
  long recalls();
}
