package io.adamesh.database.internal.call;

import io.adamesh.database.internal.data.DataFile;
import io.adamesh.database.internal.data.Limits;
import io.adamesh.database.internal.data.Refusal;
import io.adamesh.database.internal.memory.KeptMemory;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One user's command IDs. The Go client abandons those that it has the database generate, so the
 * least recently used of these make room. One that the user named is never dropped.
 */
public final class CommandIds {
  public static final int NONE = 0;

  /** Asks for a new command ID. */
  static final int GENERATE = -1;

  private static final int BLANKS = 0x20202020;
  private static final int EBCDIC_BLANKS = 0x40404040;

  private final KeptMemory kept;
  private final Map<Integer, Cursor> cursors = new LinkedHashMap<>();
  private int lastGenerated;
  private int highestDropped;
  private long ownIsns;

  private long ownBytes;

  CommandIds(KeptMemory kept) {
    this.kept = kept;
  }

  /** The command ID that four bytes hold, where blanks mean none. */
  static int of(int value, boolean ebcdic) {
    return value == (ebcdic ? EBCDIC_BLANKS : BLANKS) ? NONE : value;
  }

  int generate() {
    do {
      // They stay below the blanks, and so below every name that is text.
      lastGenerated = lastGenerated % (BLANKS - 1) + 1;
    } while (cursors.containsKey(lastGenerated));
    highestDropped = Math.min(highestDropped, lastGenerated - 1);
    return lastGenerated;
  }

  /** What an ID stands for, of whatever kind. */
  public @Nullable Cursor find(int id) {
    return cursors.get(id);
  }

  /**
   * What an ID stands for, or null. It is refused if it is of another kind or file, or was dropped.
   */
  public <T extends Cursor> @Nullable T find(int id, Class<T> kind, DataFile file) {
    Cursor cursor = cursors.get(id);
    if (cursor == null) {
      if (id > 0 && id <= highestDropped) {
        // Starting afresh would repeat or skip records without a word.
        throw Refusal.COMMAND_ID_UNKNOWN.exception();
      }
      return null;
    }
    if (!kind.isInstance(cursor)) {
      throw Refusal.COMMAND_ID_OF_OTHER_COMMAND.exception();
    }
    if (cursor.file().number() != file.number()) {
      throw cursor.inOtherFile().exception();
    }
    return kind.cast(cursor);
  }

  /** Sets what an ID stands for, or refuses with 46 or 73 and leaves it as it was. */
  public void put(int id, Cursor cursor) {
    Cursor old = cursors.get(id);
    while (old == null && cursors.size() >= Limits.COMMAND_IDS_PER_USER) {
      dropOldest(id, unused -> true, Refusal.TOO_MANY_COMMAND_IDS);
    }
    long moreIsns = (long) cursor.savedIsns() - (old == null ? 0 : old.savedIsns());
    while (ownIsns + moreIsns > Limits.SAVED_ISNS_PER_USER) {
      dropOldest(id, other -> other.savedIsns() > 0, Refusal.NO_ROOM_TO_SAVE_LIST);
    }
    long moreBytes = bytesOf(cursor) - (old == null ? 0 : bytesOf(old));
    while (!KeptMemory.hasRoomFor(ownBytes, moreBytes)) {
      if (moreIsns > 0) {
        dropOldest(id, other -> other.savedIsns() > 0, Refusal.NO_ROOM_TO_SAVE_LIST);
      } else {
        dropOldest(id, unused -> true, Refusal.TOO_MANY_COMMAND_IDS);
      }
    }
    count(moreIsns, moreBytes);
    cursors.remove(id);
    cursors.put(id, cursor);
  }

  public void release(int id) {
    Cursor cursor = cursors.remove(id);
    if (cursor != null) {
      count(-cursor.savedIsns(), -bytesOf(cursor));
    }
  }

  /** Frees the IDs of the cursors that match. */
  public void releaseAll(Predicate<Cursor> which) {
    for (int id : List.copyOf(cursors.keySet())) {
      if (which.test(cursors.get(id))) {
        release(id);
      }
    }
  }

  /** Whether an ID is one that the database has generated. */
  public boolean isGenerated(int id) {
    return id > 0 && id <= lastGenerated;
  }

  boolean isEmpty() {
    return cursors.isEmpty();
  }

  private void count(long moreIsns, long moreBytes) {
    ownIsns += moreIsns;
    ownBytes += moreBytes;
    if (moreBytes != 0) {
      kept.add(moreBytes);
    }
  }

  private static long bytesOf(Cursor cursor) {
    return cursor.bytes() + (long) Integer.BYTES * cursor.savedIsns();
  }

  private void dropOldest(int spared, Predicate<Cursor> helps, Refusal otherwise) {
    for (Map.Entry<Integer, Cursor> entry : cursors.entrySet()) {
      int id = entry.getKey();
      if (isGenerated(id) && id != spared && helps.test(entry.getValue())) {
        highestDropped = Math.max(highestDropped, id);
        release(id);
        return;
      }
    }
    throw otherwise.exception();
  }
}
