package io.adamesh.saf.kernel.internal.rules.tss;

import io.adamesh.saf.kernel.internal.rules.text.Keywords;
import io.adamesh.saf.kernel.internal.rules.text.Operand;
import io.adamesh.saf.kernel.internal.rules.text.Place;
import io.adamesh.saf.kernel.internal.rules.text.Rejection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * CREATE, ADDTO, REPLACE, REMOVE, RENAME and DELETE of ACIDs, their attributes and what they own.
 */
final class AcidCommands {
  private static final Set<String> LOGON_LIMITS =
      Keywords.words("DAYS TIMES CALENDAR TIMEREC SOURCE");
  private static final Keywords ATTRIBUTES =
      new Keywords(
          "PROFILE SUSPEND ASUSPEND PSUSPEND VSUSPEND XSUSPEND NORESCHK UNTIL FOR FIRST BEFORE AFTER USING TYPE MODE "
              + String.join(" ", LOGON_LIMITS),
          """
          ACID AUDIT CONSOLE DEPARTMENT DFLTGRP DIVISION DUFUPD DUFXTR FACILITY GAP GID GROUP HOME
          INSTDATA LANGUAGE LTIME MASTFAC MRO MULTIPW NAME NOADSP NOATS NODSNCHK NOLCFCHK NOOMVSDF
          NOPWCHG NOREFRESH NOSUBCHK NOSUSPEND NOVMDCHK NOVOLCHK OIDCARD OMVSPGM OPCLASS OPIDENT OPPRTY
          PASSWORD PHRASE PROCNAME PROTECTED PSWDPHR RSTDACC SCTYKEY SITRAN TRACE TSOCOMMAND TSODEST
          TSOHCLASS TSOJCLASS TSOLACCT TSOLPROC TSOLSIZE TSOMCLASS TSOMPW TSOMSIZE TSOOPT TSOSCLASS
          TSOUDATA TSOUNIT TZONE UID UNDERCUT ZONE DIGICERT DCDSN KEYRING LABLRING LABLCERT RINGDATA
          USAGE TRUST NOTRUST DEFAULT PKCSPASS ASSIZE OECPUTM OEFILEP PROCUSER THREADS MMAPAREA MEMLIMIT
          SIGNMULTI ACTION EXPIRE START""");
  private static final Keywords TYPES =
      new Keywords("USER PROFILE GROUP DEPARTMENT DIVISION ZONE DCA VCA ZCA LSCA SCA", "");

  private final SecurityFile file;

  AcidCommands(SecurityFile file) {
    this.file = file;
  }

  void create(String name, List<Operand> operands, Place place) {
    Acid acid = file.acid(name, place);
    if (acid.kind != Acid.Kind.NAMED) {
      throw Rejection.harmless("ACID " + name + " is already defined, and stays as it is");
    }
    Acid.Kind kind = Acid.Kind.USER;
    for (Operand operand : operands) {
      String keyword = keywordOf(operand);
      if (keyword.equals("TYPE")) {
        kind = kindOf(operand.one());
      } else if (keyword.equals("USING")) {
        Acid model = file.acid(operand.one().id(), place);
        kind = model.kind == Acid.Kind.NAMED ? kind : model.kind;
        acid.profiles.addAll(List.copyOf(model.profiles));
      }
    }
    acid.kind = kind;
    add(acid, operands, place, false);
  }

  void add(Acid acid, List<Operand> operands, Place place, boolean replace) {
    Map<String, Operand> given = new HashMap<>();
    operands.forEach(operand -> given.put(keywordOf(operand), operand));
    for (Operand operand : operands) {
      String keyword = keywordOf(operand);
      switch (keyword) {
        case "" -> own(acid, operand, place);
        case "PROFILE" -> attach(acid, operand, given, place, replace);
        case "SUSPEND", "ASUSPEND", "PSUSPEND", "VSUSPEND", "XSUSPEND" -> acid.suspendedAt = place;
        case "NORESCHK" -> acid.uncheckedAt = place;
        case "UNTIL", "FOR" -> {
          if (Stream.of("PROFILE", "FACILITY", "SUSPEND", "ASUSPEND").noneMatch(given::containsKey)
              && !operand.values().isEmpty()
              && !operand.one().is("0")) {
            acid.suspendedAt = place;
            file.findings.warn(place, keyword + " ends the ACID at once, not at its date");
          }
        }
        case "DEPARTMENT", "DIVISION", "ZONE" -> operand.one().id();
        default -> {
          if (LOGON_LIMITS.contains(keyword)
              && !operand.values().stream().allMatch(value -> value.is("ALL"))) {
            throw Rejection.fault(
                keyword + " limits when or whence a user logs on, which cannot be enforced");
          }
        }
      }
    }
  }

  void remove(Acid acid, List<Operand> operands, Place place) {
    for (Operand operand : operands) {
      switch (keywordOf(operand)) {
        case "" -> disown(acid, operand, place);
        case "PROFILE" -> {
          for (Operand profile : operand.some()) {
            if (!acid.profiles.removeIf(attached -> attached.name.equals(profile.id()))) {
              file.findings.warn(place, acid.name + " does not have the profile " + profile.id());
            }
          }
        }
        case "SUSPEND", "ASUSPEND", "PSUSPEND", "VSUSPEND", "XSUSPEND" -> acid.suspendedAt = null;
        case "NORESCHK" -> acid.uncheckedAt = null;
        default -> {}
      }
    }
  }

  void delete(String name) {
    Acid acid = name.equals("ALL") ? null : file.acids.remove(name);
    if (acid == null) {
      throw Rejection.harmless("ACID " + name + " is not defined");
    }
    acid.deleted = true;
  }

  void rename(Acid acid, List<Operand> operands) {
    String name =
        operands.stream()
            .filter(operand -> operand.is("ACID"))
            .findFirst()
            .orElseThrow(() -> Rejection.fault("RENAME lacks ACID(name)"))
            .one()
            .id();
    if (file.acids.putIfAbsent(name, acid) != null) {
      throw Rejection.fault(
          "ACID " + name + " is in use, so " + acid.name + " would keep its access");
    }
    file.acids.remove(acid.name);
    acid.name = name;
  }

  /** The attribute that an operand sets, or empty if it is none, and so may name a class. */
  private String keywordOf(Operand operand) {
    if (operand.is("DEPT") || operand.is("PROF") || operand.is("PRO")) {
      return operand.is("DEPT") ? "DEPARTMENT" : "PROFILE";
    }
    return file.isType(operand) ? "" : ATTRIBUTES.find(operand).orElse("");
  }

  private void attach(
      Acid acid, Operand list, Map<String, Operand> given, Place place, boolean replace) {
    if (given.containsKey("UNTIL") || given.containsKey("FOR")) {
      throw Rejection.fault("a profile that is attached for a time cannot be enforced");
    }
    List<Acid> added =
        list.some().stream().map(name -> file.acid(name.id(), place)).distinct().toList();
    acid.profiles.removeIf(attached -> replace || added.contains(attached));
    Operand neighbour = given.getOrDefault("BEFORE", given.get("AFTER"));
    int position = given.containsKey("FIRST") ? 0 : acid.profiles.size();
    if (neighbour != null) {
      position = acid.profiles.indexOf(file.acids.get(neighbour.one().id()));
      if (position < 0) {
        throw Rejection.fault(acid.name + " does not have the profile " + neighbour.one().id());
      }
      position += given.containsKey("BEFORE") ? 0 : 1;
    }
    acid.profiles.addAll(position, added);
  }

  private void own(Acid acid, Operand operand, Place place) {
    if (passesOver(operand, place)) {
      return;
    }
    ResourceType type = file.type(operand, place);
    for (String prefix : SecurityFile.resourcesIn(operand, type)) {
      type.owners.put(prefix, acid);
      type.ownedAt.put(prefix, place);
    }
  }

  private void disown(Acid acid, Operand operand, Place place) {
    if (passesOver(operand, place)) {
      return;
    }
    ResourceType type = file.type(operand, place);
    for (String prefix : SecurityFile.resourcesIn(operand, type)) {
      boolean permitted =
          type.permits.entrySet().stream()
              .anyMatch(
                  entry ->
                      entry.getKey().startsWith(prefix)
                          && entry.getValue().keySet().stream()
                              .anyMatch(holder -> !holder.deleted));
      if (permitted) {
        file.findings.warn(
            place, "a prefix in class " + type.name + " stays owned, since it is still permitted");
      } else if (!type.owners.remove(prefix, acid)) {
        file.findings.warn(place, acid.name + " does not own that prefix in class " + type.name);
      }
    }
  }

  /** Deals with an operand that is no known attribute, unless it can name a class. */
  private boolean passesOver(Operand operand, Place place) {
    if (file.isType(operand)) {
      return false;
    }
    operand.refuseSlipOf("UNTIL", "SOURCE", "CALENDAR");
    for (String keyword : List.of("SUSPEND", "PROFILE", "PASSWORD", "INSTDATA")) {
      operand.refuseSlipOf(keyword);
      if (operand.word().startsWith(keyword)) {
        throw operand.notThe(keyword);
      }
    }
    if (!operand.bracketed()) {
      file.findings.warn(
          place,
          operand.shown()
              + " is not a known attribute, and is passed over"
              + ATTRIBUTES.hintFor(operand));
    }
    return !operand.bracketed();
  }

  private static Acid.Kind kindOf(Operand type) {
    return switch (type.is("DEPT") ? "DEPARTMENT" : TYPES.of(type)) {
      case "PROFILE", "GROUP" -> Acid.Kind.PROFILE;
      case "DEPARTMENT", "DIVISION", "ZONE" -> Acid.Kind.UNIT;
      default -> Acid.Kind.USER;
    };
  }
}
