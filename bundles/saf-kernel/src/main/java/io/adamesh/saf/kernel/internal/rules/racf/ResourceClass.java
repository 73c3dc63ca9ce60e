package io.adamesh.saf.kernel.internal.rules.racf;

import io.adamesh.api.security.Access;
import io.adamesh.saf.kernel.internal.rules.text.Keywords;
import io.adamesh.saf.kernel.internal.rules.text.Place;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A class with its options and profiles, while commands change it. */
final class ResourceClass {
  static final String DATASET = "DATASET";
  private static final Set<String> RACLIST_REQUIRED =
      Keywords.words(
          "APPCSERV APPCTP CSFKEYS CSFSERV DEVICES NODES OPERCMDS PROPCNTL PSFMPL PTKTDATA SERVAUTH STARTED UNIXPRIV VTAMAPPL");
  private static final Set<String> OPEN_TO_OPERATIONS = Keywords.words("DATASET DASDVOL TAPEVOL");

  final String name;
  final Map<String, Profile> profiles = new LinkedHashMap<>();
  boolean active;
  boolean genericChecks;
  boolean genericCommands;
  boolean global;
  boolean needsRaclist;
  boolean honoursOperations;
  boolean refusesUndefined;
  Access defaultUniversal = Access.NONE;

  /** Of a grouping class, the class of its members; else empty. */
  String memberClass;

  /** Undoes what was changed since the class was last loaded into storage. */
  private final Deque<Runnable> unrefreshed = new ArrayDeque<>();

  private @Nullable Place firstUnrefreshed;
  private boolean raclisted;

  ResourceClass(String name) {
    this.name = name;
    active = name.equals(DATASET);
    genericChecks = active;
    needsRaclist = RACLIST_REQUIRED.contains(name);
    honoursOperations = OPEN_TO_OPERATIONS.contains(name);
    memberClass = name.equals("GCICSTRN") ? "TCICSTRN" : "";
  }

  /** Sets or, given null, removes an entry in the profiles or in a list of one of them. */
  <V> void put(Map<String, V> map, String key, @Nullable V value, Place place) {
    V old = store(map, key, value);
    changed(place, () -> store(map, key, old));
  }

  void set(Profile profile, Profile.Settings settings, Place place) {
    Profile.Settings old = profile.settings;
    profile.settings = settings;
    changed(place, () -> profile.settings = old);
  }

  boolean isRaclisted() {
    return raclisted;
  }

  /** Makes all changes so far count, and says whether later ones wait for a refresh. */
  void load(boolean inStorage) {
    raclisted = inStorage;
    unrefreshed.clear();
    firstUnrefreshed = null;
  }

  /** Goes back to the profiles that are in storage, and returns the first change that is not. */
  Optional<Place> dropUnrefreshed() {
    while (!unrefreshed.isEmpty()) {
      unrefreshed.pop().run();
    }
    return Optional.ofNullable(firstUnrefreshed);
  }

  Optional<String> whyInactive() {
    if (!active) {
      return Optional.of(
          "class " + name + " is not active; it needs SETROPTS CLASSACT(" + name + ")");
    }
    return needsRaclist && !raclisted
        ? Optional.of("class " + name + " is not active until SETROPTS RACLIST(" + name + ")")
        : Optional.empty();
  }

  private void changed(Place place, Runnable undo) {
    if (raclisted) {
      if (unrefreshed.isEmpty()) {
        firstUnrefreshed = place;
      }
      unrefreshed.push(undo);
    }
  }

  private static <V> @Nullable V store(Map<String, V> map, String key, @Nullable V value) {
    return value == null ? map.remove(key) : map.put(key, value);
  }
}
