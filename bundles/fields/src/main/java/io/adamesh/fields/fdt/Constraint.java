package io.adamesh.fields.fdt;

import java.util.Set;

/**
 * A referential constraint. It belongs to the FDT of the file that has the foreign key.
 *
 * @param otherFile in an FDT, the file of the primary key; among {@link FieldList#referrers()},
 *     that of the foreign key
 */
public record Constraint(
    String name,
    String foreignKey,
    int otherFile,
    String primaryKey,
    Action onDelete,
    Action onUpdate)
    implements Definition {
  /** What becomes of the records that refer to a primary key when it goes or changes. */
  public enum Action {
    /** Nothing, so the change is refused. */
    NONE('X'),
    CASCADE('C'),
    SET_NULL('N');

    private final char letter;

    Action(char letter) {
      this.letter = letter;
    }

    char letter() {
      return letter;
    }
  }

  /** Returns this constraint as the primary key's file sees it. */
  public Constraint seenFromPrimary(int foreignFile) {
    return new Constraint(name, foreignKey, foreignFile, primaryKey, onDelete, onUpdate);
  }

  @Override
  public Set<Option> options() {
    return Set.of();
  }

  @Override
  public String toText() {
    return name
        + "=REFINT("
        + foreignKey
        + ","
        + otherFile
        + ","
        + primaryKey
        + "/D"
        + onDelete.letter()
        + ",U"
        + onUpdate.letter()
        + ")";
  }
}
