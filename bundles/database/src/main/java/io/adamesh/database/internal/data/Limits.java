package io.adamesh.database.internal.data;

import io.adamesh.api.Heap;

/** The bounds of a database. docs/limits.md states each of them. */
public final class Limits {
  public static final int MAX_FILE_NUMBER = 65_535;
  public static final int HOLDS = 250_000;
  public static final int HOLDS_PER_USER = 100_000;
  public static final int RECORD_BYTES = 32 << 20;
  public static final long TRANSACTION_BYTES = Math.min(96L << 20, Heap.share(30));
  public static final int COMMAND_IDS_PER_USER = 1024;
  public static final int LIST_ISNS = 5_000_000;
  public static final long SAVED_ISNS_PER_USER = LIST_ISNS;
  public static final long SORT_BYTES = 64L << 20;
  public static final long CIPHERED_INDEX_BYTES = Math.min(256L << 20, Heap.share(60));
  public static final int MULTIFETCH_RECORDS = 100_000;
  public static final int MULTIFETCH_ENTRIES = 200_000;
  public static final int USER_DATA_BYTES = 2000;
  public static final int FORMAT_PLANS_BYTES = 8 << 20;
  public static final int CACHED_FORMAT_BYTES = 8192;

  private Limits() {}
}
