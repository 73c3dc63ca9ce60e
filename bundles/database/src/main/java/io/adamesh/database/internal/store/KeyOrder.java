package io.adamesh.database.internal.store;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.UnaryOperator;

/**
 * How the keys of a scan follow each other.
 *
 * @param successor gives the lowest key above another
 */
public record KeyOrder<K>(Comparator<K> comparator, UnaryOperator<K> successor) {
  public static final KeyOrder<Long> ISNS = new KeyOrder<>(Long::compare, isn -> isn + 1);

  public static final KeyOrder<byte[]> BYTES =
      new KeyOrder<>(Arrays::compareUnsigned, key -> Arrays.copyOf(key, key.length + 1));
}
