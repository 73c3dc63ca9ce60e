package io.adamesh.database.internal.data;

import io.adamesh.fields.fdt.Field;
import io.adamesh.fields.value.FieldRecord;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What one call may read and change of a file.
 *
 * @param readable the criterion of the records that it may read, or null if there is none
 * @param changeable the same for a record before and after a change
 * @param owner whose records it has: {@link #NOBODY}, an owner ID, or null if the file has no
 *     owners
 */
public record View(
    Barred unreadable,
    Barred unchangeable,
    @Nullable Predicate<FieldRecord> readable,
    @Nullable Predicate<FieldRecord> changeable,
    @Nullable String owner) {
  /** The owner of no record. */
  public static final String NOBODY = "";

  /** The view of a file that nothing protects. */
  public static final View ALL = new View(Barred.NONE, Barred.NONE, null, null, null);

  /** The same for the records of an owner. */
  public View of(String ownerId) {
    return new View(unreadable, unchangeable, readable, changeable, ownerId);
  }

  /** Whether some record might be hidden from it. */
  public boolean hidesRecords() {
    return readable != null || soleOwner() != null;
  }

  public boolean hidesAll() {
    return NOBODY.equals(owner);
  }

  /** Whether both hide the same records. */
  public boolean hidesTheSameAs(View other) {
    return Objects.equals(readable, other.readable) && Objects.equals(owner, other.owner);
  }

  /** Whether there is a record, and the call may read it. */
  public boolean shows(@Nullable FieldRecord record) {
    return record != null && showsOwnerOf(record) && (readable == null || readable.test(record));
  }

  /** Whether an ISN has a record that the call may read. */
  public boolean shows(DataFile file, long isn) {
    return !hidesAll() && (hidesRecords() ? shows(file.record(isn)) : file.stored(isn) != null);
  }

  /** The record of an ISN that the call names. Refuses with 113, or with 200 by a criterion. */
  public FieldRecord toRead(DataFile file, long isn) {
    FieldRecord record = hidesAll() ? null : file.record(isn);
    if (record == null || !showsOwnerOf(record)) {
      throw Refusal.BAD_ISN.exception();
    }
    require(readable, record);
    return record;
  }

  /** The same for a record that the call is to change or delete. */
  public FieldRecord toChange(DataFile file, long isn) {
    FieldRecord record = toRead(file, isn);
    if (owner != null && !owner.equals(record.owner())) {
      throw Refusal.BAD_ISN.exception();
    }
    require(changeable, record);
    return record;
  }

  /** Refuses with 200 what a change would make of a record. */
  public void checkOutcome(FieldRecord next) {
    require(changeable, next);
  }

  /** A new record as it is to be stored. Refuses with 68 or 200. */
  public FieldRecord adopt(FieldRecord created) {
    if (hidesAll()) {
      throw Refusal.NO_OWNER.exception();
    }
    checkOutcome(created);
    return owner == null ? created : created.ownedBy(owner);
  }

  /** Refuses a cascade that changes a foreign key, or with no next record deletes. */
  void checkCascade(FieldRecord old, Field foreignKey, @Nullable FieldRecord next) {
    if (!shows(old) || (owner != null && !owner.equals(old.owner()))) {
      throw Refusal.NOT_PERMITTED.exception();
    }
    require(changeable, old);
    if (next == null) {
      unchangeable.checkWholeRecord();
    } else {
      unchangeable.check(old.fdt(), foreignKey);
      checkOutcome(next);
    }
  }

  /** The only owner whose records it reads, or null. A super user reads those of all. */
  @Nullable String soleOwner() {
    return owner == null || owner.startsWith("*") ? null : owner;
  }

  private boolean showsOwnerOf(FieldRecord record) {
    String sole = soleOwner();
    return sole == null || (!hidesAll() && sole.equals(record.owner()));
  }

  private static void require(@Nullable Predicate<FieldRecord> criterion, FieldRecord record) {
    if (criterion != null && !criterion.test(record)) {
      throw Refusal.NOT_PERMITTED.exception();
    }
  }
}
