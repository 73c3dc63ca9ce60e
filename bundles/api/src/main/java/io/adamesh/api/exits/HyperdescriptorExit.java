package io.adamesh.api.exits;

import java.util.List;
import java.util.Map;

/**
 * Computes the values of the hyperdescriptors that name its number, as in {@code
 * HY,20,A=HYPER(1,AA,AB)}. Register it as an OSGi service.
 *
 * <p>It is called when a record is stored or loaded, and when one of the parents changes. Several
 * threads call it at once, and each keeps a client waiting, so it must not block.
 */
public interface HyperdescriptorExit {
  /**
   * One value of a field or descriptor.
   *
   * @param text text without its padding, or a number in decimal
   * @param occurrence in the periodic group, from 1; or 0 outside one
   */
  record Value(String text, int occurrence) {
    /** Makes a value outside a periodic group. */
    public Value(String text) {
      this(text, 0);
    }
  }

  /** Returns the exit number, which never changes. */
  int number();

  /**
   * Returns a record's values for a descriptor. With none, the record is not in its index. An
   * exception, or a value that does not suit the descriptor, fails the call with response 86.
   *
   * @param parents the values of each parent by its name, in the order of the definition. A null
   *     field has none
   */
  List<Value> values(int file, String descriptor, Map<String, List<Value>> parents);
}
