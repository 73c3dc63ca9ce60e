package io.adamesh.saf.kernel.internal.rules.tss;

import io.adamesh.saf.kernel.internal.rules.text.Place;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A user, a profile, the ALL record or a unit of the organisation. */
final class Acid {
  /**
   * What an ACID is for. One that is only named may be created later, or on the mainframe alone.
   */
  enum Kind {
    NAMED,
    USER,
    PROFILE,
    UNIT
  }

  final Place place;
  final List<Acid> profiles = new ArrayList<>(0);
  String name;
  Kind kind = Kind.NAMED;
  boolean deleted;
  @Nullable Place suspendedAt;
  @Nullable Place uncheckedAt;
  @Nullable Mode mode;

  Acid(String name, Place place) {
    this.name = name;
    this.place = place;
  }
}
