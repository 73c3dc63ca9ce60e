package io.adamesh.fields.fdt;

import io.adamesh.fields.Format;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An elementary field or a group.
 *
 * @param length the standard length in bytes; 0 for a group and for a variable length
 * @param formatOrNull null for a group
 * @param periodicGroup the name of the periodic group that this is or is in, or null
 */
public record Field(
    String name,
    int level,
    int length,
    @Nullable Format formatOrNull,
    Set<Option> options,
    @Nullable DateMask mask,
    @Nullable SystemField system,
    @Nullable String periodicGroup)
    implements Definition {
  /** The longest value of an LA field. */
  public static final int MAX_LA_BYTES = 16_381;

  /** The longest value of an LB field. A record is held in memory whole. */
  public static final int MAX_LB_BYTES = 256 << 20;

  public Field {
    options = Options.copyOf(options);
  }

  public boolean isGroup() {
    return formatOrNull == null;
  }

  public boolean isPeriodicGroup() {
    return name.equals(periodicGroup);
  }

  /**
   * Tells whether a record can hold more than one value of it: it is MU, or in a periodic group.
   */
  public boolean repeats() {
    return has(Option.MU) || has(Option.PE);
  }

  /** Tells whether it is LA or LB. */
  public boolean isLong() {
    return has(Option.LA) || has(Option.LB);
  }

  /** Returns the format of an elementary field. */
  public Format format() {
    if (formatOrNull == null) {
      throw new IllegalStateException(name + " is a group, which has no format");
    }
    return formatOrNull;
  }

  /** Returns the most bytes that a value may have. */
  public int capacity() {
    if (isLong()) {
      return has(Option.LB) ? MAX_LB_BYTES : MAX_LA_BYTES;
    }
    return length > 0 ? length : format().maxLength();
  }

  /**
   * Returns the size of the prefix that comes before a value of variable length, and counts itself.
   */
  public int prefixLength() {
    if (isLong()) {
      return has(Option.LB) ? Integer.BYTES : Short.BYTES;
    }
    return Byte.BYTES;
  }

  @Override
  public String toText() {
    if (isGroup()) {
      return level + "," + name + (isPeriodicGroup() ? ",PE" : "");
    }
    return level
        + ","
        + name
        + ","
        + length
        + ","
        + format()
        + Options.text(options, Set.of(Option.PE))
        + (mask == null ? "" : ",DT=E(" + mask + ")")
        + (system == null ? "" : ",SY=" + system);
  }
}
