package io.adamesh.database.internal.data;

import io.adamesh.database.internal.store.Store;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;

/** ISNs in some order, 4 bytes each. It never changes. */
public final class IsnList {
  public static final IsnList EMPTY = new IsnList(new int[0]);

  /** Each with its top bit flipped, so that the order of ints is that of ISNs. */
  private final int[] isns;

  private IsnList(int[] isns) {
    this.isns = isns;
  }

  public int size() {
    return isns.length;
  }

  public long get(int position) {
    return Integer.toUnsignedLong(isns[position] ^ Integer.MIN_VALUE);
  }

  /** The list without its first ISNs. */
  public IsnList from(int position) {
    return position == 0 ? this : new IsnList(Arrays.copyOfRange(isns, position, isns.length));
  }

  /** Where an ISN stands, or -1. */
  public int positionOf(long isn) {
    return IntStream.range(0, size()).filter(at -> get(at) == isn).findFirst().orElse(-1);
  }

  /** How many ISNs of an ascending list are at most this one. */
  public int countUpTo(long isn) {
    int at = Arrays.binarySearch(isns, flip(isn < 0 ? -1 : Math.min(isn, Store.MAX_ISN)));
    return at < 0 ? -at - 1 : at + 1;
  }

  /** Whether an ascending list has an ISN. */
  public boolean contains(long isn) {
    return Arrays.binarySearch(isns, flip(isn)) >= 0;
  }

  public IsnList filter(LongPredicate kept) {
    Builder result = new Builder();
    for (int at = 0; at < isns.length; at++) {
      if (kept.test(get(at))) {
        result.add(get(at));
      }
    }
    return result.build();
  }

  /** The ISNs of both lists, ascending and each once. */
  public IsnList union(IsnList other) {
    return unionOf(List.of(this, other));
  }

  static IsnList unionOf(List<IsnList> lists) {
    int total = lists.stream().mapToInt(IsnList::size).sum();
    needRoomFor(total);
    int[] all = new int[total];
    int at = 0;
    for (IsnList list : lists) {
      System.arraycopy(list.isns, 0, all, at, list.size());
      at += list.size();
    }
    int count = sortDistinct(all, total);
    if (count > Limits.LIST_ISNS) {
      throw Refusal.TOO_MANY_HITS.exception();
    }
    return new IsnList(Arrays.copyOf(all, count));
  }

  /** A list is made from one or two others, in an array that is copied in the end. */
  private static void needRoomFor(int isns) {
    Workspace.need(Workspace.Use.LISTS, 3L * Integer.BYTES * isns);
  }

  /** The same ISNs, ascending and each once. */
  public IsnList ascending() {
    return union(EMPTY);
  }

  public IsnList reversed() {
    int[] result = new int[isns.length];
    Arrays.setAll(result, at -> isns[isns.length - 1 - at]);
    return new IsnList(result);
  }

  private static int flip(long isn) {
    return (int) isn ^ Integer.MIN_VALUE;
  }

  private static int sortDistinct(int[] values, int length) {
    Arrays.sort(values, 0, length);
    int count = 0;
    for (int at = 0; at < length; at++) {
      if (count == 0 || values[at] != values[count - 1]) {
        values[count++] = values[at];
      }
    }
    return count;
  }

  /** Collects ISNs, and refuses with 74 if they are too many. */
  public static final class Builder {
    private static final int FIRST_CAPACITY = 16;

    private int[] isns = new int[FIRST_CAPACITY];
    private int count;

    public void add(long isn) {
      if (count == Limits.LIST_ISNS) {
        throw Refusal.TOO_MANY_HITS.exception();
      }
      if (count == isns.length) {
        int capacity = Math.min(count * 2, Limits.LIST_ISNS);
        needRoomFor(capacity);
        isns = Arrays.copyOf(isns, capacity);
      }
      isns[count++] = flip(isn);
    }

    /** The ISNs in the order they were added in. */
    public IsnList build() {
      return new IsnList(Arrays.copyOf(isns, count));
    }

    /** The ISNs ascending, each once. */
    public IsnList buildAscending() {
      count = sortDistinct(isns, count);
      return build();
    }
  }
}
