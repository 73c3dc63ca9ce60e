package io.adamesh.avi.internal.partition;

import io.adamesh.api.Heap;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.Response;
import io.adamesh.api.call.Session;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A session's command IDs in partitioned files. The databases know nothing of them. Those that are
 * in use are also listed with the session, so that a later version of the bundle can refuse them.
 */
final class CommandIds {
  static final int NONE = 0;
  static final int GENERATE = -1;

  private static final int MOST = 1024;
  private static final long BYTES_OF_ALL_SESSIONS = Heap.share(20);
  private static final AtomicLong KEPT_BY_ALL = new AtomicLong();

  /** A session may keep this much whatever the others do. */
  private static final int ASSURED_BYTES = 2048;

  /** Generated IDs lie above those of a database, and below the blanks and so below all text. */
  private static final int FIRST_GENERATED = 0x1000_0000;

  private static final int GENERATED_RANGE = 0x1000_0000;
  private static final int TOO_MANY_IDS = 46;
  private static final int NO_ROOM_FOR_LIST = 73;
  private static final int FILE_CHANGED = 18;
  private static final int OF_OTHER_COMMAND = 3;
  private static final int OF_OTHER_FILE = 7;
  private static final Session.Key<Integer> GENERATED =
      new Session.Key<>("avi generated ids", Integer.class);
  private static final Session.Key<Object> IN_USE =
      new Session.Key<>("avi command ids", Object.class);

  private record Entry(PartitionedFile file, Cursor cursor) {}

  private final Session session;
  private final Map<Long, Entry> entries = new LinkedHashMap<>();

  /** An ID that is here and has no entry was lost. */
  private final Set<Long> inUse;

  /**
   * The IDs whose sequence or list lacks an absent partition. A list that is used up may be one.
   */
  private final Set<Long> gaps = new LinkedHashSet<>();

  private int highestDropped;
  private long savedIsns;
  private long bytes;

  @SuppressWarnings("unchecked") // Only this class stores under the key.
  CommandIds(Session session) {
    this.session = session;
    inUse = (Set<Long>) Objects.requireNonNullElseGet(session.get(IN_USE), HashSet::new);
    session.put(IN_USE, inUse);
    highestDropped = generated();
  }

  /** The ID that four bytes of a request hold, where blanks mean none. */
  static int of(Message request, int value) {
    return value == (request.architecture().ebcdic() ? 0x40404040 : 0x20202020) ? NONE : value;
  }

  int generate() {
    int count = generated() % (GENERATED_RANGE - 1) + 1;
    session.put(GENERATED, count);
    highestDropped = Math.min(highestDropped, count - 1);
    return FIRST_GENERATED + count;
  }

  boolean isGenerated(int id) {
    return id > FIRST_GENERATED && id <= FIRST_GENERATED + generated();
  }

  /** What an ID stands for, of whatever kind and file. */
  @Nullable Cursor peek(PartitionedFile file, int id) {
    Entry entry = entries.get(key(file, id));
    return entry == null ? null : entry.cursor();
  }

  /**
   * What an ID stands for, or null. One that was lost, or is of another kind or file, is refused.
   */
  <T extends Cursor> @Nullable T find(PartitionedFile file, int id, Class<T> kind) {
    Entry entry = entries.get(key(file, id));
    if (entry == null) {
      if (inUse.remove(key(file, id))
          || (isGenerated(id) && id - FIRST_GENERATED <= highestDropped)) {
        throw unknown("Vista was restarted, or has dropped it to make room");
      }
      return null;
    }
    if (!kind.isInstance(entry.cursor())) {
      throw ofOtherCommand();
    }
    if (!entry.file().source().equals(file.source())) {
      throw kind == SavedList.class
          ? Refusal.plain(Response.BAD_COMMAND_ID, OF_OTHER_FILE)
          : Refusal.plain(FILE_CHANGED, 0);
    }
    if (!entry.file().equals(file) && !entry.file().saysTheSameAs(file)) {
      release(file, id);
      highestDropped =
          isGenerated(id) ? Math.max(highestDropped, id - FIRST_GENERATED) : highestDropped;
      throw unknown("the partitions of " + file.source() + " have changed");
    }
    return kind.cast(entry.cursor());
  }

  static Refusal ofOtherCommand() {
    return Refusal.plain(Response.BAD_COMMAND_ID, OF_OTHER_COMMAND);
  }

  private static Refusal unknown(String why) {
    return Refusal.logged(
        Response.BAD_COMMAND_ID, Subcode.VISTA, "the command ID is unknown: " + why);
  }

  /** Sets what an ID stands for, or refuses with 46 or 73 and leaves it as it was. */
  void put(PartitionedFile file, int id, Cursor cursor) {
    long key = key(file, id);
    Entry old = entries.get(key);
    if (old == null && entries.size() >= MOST) {
      dropOldest(key, any -> true, TOO_MANY_IDS);
    }
    long more = (long) cursor.savedIsns() - (old == null ? 0 : old.cursor().savedIsns());
    long moreBytes = cursor.bytes() - (old == null ? 0 : old.cursor().bytes());
    while (savedIsns + more > Isns.MOST || !hasRoomFor(moreBytes)) {
      dropOldest(
          key,
          other -> more <= 0 || other.savedIsns() > 0,
          more > 0 ? NO_ROOM_FOR_LIST : TOO_MANY_IDS);
    }
    count(more, moreBytes);
    entries.remove(key);
    entries.put(key, new Entry(file, cursor));
    inUse.add(key);
  }

  boolean hasGap(PartitionedFile file, int id) {
    return gaps.contains(key(file, id));
  }

  void setGap(PartitionedFile file, int id, boolean gap) {
    gaps.remove(key(file, id));
    if (gap && gaps.add(key(file, id)) && gaps.size() > 2 * MOST) {
      gaps.removeIf(key -> !entries.containsKey(key));
    }
  }

  void release(PartitionedFile file, int id) {
    remove(key(file, id));
  }

  void release(int database, int id, Predicate<Cursor> which) {
    removeIf(key(database, id), which);
  }

  void releaseAll(int database, Predicate<Cursor> which) {
    gaps.removeIf(key -> key >>> Integer.SIZE == database && !entries.containsKey(key));
    for (long key : List.copyOf(inUse)) {
      if (key >>> Integer.SIZE == database) {
        removeIf(key, which);
      }
    }
  }

  /** Forgets what the IDs stand for, and not that they are in use. */
  void discard() {
    count(-savedIsns, -bytes);
    entries.clear();
    highestDropped = generated();
  }

  private void removeIf(long key, Predicate<Cursor> which) {
    Entry entry = entries.get(key);
    if (entry == null || which.test(entry.cursor())) {
      remove(key);
    }
  }

  private void remove(long key) {
    gaps.remove(key);
    inUse.remove(key);
    Entry entry = entries.remove(key);
    if (entry != null) {
      count(-entry.cursor().savedIsns(), -entry.cursor().bytes());
    }
  }

  private boolean hasRoomFor(long moreBytes) {
    return moreBytes <= 0
        || bytes + moreBytes <= ASSURED_BYTES
        || KEPT_BY_ALL.get() + moreBytes <= BYTES_OF_ALL_SESSIONS;
  }

  private void count(long moreIsns, long moreBytes) {
    savedIsns += moreIsns;
    bytes += moreBytes;
    if (moreBytes != 0) {
      KEPT_BY_ALL.addAndGet(moreBytes);
    }
  }

  /**
   * The Go client abandons the IDs that it has had generated. One that a client named is never
   * dropped.
   */
  private void dropOldest(long spared, Predicate<Cursor> helps, int otherwise) {
    for (Map.Entry<Long, Entry> entry : entries.entrySet()) {
      long key = entry.getKey();
      if (key != spared && isGenerated((int) key) && helps.test(entry.getValue().cursor())) {
        highestDropped = Math.max(highestDropped, (int) key - FIRST_GENERATED);
        remove(key);
        return;
      }
    }
    throw Refusal.logged(
        otherwise, 0, "there is no room for another command ID or list in partitioned files");
  }

  private int generated() {
    return Objects.requireNonNullElse(session.get(GENERATED), 0);
  }

  private static long key(PartitionedFile file, int id) {
    return key(file.source().database(), id);
  }

  private static long key(int database, int id) {
    return (long) database << Integer.SIZE | Integer.toUnsignedLong(id);
  }
}
