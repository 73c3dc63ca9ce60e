package io.adamesh.saf.kernel.internal.rules.acf2;

import io.adamesh.saf.kernel.internal.rules.text.Command;
import io.adamesh.saf.kernel.internal.rules.text.Findings;
import io.adamesh.saf.kernel.internal.rules.text.Keywords;
import io.adamesh.saf.kernel.internal.rules.text.Operand;
import io.adamesh.saf.kernel.internal.rules.text.Place;
import io.adamesh.saf.kernel.internal.rules.text.Rejection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compiles resource rule sets, and changes them by RECKEY and DELETE. */
final class RuleCommands {
  /** The type of the rules for data sets, which are passed over. */
  static final String DATA_SETS = "data sets";

  private static final Keywords CONTROL =
      new Keywords(
          "$KEY $TYPE TYPE $PREFIX $NOSORT $USERDATA",
          "$ROLESET ROLESET $OWNER $MODE $MEMBER $NORULELNG $RECNAME $RESOWNER");
  private static final Keywords RECKEY = new Keywords("ADD DELETE MOD", "VERBOSE NOVERBOSE");

  /** By type, and then by key. */
  final Map<String, Map<String, RuleSet>> sets = new HashMap<>();

  private final Findings findings;
  private @Nullable RuleSet open;
  private boolean storing = true;
  private boolean awaitsVerdict;

  RuleCommands(Findings findings) {
    this.findings = findings;
  }

  static String typeOf(Operand operand) {
    String type = operand.one().id();
    if (type.length() > 3) {
      throw Rejection.fault("the resource type " + type + " has more than 3 characters");
    }
    return type;
  }

  boolean isCompiling() {
    return open != null;
  }

  void compile(Command command) {
    for (Operand operand : command.from(1)) {
      if (operand.is("NOSTORE")) {
        storing = false;
      } else if (operand.quoted() || operand.word().contains(".")) {
        findings.warn(
            command.place(),
            "the rules in the data set that COMPILE names are not read; put a copy of it into security/");
      }
    }
  }

  /** Reads a line of control statements, which an entry may follow. */
  void control(Command command, String currentType) {
    List<Operand> operands = command.from(0);
    int at = 0;
    for (; at < operands.size() && isControl(operands.get(at)); at++) {
      Operand operand = operands.get(at);
      String keyword = CONTROL.of(operand);
      if (keyword.equals("$KEY")) {
        store();
        open = new RuleSet(operand.one().name(), currentType, command.place());
      }
      RuleSet set = current();
      switch (keyword) {
        case "$TYPE", "TYPE" -> set.type = typeOf(operand);
        case "$PREFIX" -> set.prefix = operand.one().name();
        case "$NOSORT" -> set.sorted = false;
        case "$USERDATA" ->
            set.userData =
                operand.values().stream().map(Operand::word).collect(Collectors.joining(" "));
        default -> {}
      }
    }
    if (at < operands.size()) {
      addEntry(operands.subList(at, operands.size()), command.place());
    }
  }

  static boolean isControl(Operand operand) {
    return operand.is("TYPE")
        || operand.is("ROLESET")
        || (operand.word().startsWith("$")
            && (operand.bracketed()
                || (operand.word().length() > 4 && CONTROL.find(operand).isPresent())));
  }

  void addEntry(List<Operand> operands, Place place) {
    RuleSet set = current();
    // Without a type the entries are for data sets, or the set is refused as a whole.
    if (set.type.isEmpty() && operands.stream().anyMatch(RuleCommands::isForDataSets)) {
      set.type = DATA_SETS;
    }
    if (!set.type.equals(DATA_SETS)) {
      if (!Entry.isOne(operands) && operands.size() == 1 && !operands.get(0).bracketed()) {
        throw Rejection.fault("the line is neither a command nor an entry with UID, USER or ROLE");
      }
      boolean named = operands.stream().anyMatch(Entry::namesSubject);
      boolean wrapped =
          awaitsVerdict && !named && (operands.get(0).bracketed() || operands.size() == 1);
      awaitsVerdict = named && operands.stream().noneMatch(Entry::namesVerdict);
      if (wrapped) {
        // Read by itself, the rest of a wrapped entry would be one for every user.
        throw Rejection.fault(
            "the entry names no user, and the one before no verdict; does that line lack its -?");
      }
      set.add(read(operands, place));
    }
  }

  /** Ends a COMPILE. */
  void close() {
    store();
    storing = true;
  }

  void reckey(Command command, String type) {
    if (type.equals(DATA_SETS)) {
      return;
    }
    String key = command.at(1, "a key").name();
    Place place = command.place();
    command.at(2, "ADD(entry) or DELETE(entry)");
    for (Operand operand : command.from(2)) {
      String action = RECKEY.of(operand);
      if (action.endsWith("VERBOSE")) {
        continue;
      }
      Map<String, RuleSet> ofType = sets.computeIfAbsent(type, unused -> new HashMap<>());
      if (action.equals("DELETE")) {
        RuleSet set = ofType.get(key);
        if (set == null || !set.remove(Entry.read(operand.some(), place))) {
          findings.report(
              place,
              set != null && set.entries().anyMatch(entry -> grantsAlike(entry, operand, place)),
              "rule set " + key + " of type " + type + " has no such entry to delete");
        }
        continue;
      }
      RuleSet set = ofType.computeIfAbsent(key, unused -> new RuleSet(key, type, place));
      if (isControl(operand.some().get(0))) {
        open = set;
        control(new Command(place, operand.values()), type);
        open = null;
      } else {
        Entry entry = read(operand.values(), place);
        set.remove(entry);
        set.add(entry);
      }
    }
  }

  void delete(Command command, String type) {
    Operand target = command.at(1, "a key");
    Map<String, RuleSet> ofType = sets.getOrDefault(type, new HashMap<>());
    boolean deleted =
        (target.is("LIKE") && target.bracketed())
            ? ofType.keySet().removeIf(key -> Masks.fits(Masks.ofId(target.one().name()), key))
            : ofType.remove(target.name()) != null;
    if (!deleted && !type.equals(DATA_SETS)) {
      findings.warn(command.place(), "type " + type + " has no such rule set to delete");
    }
  }

  /** Whether an entry still grants to those whom a failed DELETE was meant to cut off. */
  private static boolean grantsAlike(Entry entry, Operand deletion, Place place) {
    Entry meant = Entry.read(deletion.values(), place);
    return entry.verdict() != Entry.Verdict.PREVENT
        && entry.mask().equals(meant.mask())
        && entry.who().equals(meant.who());
  }

  private static boolean isForDataSets(Operand operand) {
    return operand.bracketed()
        && Stream.of("READ", "WRITE", "ALLOCATE", "EXECUTE")
            .anyMatch(keyword -> operand.abbreviates(keyword, 1));
  }

  private Entry read(List<Operand> operands, Place place) {
    Entry entry = Entry.read(operands, place);
    if (entry.conditional()) {
      findings.warn(
          place,
          "the entry has a condition that cannot be checked, so "
              + (entry.verdict() == Entry.Verdict.PREVENT
                  ? "it always prevents"
                  : "it allows nothing"));
    }
    return entry;
  }

  private RuleSet current() {
    if (open == null) {
      throw Rejection.fault("no $KEY comes before this line of a rule set");
    }
    return open;
  }

  private void store() {
    RuleSet set = open;
    open = null;
    awaitsVerdict = false;
    if (set == null || !storing || set.type.equals(DATA_SETS)) {
      return;
    }
    if (set.type.isEmpty()) {
      findings.fault(
          set.place,
          "$KEY(" + set.key + ") has no TYPE, and no SET RESOURCE(type) comes before it");
      return;
    }
    RuleSet old = sets.computeIfAbsent(set.type, unused -> new HashMap<>()).put(set.key, set);
    if (old != null) {
      findings.warn(set.place, set.words() + " replaces the whole rule set of " + old.place);
    }
  }
}
