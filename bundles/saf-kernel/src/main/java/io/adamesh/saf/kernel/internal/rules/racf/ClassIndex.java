package io.adamesh.saf.kernel.internal.rules.racf;

import io.adamesh.saf.kernel.internal.rules.match.MaskIndex;
import io.adamesh.saf.kernel.internal.rules.text.Findings;
import io.adamesh.saf.kernel.internal.rules.text.Place;
import io.adamesh.saf.kernel.internal.rules.text.Rejection;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Finds what applies to a resource in one class. */
final class ClassIndex {
  final ResourceClass options;
  private final Map<String, Profile> discrete = new HashMap<>();
  private final MaskIndex<Profile> generic;
  private final MaskIndex<Grant> globalTable;

  ClassIndex(ResourceClass options, Database database) {
    this.options = options;
    boolean enhanced = database.enhancedNaming && options.name.equals(ResourceClass.DATASET);
    Map<String, Profile> byMask = new HashMap<>();
    for (Profile profile : withGrouped(database)) {
      if (!profile.generic) {
        discrete.put(profile.name, profile);
      } else if (options.genericChecks) {
        byMask.put(GenericNames.mask(profile.name, enhanced), profile);
      }
    }
    generic = new MaskIndex<>(byMask);
    Map<String, Grant> entries = new HashMap<>();
    Optional.ofNullable(database.classes.get("GLOBAL"))
        .map(tables -> options.global ? tables.profiles.get(options.name) : null)
        .ifPresent(
            table ->
                table.members.forEach(
                    (name, grant) -> entries.put(GenericNames.mask(name, enhanced), grant)));
    globalTable = new MaskIndex<>(entries);
  }

  Optional<Profile> profileFor(String resource, Function<String, Collection<String>> variables) {
    return Optional.ofNullable(discrete.get(resource))
        .or(() -> generic.find(resource + ".", variables).stream().findFirst());
  }

  Optional<Grant> globalEntryFor(String resource, Function<String, Collection<String>> variables) {
    return options.global
        ? globalTable.find(resource + ".", variables).stream().findFirst()
        : Optional.empty();
  }

  /** The profiles of the class, and one for each member of a profile in its grouping class. */
  private Collection<Profile> withGrouped(Database database) {
    Map<String, Profile> all = new HashMap<>(options.profiles);
    for (ResourceClass grouping : database.classes.values()) {
      if (grouping.memberClass.equals(options.name)) {
        for (Profile group : grouping.profiles.values()) {
          group.members.forEach(
              (name, added) -> addMember(all, name, group, added.place(), database.findings));
        }
      }
    }
    return all.values();
  }

  /**
   * Where several profiles name a resource, RACF takes the lowest UACC and each ID's highest entry.
   */
  private static void addMember(
      Map<String, Profile> all, String name, Profile group, Place place, Findings findings) {
    try {
      GenericNames.mask(name, false);
    } catch (Rejection e) {
      findings.fault(place, e.reason());
      return;
    }
    Profile known = all.get(name);
    Profile merged = new Profile(name, GenericNames.looksGeneric(name), place, group.settings);
    merged.accessList.putAll(group.accessList);
    if (known != null) {
      Grant own = known.settings.universal();
      Grant lowest =
          own.allows(group.settings.universal().level()) ? group.settings.universal() : own;
      merged.settings =
          new Profile.Settings(
              lowest, known.settings.warning() && group.settings.warning(), known.settings.data());
      known.accessList.forEach(
          (id, grant) ->
              merged.accessList.merge(
                  id, grant, (one, other) -> one.allows(other.level()) ? one : other));
    }
    all.put(name, merged);
  }
}
