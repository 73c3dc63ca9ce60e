package io.adamesh.saf.kernel.internal.rules.tss;

import io.adamesh.saf.kernel.internal.rules.text.Keywords;
import io.adamesh.saf.kernel.internal.rules.text.Operand;
import io.adamesh.saf.kernel.internal.rules.text.Place;
import io.adamesh.saf.kernel.internal.rules.text.Rejection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A class of the resource descriptor table, with what is owned and permitted in it. */
final class ResourceType {
  static final int ALL = 0xFFFF;

  /** A bit that no request has, for a permit that neither allows nor forbids. */
  static final int NOTHING_ASKED_FOR = 0x10000;

  /** A higher level holds the bits of those that it includes. */
  private static final Map<String, Integer> USUAL_LEVELS =
      Map.ofEntries(
          Map.entry("NONE", 0),
          Map.entry("EXECUTE", 0x8000),
          Map.entry("FETCH", 0x8000),
          Map.entry("READ", 0x4000),
          Map.entry("WRITE", 0x2000),
          Map.entry("UPDATE", 0x6000),
          Map.entry("CONTROL", 0x6400),
          Map.entry("CREATE", 0x1000),
          Map.entry("SCRATCH", 0x0800),
          Map.entry("DELETE", 0x0800),
          Map.entry("INQUIRE", 0x0080),
          Map.entry("SET", 0x0040),
          Map.entry("ALTER", ALL),
          Map.entry("ALL", ALL));

  private static final Keywords LEVELS = new Keywords(String.join(" ", USUAL_LEVELS.keySet()), "");
  private static final Keywords FIELDS =
      new Keywords("RESCLASS ACLST DEFACC ATTR", "RESCODE MAXLEN POSIT");
  private static final Pattern BITS = Pattern.compile("[0-9A-F]{1,4}");

  final String name;

  /** The owner of each prefix. */
  final Map<String, Acid> owners = new HashMap<>();

  final Map<String, Place> ownedAt = new HashMap<>();

  /** By the prefix or mask as written, and then by holder. */
  final Map<String, Map<Acid, List<Permit>>> permits = new HashMap<>();

  final Set<String> attributes = new HashSet<>();
  boolean declared;
  private Map<String, Integer> levels = USUAL_LEVELS;
  private String defaultLevel = "READ";

  ResourceType(String name) {
    this.name = name;
  }

  static Optional<String> nameIn(List<Operand> fields) {
    return fields.stream()
        .filter(field -> field.abbreviates("RESCLASS", 5))
        .map(field -> field.one().id())
        .findFirst();
  }

  /** Takes the fields of an ADDTO(RDT) or REPLACE(RDT). */
  void describe(List<Operand> operands, boolean first) {
    Map<String, Operand> fields = FIELDS.read(operands);
    Operand list = fields.get("ACLST");
    if (list != null) {
      levels = new HashMap<>(Map.of("NONE", 0, "ALL", ALL));
      list.some().forEach(this::addLevel);
    }
    Operand fallback = fields.get("DEFACC");
    if (fallback != null) {
      defaultLevel = levelNamed(fallback.one());
    } else if (first) {
      defaultLevel = list == null ? "ALL" : "NONE";
    }
    for (Operand attribute :
        Optional.ofNullable(fields.get("ATTR")).map(Operand::some).orElse(List.of())) {
      attribute.refuseSlipOf("DEFPROT");
      String word = attribute.name();
      attributes.removeAll(List.of("NO" + word, "NON" + word, word.replaceFirst("^NO", "")));
      attributes.add(word);
    }
    declared = true;
  }

  /** The full names of the levels in ACCESS, or of the default if there is no such operand. */
  List<String> levelsIn(@Nullable Operand access) {
    return access == null
        ? List.of(defaultLevel)
        : access.some().stream().map(this::levelNamed).toList();
  }

  boolean has(String level) {
    return levels.containsKey(level);
  }

  int bitsOf(List<String> names) {
    return names.contains("NONE")
        ? 0
        : names.stream().mapToInt(this::bitsOf).reduce(0, (some, more) -> some | more);
  }

  int bitsOf(String level) {
    return levels.getOrDefault(level, USUAL_LEVELS.getOrDefault(level, ALL));
  }

  /** Whether a permit's prefix lies within one that is owned. */
  boolean isOwned(String resource) {
    boolean beginsMasked = "*+-%".indexOf(resource.charAt(0)) >= 0;
    return (beginsMasked && !owners.isEmpty())
        || owners.containsKey(Permit.EVERYTHING)
        || IntStream.rangeClosed(1, resource.length())
            .anyMatch(end -> owners.containsKey(resource.substring(0, end)));
  }

  private String levelNamed(Operand level) {
    return levels.containsKey(level.word())
        ? level.word()
        : LEVELS
            .find(level)
            .orElseThrow(
                () ->
                    Rejection.fault(
                        level.shown()
                            + " is not a level of access in class "
                            + name
                            + level.hint(levels.keySet())));
  }

  /** Takes READ, READ=4000 or READ(4000). */
  private void addLevel(Operand operand) {
    String text =
        operand.bracketed() ? operand.word() + "=" + operand.one().word() : operand.word();
    int equals = text.indexOf('=');
    if (equals < 0) {
      String level = LEVELS.of(operand);
      levels.put(level, USUAL_LEVELS.getOrDefault(level, 0));
    } else if (BITS.matcher(text.substring(equals + 1)).matches()) {
      levels.put(text.substring(0, equals), Integer.parseInt(text.substring(equals + 1), 16));
    } else {
      throw Rejection.fault("a level in ACLST takes up to 4 hexadecimal digits");
    }
  }
}
