package io.adamesh.saf.kernel.internal.rules.tss;

import io.adamesh.saf.kernel.internal.rules.text.Findings;
import io.adamesh.saf.kernel.internal.rules.text.Keywords;
import io.adamesh.saf.kernel.internal.rules.text.Operand;
import io.adamesh.saf.kernel.internal.rules.text.Place;
import io.adamesh.saf.kernel.internal.rules.text.Rejection;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** All that the commands have defined so far. */
final class SecurityFile {
  static final String DATASET = "DATASET";
  private static final Map<String, String> SYNONYMS =
      Map.of(
          "DSN",
          DATASET,
          "DSNAME",
          DATASET,
          "PGM",
          "PROGRAM",
          "APPLICATION",
          "APPL",
          "VOL",
          "VOLUME");
  private static final Set<String> BUILT_IN =
      Keywords.words(
          """
          APPL CASECAUT CSFKEYS CSFSERV DATASET DB2 EJBROLE IBMFAC IBMGROUP JESJOBS JESSPOOL LOGSTRM
          OPERCMDS OTRAN PROGRAM PTKTDATA RDATALIB SDSF SERVAUTH SERVER SURROGAT TERMINAL TSOACCT TSOAUTH
          TSOPROC UNIXPRIV VOLUME XFACILIT""");

  final Findings findings;
  final Map<String, Acid> acids = new LinkedHashMap<>();
  final Map<String, ResourceType> types = new HashMap<>();
  final Acid all;
  Mode mode = Mode.FAIL;
  String modePlace = "";
  boolean mergeProfiles;
  boolean mergeAll;

  SecurityFile(Findings findings) {
    this.findings = findings;
    all = acid("ALL", new Place("", 0));
    all.kind = Acid.Kind.PROFILE;
  }

  Acid acid(String name, Place place) {
    return acids.computeIfAbsent(name, unused -> new Acid(name, place));
  }

  boolean isType(Operand operand) {
    String name = SYNONYMS.getOrDefault(operand.word(), operand.word());
    return operand.bracketed() && (types.containsKey(name) || BUILT_IN.contains(name));
  }

  /**
   * The class that a keyword names. One that the files do not declare may be in the site's table.
   */
  ResourceType type(Operand operand, Place place) {
    String name = SYNONYMS.getOrDefault(operand.word(), operand.word());
    if (!isType(operand)) {
      if (!name.matches("[A-Z0-9@#$]{1,8}")
          || operand.values().stream().anyMatch(Operand::confidential)) {
        throw Rejection.fault(operand.shown() + " is neither a keyword nor a class");
      }
      findings.warn(
          place,
          name
              + " is taken for a class, although no TSS ADDTO(RDT) RESCLASS("
              + name
              + ") defines it");
    }
    return types.computeIfAbsent(name, ResourceType::new);
  }

  /** The names in {@code CLASS(name,...)}. One that is to match only itself ends in a blank. */
  static List<String> resourcesIn(Operand operand, ResourceType type) {
    List<String> names = new ArrayList<>();
    for (Operand value : operand.some()) {
      if (value.bracketed()
          && value.values().size() == 1
          && value.one().is("G")
          && !value.word().isEmpty()) {
        names.add(
            new Operand(value.word(), false, false, List.of(), value.line(), value.confidential())
                .name());
      } else {
        String name = value.name();
        names.add(
            value.quoted() && (type.name.equals(DATASET) || name.endsWith(" "))
                ? name.stripTrailing() + " "
                : name);
      }
    }
    return names;
  }
}
