package io.adamesh.saf.kernel.internal.rules.racf;

import io.adamesh.api.security.Access;
import io.adamesh.saf.kernel.internal.rules.text.Place;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/** A resource profile. Once it is in a class, changes go through that {@link ResourceClass}. */
final class Profile {
  /** What RDEFINE and RALTER set. */
  record Settings(Grant universal, boolean warning, String data) {
    @Override
    public String toString() {
      return "UACC(" + universal.level() + ")";
    }
  }

  final String name;
  final boolean generic;
  final Place place;
  final Map<String, Grant> accessList = new HashMap<>(2);

  /** By name. Only an entry of the global access table has a level other than NONE. */
  final Map<String, Grant> members = new HashMap<>(0);

  Settings settings;

  Profile(String name, boolean generic, Place place, Settings settings) {
    this.name = name;
    this.generic = generic;
    this.place = place;
    this.settings = settings;
  }

  /** Whether anyone has more than a level. */
  boolean givesMoreThan(Access level) {
    return Stream.concat(Stream.of(settings.universal()), accessList.values().stream())
        .anyMatch(grant -> grant.level().compareTo(level) > 0);
  }
}
