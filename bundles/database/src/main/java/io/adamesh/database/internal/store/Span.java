package io.adamesh.database.internal.store;

/** The keys from {@code low} up to but without {@code high}, and the direction to read them in. */
public record Span<K>(KeyOrder<K> order, K low, K high, boolean descending) {
  /** The ISNs from one to another, both included, ascending. */
  public static Span<Long> isns(long first, long last) {
    return new Span<>(KeyOrder.ISNS, first, last + 1, false);
  }

  /** Index keys, ascending. */
  public static Span<byte[]> keys(byte[] low, byte[] high) {
    return new Span<>(KeyOrder.BYTES, low, high, false);
  }

  /** The same keys, to be read from the top. */
  public Span<K> reversed() {
    return new Span<>(order, low, high, !descending);
  }

  public boolean isEmpty() {
    return order.comparator().compare(low, high) >= 0;
  }

  /** Negative if the first key is read before the second. */
  public int compare(K first, K second) {
    return descending
        ? order.comparator().compare(second, first)
        : order.comparator().compare(first, second);
  }

  /** What is left to read after a key. */
  public Span<K> after(K key) {
    return descending ? below(key) : from(order.successor().apply(key));
  }

  /** What is read up to a key, with that key. */
  public Span<K> through(K key) {
    return descending ? from(key) : below(order.successor().apply(key));
  }

  /** This span without the keys under a bound. */
  public Span<K> from(K bound) {
    return order.comparator().compare(bound, low) > 0
        ? new Span<>(order, bound, high, descending)
        : this;
  }

  /** This span without the keys from a bound up. */
  public Span<K> below(K bound) {
    return order.comparator().compare(bound, high) < 0
        ? new Span<>(order, low, bound, descending)
        : this;
  }
}
