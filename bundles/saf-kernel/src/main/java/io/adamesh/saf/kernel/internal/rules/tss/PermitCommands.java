package io.adamesh.saf.kernel.internal.rules.tss;

import io.adamesh.saf.kernel.internal.rules.text.Keywords;
import io.adamesh.saf.kernel.internal.rules.text.Operand;
import io.adamesh.saf.kernel.internal.rules.text.Place;
import io.adamesh.saf.kernel.internal.rules.text.Rejection;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** PERMIT and REVOKE. */
final class PermitCommands {
  private static final Set<String> CONDITIONS =
      Keywords.words(
          "DAYS TIMES CALENDAR TIMEREC UNTIL FOR PRIVPGM LIBRARY SYSID VMUSER MAPREC MASKREC SELECT");
  private static final Keywords KEYWORDS =
      new Keywords("ACCESS ACTION FACILITY MODE", "APPLDATA ACID " + String.join(" ", CONDITIONS));
  private static final Keywords ACTIONS =
      new Keywords("DENY FAIL AUDIT", "NOTIFY EXIT ADMIN NODSN PASSWORD REVERIFY VMPRIV");

  private final SecurityFile file;
  private boolean warnedOfFacility;

  PermitCommands(SecurityFile file) {
    this.file = file;
  }

  /** Carries out a PERMIT, or else a REVOKE. */
  void change(Acid acid, List<Operand> operands, Place place, boolean permit) {
    Map<Boolean, List<Operand>> split =
        operands.stream().collect(Collectors.partitioningBy(this::namesClass));
    List<Operand> classes = split.getOrDefault(true, List.of());
    Map<String, Operand> keywords = KEYWORDS.read(split.getOrDefault(false, List.of()));
    Operand mode = keywords.get("MODE");
    if (mode != null) {
      acid.mode = permit ? Mode.of(mode) : null;
    }
    if (classes.isEmpty() && (mode != null || keywords.containsKey("ACID"))) {
      return;
    }
    if (classes.size() != 1) {
      throw Rejection.fault(
          classes.isEmpty()
              ? "the command names no resource"
              : "the command takes one class, but has "
                  + classes.get(0).shown()
                  + " and "
                  + classes.get(1).shown()
                  + classes.stream()
                      .filter(each -> !file.isType(each))
                      .map(KEYWORDS::hintFor)
                      .findFirst()
                      .orElse(""));
    }
    ResourceType type = file.type(classes.get(0), place);
    for (String resource : SecurityFile.resourcesIn(classes.get(0), type)) {
      if (permit) {
        permit(acid, type, resource, keywords, place);
      } else {
        revoke(acid, type, resource, keywords.get("ACCESS"), place);
      }
    }
  }

  private boolean namesClass(Operand operand) {
    return file.isType(operand) || (operand.bracketed() && KEYWORDS.find(operand).isEmpty());
  }

  private void permit(
      Acid acid, ResourceType type, String resource, Map<String, Operand> keywords, Place place) {
    List<String> levels = type.levelsIn(keywords.get("ACCESS"));
    Set<String> actions =
        Optional.ofNullable(keywords.get("ACTION")).map(Operand::some).orElse(List.of()).stream()
            .map(ACTIONS::of)
            .collect(Collectors.toUnmodifiableSet());
    String words =
        "ACCESS("
            + String.join(",", levels)
            + ")"
            + (actions.contains("DENY") ? " ACTION(DENY)" : "");
    Permit permit = new Permit(place, resource, type.bitsOf(levels), actions, words.intern());
    Optional<String> foreign = levels.stream().filter(level -> !type.has(level)).findFirst();
    if (!type.isOwned(resource) || foreign.isPresent()) {
      String cause =
          foreign
              .map(level -> "class " + type.name + " has no level " + level + " in its ACLST")
              .orElse("nobody owns " + type.name + "(" + resource.strip() + ")");
      file.findings.report(
          place,
          permit.forbids() && !type.name.equals(SecurityFile.DATASET),
          cause + ", so the PERMIT fails");
      return;
    }
    Optional<String> condition =
        keywords.keySet().stream().filter(CONDITIONS::contains).findFirst();
    if (condition.isPresent()) {
      file.findings.warn(
          place,
          condition.get()
              + " cannot be checked, so the PERMIT "
              + (permit.forbids() ? "always forbids" : "grants nothing"));
      if (!permit.forbids()) {
        // It still hides shorter prefixes, which may give more than it does.
        permit =
            new Permit(
                place,
                resource,
                ResourceType.NOTHING_ASKED_FOR,
                actions,
                "a condition that cannot be checked");
      }
    }
    if (keywords.containsKey("FACILITY") && !warnedOfFacility) {
      warnedOfFacility = true;
      file.findings.warn(
          place,
          "FACILITY is not checked: this and other permits that have it count for every caller");
    }
    type.permits
        .computeIfAbsent(resource, unused -> new HashMap<>(2))
        .computeIfAbsent(acid, unused -> new ArrayList<>(1))
        .add(permit);
  }

  private void revoke(
      Acid acid, ResourceType type, String resource, @Nullable Operand access, Place place) {
    int bits = type.bitsOf(type.levelsIn(access));
    Map<Acid, List<Permit>> holders = type.permits.get(resource);
    List<Permit> held = holders == null ? null : holders.get(acid);
    if (holders == null || held == null) {
      file.findings.warn(
          place,
          acid.name + " has no permit for " + type.name + "(" + resource.strip() + ") to revoke");
    } else if (!held.removeIf(permit -> access == null || permit.levels() == bits)) {
      throw Rejection.fault(
          acid.name
              + " has "
              + type.name
              + "("
              + resource.strip()
              + ") with another ACCESS, and would keep it");
    } else if (held.isEmpty()) {
      holders.remove(acid);
    }
  }
}
