package io.adamesh.deck.vista;

import io.adamesh.deck.FileName;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The command IDs of a session's sources, and what each is called at its targets. That is the same
 * unless another source has taken the name there.
 *
 * <p>The partitioned files of a database count as one target, with the negative of its ID. The IDs
 * that they use at their partitions belong to the source {@link #PARTITIONS}.
 */
public final class CommandIds {
  public static final int PARTITIONS = -1;

  /** The place of a sequence that its target has forgotten. */
  public static final String LOST = "lost";

  /** Stands for the file of a sequence that began before Vista served the session. */
  public static final int UNKNOWN_FILE = -1;

  private static final int ABANDONED = -2;
  private static final int MOST = 8192;

  /** Aliases are no text in ASCII or EBCDIC, and far from what a database generates. */
  private static final int ALIAS = 0x1f00_001f;

  private static final int ALIAS_MASK = 0xff00_00ff;

  private final Map<Long, Entry> entries = new LinkedHashMap<>(16, 0.75f, /* accessOrder= */ true);
  private final Map<Long, Entry> claims = new HashMap<>();
  private final Set<Entry> sequences = new HashSet<>();
  private int lastAlias;
  private int granted = LargeTables.STEP;

  /** One command ID of one source. */
  public static final class Entry {
    public final int source;
    public final int id;

    /** Its name by the IDs of the targets. */
    public final Map<Integer, Integer> names = new HashMap<>();

    private final Map<Integer, Object> places = new HashMap<>();
    private boolean generated;
    private boolean list;

    Entry(int source, int id) {
      this.source = source;
      this.id = id;
    }

    /** Where the sequence or list that it has for a file of the source lies, if it has one. */
    public @Nullable Object placeOf(int file) {
      Object place = places.getOrDefault(file, places.get(UNKNOWN_FILE));
      return place instanceof FileName name && name.isWholeDatabase()
          ? new FileName(source, file)
          : place;
    }

    /** The option of RC that frees it: I for a list, S for a sequence, or else F. */
    public char kind() {
      return places.isEmpty() ? 'F' : list ? 'I' : 'S';
    }
  }

  /** Whether a source other than this one has an ID at a target. */
  public boolean isShared(int target, int source) {
    return entries.values().stream()
        .anyMatch(each -> each.source != source && each.names.containsKey(target));
  }

  /** Notes that a target has released an ID. */
  public void release(Entry entry, int target) {
    lose(entry, target);
    if (entry.names.isEmpty()) {
      remove(entry);
    }
  }

  public @Nullable Entry find(int source, int id) {
    return entries.get(keyOf(source, id));
  }

  /** The entry of an ID, which is made if need be. It is null if the session has too many. */
  public @Nullable Entry use(int source, int id) {
    Entry entry = find(source, id);
    if (entry == null && (hasRoom() || makeRoom())) {
      entry = new Entry(source, id);
      entries.put(keyOf(source, id), entry);
    }
    return entry;
  }

  /** What an ID is called at a target, from now on. */
  public int nameAt(Entry entry, int target) {
    Integer name = entry.names.get(target);
    if (name == null) {
      name = isTaken(target, entry.id) ? unusedAt(target) : entry.id;
      claim(entry, target, name);
    }
    return name;
  }

  /** A name that means nothing at a target. */
  public int unusedAt(int target) {
    return alias(each -> isTaken(target, each));
  }

  public boolean isTaken(int target, int name) {
    return claims.containsKey(keyOf(target, name));
  }

  /** Takes an ID that a target has generated. Another target may have given the source the same. */
  public @Nullable Entry addGenerated(int source, int target, int name) {
    Entry stale = claims.get(keyOf(target, name));
    if (stale != null) {
      stale.names.remove(target);
      stale.places.replaceAll((file, place) -> LOST);
    }
    Entry entry =
        use(source, find(source, name) == null ? name : alias(each -> find(source, each) != null));
    if (entry != null) {
      entry.generated = true;
      claim(entry, target, name);
    }
    return entry;
  }

  /** Whether an ID looks like one that was given out here and has had to make room since. */
  public boolean wasDropped(int source, int id) {
    return source > 0 && lastAlias != 0 && (id & ALIAS_MASK) == ALIAS && find(source, id) == null;
  }

  /** Notes a sequence or list. The place must be of no class of Vista's bundle. */
  public void begin(Entry entry, int file, Object place, boolean list) {
    entry.places.put(file, place);
    entry.list = list;
    sequences.add(entry);
  }

  public void end(Entry entry, int file) {
    entry.places.remove(file);
    entry.places.remove(UNKNOWN_FILE);
    if (entry.places.isEmpty()) {
      sequences.remove(entry);
    }
  }

  public void remove(Entry entry) {
    entries.remove(keyOf(entry.source, entry.id), entry);
    sequences.remove(entry);
    entry.names.forEach((target, name) -> claims.remove(keyOf(target, name), entry));
  }

  public List<Entry> of(int source) {
    return entries.values().stream().filter(entry -> entry.source == source).toList();
  }

  /** Notes that a target has forgotten all IDs. */
  public void loseAt(int target) {
    entries.values().forEach(entry -> lose(entry, target));
  }

  /** Notes that a target has forgotten one ID. */
  public void lose(Entry entry, int target) {
    Integer name = entry.names.remove(target);
    if (name != null) {
      claims.remove(keyOf(target, name), entry);
      entry.places.replaceAll((file, place) -> LOST);
    }
  }

  /** Leaves an ID to a target that could not be asked to release it. Its name there stays taken. */
  public void abandon(Entry entry, int target) {
    Integer name = entry.names.get(target);
    lose(entry, target);
    Entry keeper =
        name == null ? null : use(ABANDONED, alias(each -> find(ABANDONED, each) != null));
    if (name != null && keeper != null) {
      claim(keeper, target, name);
    }
  }

  /** Says that the session has ended, so that others may have its room. */
  public void close() {
    LargeTables.forget(this);
  }

  private boolean hasRoom() {
    if (entries.size() >= granted && granted < MOST && LargeTables.mayGrow(this, granted)) {
      granted += LargeTables.STEP;
    }
    return entries.size() < granted;
  }

  boolean hasSequences() {
    return !sequences.isEmpty();
  }

  private void claim(Entry entry, int target, int name) {
    entry.names.put(target, name);
    claims.put(keyOf(target, name), entry);
  }

  private int alias(IntPredicate taken) {
    int alias;
    do {
      lastAlias = lastAlias % 0xffff + 1;
      alias = ALIAS | lastAlias << Byte.SIZE;
    } while (taken.test(alias));
    return alias;
  }

  /** The Go client abandons the IDs that are generated for it. */
  private boolean makeRoom() {
    Optional<Entry> oldest =
        entries.values().stream()
            .filter(each -> each.generated || !sequences.contains(each))
            .findFirst();
    oldest.ifPresent(this::remove);
    return oldest.isPresent();
  }

  private static long keyOf(int database, int id) {
    return (long) database << Integer.SIZE | Integer.toUnsignedLong(id);
  }
}
