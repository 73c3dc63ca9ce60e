package io.adamesh.avi.internal.partition;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** A list of ISNs, at four bytes each. It never changes. */
final class Isns {
  static final int MOST = 5_000_000;
  static final Isns EMPTY = new Isns(new int[0]);

  private static final int TOO_MANY_HITS = 74;

  private final int[] values;

  private Isns(int[] values) {
    this.values = values;
  }

  /** Collects up to {@link #MOST} ISNs. */
  static final class Builder {
    private int[] values = new int[16];
    private int size;

    void add(long isn) {
      checkCount(size + 1L);
      if (size == values.length) {
        values = Arrays.copyOf(values, Math.min(MOST, 2 * size));
      }
      values[size++] = (int) isn;
    }

    void addAll(Isns more) {
      more.stream().forEach(this::add);
    }

    int size() {
      return size;
    }

    Isns build() {
      return new Isns(Arrays.copyOf(values, size));
    }
  }

  static void checkCount(long count) {
    if (count > MOST) {
      throw Refusal.logged(
          TOO_MANY_HITS, 0, "a list of a partitioned file has at most " + MOST + " ISNs");
    }
  }

  static Isns of(LongStream isns) {
    Builder all = new Builder();
    isns.forEachOrdered(all::add);
    return all.build();
  }

  int size() {
    return values.length;
  }

  long get(int position) {
    return Integer.toUnsignedLong(values[position]);
  }

  LongStream stream() {
    return Arrays.stream(values).mapToLong(Integer::toUnsignedLong);
  }

  Isns map(LongUnaryOperator change) {
    int[] changed = new int[size()];
    Arrays.setAll(changed, at -> (int) change.applyAsLong(get(at)));
    return new Isns(changed);
  }

  Isns slice(int from, int to) {
    return from == 0 && to == values.length ? this : new Isns(Arrays.copyOfRange(values, from, to));
  }

  /** In ascending order, each once. */
  Isns ascending() {
    if (IntStream.range(1, size()).allMatch(at -> get(at - 1) < get(at))) {
      return this;
    }
    long[] sorted = stream().sorted().toArray();
    return of(
        IntStream.range(0, sorted.length)
            .filter(at -> at == 0 || sorted[at] != sorted[at - 1])
            .mapToLong(at -> sorted[at]));
  }

  Isns reversed() {
    return of(IntStream.range(0, size()).mapToLong(at -> get(size() - 1 - at)));
  }

  /** Of an ascending list: how many are not above an ISN. */
  int countUpTo(long isn) {
    int low = 0;
    int high = size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (Long.compareUnsigned(get(middle), isn) <= 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Of an ascending list: those above an ISN. */
  Isns above(long isn) {
    return slice(countUpTo(isn), size());
  }

  int positionOf(long isn) {
    return IntStream.range(0, size()).filter(at -> get(at) == isn).findFirst().orElse(-1);
  }

  /** Combines two ascending lists, as S8 does with {@code D}, {@code O} or {@code N}. */
  Isns combine(char operator, Isns other) {
    Builder result = new Builder();
    int mine = 0;
    int theirs = 0;
    while (mine < size() || theirs < other.size()) {
      long left = mine < size() ? get(mine) : Long.MAX_VALUE;
      long right = theirs < other.size() ? other.get(theirs) : Long.MAX_VALUE;
      if (operator == 'O' || (operator == 'D' ? left == right : left < right)) {
        result.add(Math.min(left, right));
      }
      mine += left <= right ? 1 : 0;
      theirs += right <= left ? 1 : 0;
    }
    return result.build();
  }

  /** As an ISN buffer has them. */
  byte[] toBytes(ByteOrder order) {
    ByteBuffer bytes = ByteBuffer.allocate(size() * Integer.BYTES).order(order);
    bytes.asIntBuffer().put(values);
    return bytes.array();
  }

  static Isns fromBytes(byte[] bytes, ByteOrder order) {
    int[] values = new int[bytes.length / Integer.BYTES];
    ByteBuffer.wrap(bytes).order(order).asIntBuffer().get(values);
    return new Isns(values);
  }
}
