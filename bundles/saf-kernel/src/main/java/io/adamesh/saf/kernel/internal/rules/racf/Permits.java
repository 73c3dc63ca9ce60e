package io.adamesh.saf.kernel.internal.rules.racf;

import io.adamesh.api.security.Access;
import io.adamesh.saf.kernel.internal.rules.text.Command;
import io.adamesh.saf.kernel.internal.rules.text.Keywords;
import io.adamesh.saf.kernel.internal.rules.text.Operand;
import io.adamesh.saf.kernel.internal.rules.text.Place;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;

/** The PERMIT command. */
final class Permits {
  private static final Keywords PERMIT =
      new Keywords(
          "CLASS ID ACCESS DELETE RESET FROM FCLASS WHEN",
          "AT ONLYAT FGENERIC FVOLUME GENERIC VOLUME");

  private final Database database;
  private final ProfileCommands profiles;
  private final Map<String, Place> firstPermitById = new LinkedHashMap<>();

  Permits(Database database, ProfileCommands profiles) {
    this.database = database;
    this.profiles = profiles;
  }

  /** Carries out a command, and says whether it broke off before its ID operand. */
  boolean permit(Command command) {
    String name = command.at(1, "a profile name").name();
    // What has no letter, such as a mistyped continuation mark, cannot be a keyword that restricts.
    Map<Boolean, List<Operand>> stray =
        command.from(2).stream()
            .collect(
                Collectors.partitioningBy(
                    operand ->
                        operand.isBare() && operand.word().chars().noneMatch(Character::isLetter)));
    Map<String, Operand> keywords = PERMIT.read(stray.getOrDefault(false, List.of()));
    Operand className = keywords.get("CLASS");
    ResourceClass in =
        database.resourceClass(className == null ? ResourceClass.DATASET : className.one().id());
    Operand access = keywords.get("ACCESS");
    Access level = access == null ? Access.READ : Grant.levelOf(access);
    Operand id = keywords.get("ID");
    List<String> ids =
        id == null
            ? List.of()
            : id.some().stream().map(value -> value.is("*") ? "*" : value.id()).toList();
    boolean removes = keywords.containsKey("DELETE") || keywords.containsKey("RESET");
    Place place = command.place();
    BooleanSupplier couldLower =
        () ->
            Optional.ofNullable(in.profiles.get(name))
                .map(later -> later.givesMoreThan(level))
                .orElse(false);

    List<Operand> strays = stray.getOrDefault(true, List.of());
    if (!strays.isEmpty()
        || (id == null && !keywords.containsKey("RESET") && !keywords.containsKey("FROM"))) {
      String cause =
          strays.isEmpty()
              ? "PERMIT lacks ID(name)"
              : "PERMIT has the stray operand " + strays.get(0).shown();
      database.failed(
          place,
          cause + ", and is left out",
          () -> removes || level == Access.NONE || couldLower.getAsBoolean());
      return id == null;
    }
    Profile profile = in.profiles.get(name);
    if (profile == null) {
      boolean dataSet = in.name.equals(ResourceClass.DATASET);
      database.failed(
          place,
          "profile "
              + in.name
              + " "
              + name
              + " is not defined before this PERMIT"
              + (className == null ? ", which has no CLASS" : ""),
          () ->
              !removes
                  && !dataSet
                  && in.active
                  && (level == Access.NONE || couldLower.getAsBoolean()));
    } else if (keywords.containsKey("WHEN")) {
      database.findings.warn(
          place, "a PERMIT with WHEN grants nothing, since its condition cannot be checked");
    } else {
      change(in, profile, keywords, ids, new Grant(level, place));
    }
    return false;
  }

  void warnOfUndefinedIds() {
    firstPermitById.forEach(
        (id, place) -> {
          if (!id.equals("*") && !database.users.containsKey(id) && !database.groups.contains(id)) {
            database.findings.warn(
                place, "PERMIT names " + id + ", which is not defined as a user or group");
          }
        });
  }

  private void change(
      ResourceClass in,
      Profile profile,
      Map<String, Operand> keywords,
      List<String> ids,
      Grant grant) {
    Place place = grant.place();
    Operand reset = keywords.get("RESET");
    if (reset != null && !(reset.bracketed() && reset.one().abbreviates("WHEN", 1))) {
      List.copyOf(profile.accessList.keySet())
          .forEach(id -> in.put(profile.accessList, id, null, place));
    }
    Map<String, Grant> copied =
        profiles.modelOf(keywords, in).map(model -> Map.copyOf(model.accessList)).orElse(Map.of());
    copied.forEach(
        (id, entry) ->
            in.put(profile.accessList, id, profile.accessList.getOrDefault(id, entry), place));
    for (String id : ids) {
      if (!keywords.containsKey("DELETE")) {
        in.put(profile.accessList, id, grant, place);
        if (!database.users.containsKey(id) && !database.groups.contains(id)) {
          firstPermitById.putIfAbsent(id, place);
        }
      } else if (profile.accessList.containsKey(id)) {
        in.put(profile.accessList, id, null, place);
      } else {
        database.findings.warn(
            place, id + " is not in the access list of " + in.name + " " + profile.name);
      }
    }
  }
}
