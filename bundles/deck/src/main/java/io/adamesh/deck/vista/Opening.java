package io.adamesh.deck.vista;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What an OP declares.
 *
 * @param control the bytes of its control block, which may hold a password
 * @param userId the bytes of additions 1, or 0 if they are blank
 * @param settings the items that are no file lists, such as {@code TZ='UTC'}
 * @param lists the files by their keywords, such as {@code ACC}
 */
public record Opening(
    ByteBuffer control,
    long userId,
    boolean restricted,
    List<String> settings,
    Map<String, Set<Integer>> lists) {
  /** Stands in the list of a keyword that names no file. */
  public static final int ANY_FILE = 0;

  /** What a user has who never sent an OP. */
  public static final Opening NONE =
      new Opening(ByteBuffer.allocate(0), 0, /* restricted= */ false, List.of(), Map.of());

  public boolean isGiven() {
    return control.hasRemaining();
  }
}
