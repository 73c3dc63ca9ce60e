package io.adamesh.saf.kernel.internal.rules.racf;

import io.adamesh.api.security.Access;
import io.adamesh.saf.kernel.internal.rules.text.Command;
import io.adamesh.saf.kernel.internal.rules.text.Keywords;
import io.adamesh.saf.kernel.internal.rules.text.Operand;
import io.adamesh.saf.kernel.internal.rules.text.Place;
import io.adamesh.saf.kernel.internal.rules.text.Rejection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The commands that define, alter and delete profiles. */
final class ProfileCommands {
  private static final Keywords PROFILE =
      new Keywords(
          "UACC WARNING NOWARNING DATA NODATA ADDMEM DELMEM FROM FCLASS CDTINFO SECLEVEL SECLABEL ADDCATEGORY",
          """
          DELCATEGORY ADDVOL DELVOL ALTVOL APPLDATA NOAPPLDATA AT ONLYAT AUDIT NOCDTINFO CFDEF NOCFDEF
          CSDATA NOCSDATA DFP NODFP DLFDATA NODLFDATA EIM NOEIM ERASE NOERASE FGENERIC FILESEQ FVOLUME
          GENERIC GLOBALAUDIT ICSF NOICSF ICTX NOICTX IDTPARMS NOIDTPARMS JES NOJES KERB NOKERB LEVEL MFA
          NOMFA MFPOLICY NOMFPOLICY MODEL NOTIFY NONOTIFY OWNER PROXY NOPROXY RETPD NOSECLABEL NOSECLEVEL
          SESSION NOSESSION SET NOSET SETONLY SIGVER NOSIGVER SINGLEDSN NOSINGLEDSN SSIGNON NOSSIGNON
          STDATA NOSTDATA SVFMR NOSVFMR TAPE TIMEZONE NOTIMEZONE TME NOTME TVTOC NOTVTOC UNIT VOLUME WHEN""");
  private static final Keywords DELETION =
      new Keywords("", "AT ONLYAT GENERIC NOGENERIC SET NOSET VOLUME");
  private static final Keywords DESCRIPTOR =
      new Keywords("DEFAULTUACC DEFAULTRC OPERATIONS RACLIST MEMBER", "");
  private static final Set<String> WITH_PLAIN_NAMES = Set.of("RACFVARS", "GLOBAL", "CDT");

  private final Database database;

  /** The class and the profiles that a command names, and the operands after them. */
  private record Target(ResourceClass in, List<String> names, List<Operand> rest) {}

  ProfileCommands(Database database) {
    this.database = database;
  }

  void define(Command command, boolean dataSet) {
    Target target = targetOf(command, dataSet);
    Map<String, Operand> keywords = PROFILE.read(target.rest());
    Place place = command.place();
    ResourceClass in = target.in();
    for (String name : target.names()) {
      if (in.profiles.containsKey(name)) {
        database.findings.warn(
            place, "profile " + in.name + " " + name + " is already defined, and stays as it is");
        continue;
      }
      Profile profile =
          new Profile(
              name,
              isGeneric(in, name, place),
              place,
              new Profile.Settings(new Grant(in.defaultUniversal, place), false, ""));
      modelOf(keywords, in)
          .ifPresent(
              model -> {
                profile.settings = model.settings;
                profile.accessList.putAll(model.accessList);
              });
      in.put(in.profiles, name, profile, place);
      change(in, profile, keywords, place);
    }
  }

  void alter(Command command, boolean dataSet) {
    Target target = targetOf(command, dataSet);
    Map<String, Operand> keywords = PROFILE.read(target.rest());
    ResourceClass in = target.in();
    Operand universal = keywords.get("UACC");
    Access level = universal == null ? Access.ALTER : Grant.levelOf(universal);
    for (String name : target.names()) {
      Profile profile = in.profiles.get(name);
      if (profile != null) {
        change(in, profile, keywords, command.place());
        continue;
      }
      database.failed(
          command.place(),
          "profile " + in.name + " " + name + " is not defined before this command",
          () -> {
            Profile later = in.profiles.get(name);
            return later == null
                ? level == Access.NONE && in.active && !dataSet
                : later.settings.universal().level().compareTo(level) > 0
                    || (later.settings.warning() && keywords.containsKey("NOWARNING"));
          });
    }
  }

  void delete(Command command, boolean dataSet) {
    Target target = targetOf(command, dataSet);
    DELETION.read(target.rest());
    ResourceClass in = target.in();
    for (String name : target.names()) {
      if (in.profiles.containsKey(name)) {
        in.put(in.profiles, name, null, command.place());
      } else {
        database.findings.warn(
            command.place(), "profile " + in.name + " " + name + " is not defined");
      }
    }
  }

  /** The profile that FROM and FCLASS name. */
  Optional<Profile> modelOf(Map<String, Operand> keywords, ResourceClass in) {
    Operand from = keywords.get("FROM");
    if (from == null) {
      return Optional.empty();
    }
    Operand otherClass = keywords.get("FCLASS");
    Profile model =
        (otherClass == null ? in : database.resourceClass(otherClass.one().id()))
            .profiles.get(from.one().name());
    if (model == null) {
      throw Rejection.fault("the profile " + from.one().name() + " that FROM names is not defined");
    }
    return Optional.of(model);
  }

  private Target targetOf(Command command, boolean dataSet) {
    String name = dataSet ? ResourceClass.DATASET : command.at(1, "a class").id();
    int position = dataSet ? 1 : 2;
    List<String> names =
        command.at(position, "a profile name").items().stream().map(Operand::name).toList();
    return new Target(database.resourceClass(name), names, command.from(position + 1));
  }

  private boolean isGeneric(ResourceClass in, String name, Place place) {
    if (!GenericNames.looksGeneric(name) || WITH_PLAIN_NAMES.contains(in.name)) {
      return false;
    }
    if (in.genericChecks || in.genericCommands) {
      GenericNames.mask(name, false);
      return true;
    }
    database.findings.warn(
        place,
        "profile "
            + in.name
            + " "
            + name
            + " is discrete and matches only that very name, since no SETROPTS GENERIC("
            + in.name
            + ") comes before it");
    return false;
  }

  private void change(
      ResourceClass in, Profile profile, Map<String, Operand> keywords, Place place) {
    Grant universal = profile.settings.universal();
    boolean warning = profile.settings.warning();
    String data = profile.settings.data();
    for (Map.Entry<String, Operand> entry : keywords.entrySet()) {
      Operand operand = entry.getValue();
      switch (entry.getKey()) {
        case "UACC" -> universal = new Grant(Grant.levelOf(operand), place);
        case "WARNING" -> warning = true;
        case "NOWARNING" -> warning = false;
        case "DATA" ->
            data = operand.values().stream().map(Operand::word).collect(Collectors.joining(" "));
        case "NODATA" -> data = "";
        case "ADDMEM" ->
            operand.some().forEach(member -> changeMember(in, profile, member, true, place));
        case "DELMEM" ->
            operand.some().forEach(member -> changeMember(in, profile, member, false, place));
        case "CDTINFO" -> describe(database.resourceClass(profile.name), operand);
        case "SECLEVEL", "ADDCATEGORY" -> refuseIfActive("SECDATA", entry.getKey(), place);
        case "SECLABEL" -> refuseIfActive("SECLABEL", entry.getKey(), place);
        default -> {}
      }
    }
    in.set(profile, new Profile.Settings(universal, warning, data), place);
  }

  private static void changeMember(
      ResourceClass in, Profile profile, Operand member, boolean add, Place place) {
    String name = member.name();
    Access level = Access.NONE;
    if (in.name.equals("GLOBAL")) {
      // A quoted data set name leaves its /level as a word of its own, which names nothing.
      int slash = name.lastIndexOf('/');
      if (slash > 0) {
        String word = name.substring(slash + 1);
        level =
            Stream.of(Access.values())
                .filter(known -> !word.isEmpty() && known.name().startsWith(word))
                .findFirst()
                .orElseThrow(() -> Rejection.fault(word + " is not a level of access"));
        name = name.substring(0, slash);
      }
    }
    if (in.name.equals("GLOBAL") || !in.memberClass.isEmpty()) {
      GenericNames.mask(name, false);
    }
    in.put(profile.members, name, add ? new Grant(level, place) : null, place);
  }

  private static void describe(ResourceClass described, Operand descriptor) {
    for (Operand operand : descriptor.values()) {
      switch (DESCRIPTOR.find(operand).orElse("")) {
        case "DEFAULTUACC" ->
            described.defaultUniversal =
                operand.one().is("ACEE") ? Access.NONE : Grant.levelOf(operand);
        case "DEFAULTRC" -> described.refusesUndefined = operand.one().is("8");
        case "OPERATIONS" -> described.honoursOperations = operand.one().abbreviates("YES", 1);
        case "RACLIST" -> described.needsRaclist = operand.one().abbreviates("REQUIRED", 1);
        case "MEMBER" -> described.memberClass = operand.one().id();
        default ->
            operand.refuseSlipOf("DEFAULTUACC", "DEFAULTRC", "OPERATIONS", "RACLIST", "MEMBER");
      }
    }
  }

  private void refuseIfActive(String labels, String keyword, Place place) {
    ResourceClass deciding = database.resourceClass(labels);
    database.lastChecks.add(
        () -> {
          if (deciding.active) {
            database.findings.fault(
                place,
                keyword + " cannot be enforced, and counts while class " + labels + " is active");
          }
        });
  }
}
