package io.adamesh.deck;

import io.adamesh.deck.internal.Place;
import java.util.Map;

/** The parameters of FASTPATH BUFFER, which hold for the whole node. */
public final class FastpathBuffer {
  static final String NAME = "BUFFER";
  static final ParameterTable TABLE = new ParameterTable("FASTPATH");

  private static final int MIB = 1 << 20;

  public static final Parameter<Integer> SIZE =
      TABLE
          .effective("SIZE", Numbers.size(64 << 10, 1024 * MIB))
          .byDefault(32 * MIB)
          .help("The most bytes of replies that are kept.");
  public static final Parameter<Integer> AHEADSIZE =
      TABLE
          .effective("AHEADSIZE", Numbers.size(64 << 10, 1024 * MIB))
          .byDefault(32 * MIB)
          .help("The most bytes that all sessions together have read ahead.");
  public static final Parameter<Integer> RBLIMIT =
      TABLE
          .effective("RBLIMIT", recordLimit())
          .byDefault(32_768)
          .help("The most bytes in a reply that is kept.");
  public static final Parameter<Integer> SETIDLIMIT =
      TABLE
          .effective("SETIDLIMIT", queryLimit())
          .byDefault(4096)
          .help(
              "The most bytes in the format, search and value buffers of a call that is optimised.");
  public static final Parameter<Integer> LISTLIMIT =
      TABLE
          .effective("LISTLIMIT", Numbers.exact(1, 8192))
          .byDefault(1000)
          .help("The most ISNs in the saved list of a search that is answered from the buffer.");
  public static final Parameter<Integer> MAXJOBS =
      TABLE
          .effective("MAXJOBS", Numbers.exact(1, 100_000))
          .byDefault(1000)
          .help("The most jobs that have statistics of their own. The rest count as *OTHERS.");
  public static final Parameter<Integer> COHERENCE =
      TABLE
          .effective("COHERENCE", Numbers.exact(0, 1_000_000))
          .byDefault(100)
          .help(
              "How often in a second changes may drop a file before it is suspended; 0 for no limit.");
  public static final Parameter<Integer> SUSPEND =
      TABLE
          .effective("SUSPEND", Numbers.exact(1, 3600))
          .byDefault(1)
          .help("The seconds for which COHERENCE suspends a file.");

  static {
    TABLE.inert("MINSIZE", Words.anything()).help("The least size of the buffer.");
    TABLE.inert("ITEMSIZE", Numbers.exact(64, 32_768)).help("The average size of an item.");
    TABLE.inert("CONCURRENCY", Words.anything()).help("How many may use a query at once.");
    TABLE.inert("FREESPACE", Words.anything()).help("The size of the index of free space.");
    TABLE.inert("KEEP", Words.anything()).help("For how long statistics are kept on file.");
    TABLE.inert("LOG", Words.anything()).help("How often statistics are written to a file.");
    TABLE.inert("RESTART", Words.anything()).help("When the buffer is started anew.");
    TABLE
        .inert("ASYNC", Words.yesNo())
        .help("Whether a writer need not wait for the buffers. Here it always does.");
    TABLE.inert("ENCODINGS", Words.anything()).help("Which encodings are kept. Here all are.");
  }

  private FastpathBuffer() {}

  /** The deck's statement, or one with the defaults. */
  public static Statement in(Deck deck) {
    return deck.all(TABLE)
        .findFirst()
        .orElseGet(
            () ->
                new Statement(new Heads(deck.directory()).fastpath(Place.DEFAULT, NAME), Map.of()));
  }

  static ValueType<Integer> recordLimit() {
    return Numbers.exact(1, MIB);
  }

  static ValueType<Integer> queryLimit() {
    return Numbers.exact(1, 65_536);
  }
}
