package io.adamesh.saf.kernel.internal.rules.acf2;

import io.adamesh.api.security.Access;
import io.adamesh.saf.kernel.internal.rules.match.Wildcard;
import io.adamesh.saf.kernel.internal.rules.text.Command;
import io.adamesh.saf.kernel.internal.rules.text.Dates;
import io.adamesh.saf.kernel.internal.rules.text.Keywords;
import io.adamesh.saf.kernel.internal.rules.text.Operand;
import io.adamesh.saf.kernel.internal.rules.text.Place;
import io.adamesh.saf.kernel.internal.rules.text.Rejection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A line of a rule set.
 *
 * @param mask as written; empty for the resource that is the key itself
 * @param subject the keyword UID, USER or ROLE
 * @param who its value as written
 * @param services empty for all
 * @param conditional whether it depends on something that cannot be checked here
 */
record Entry(
    Place place,
    String mask,
    String subject,
    String who,
    Set<String> services,
    Verdict verdict,
    String nextKey,
    boolean conditional) {
  /** What an entry says of those whom it matches. */
  enum Verdict {
    ALLOW,
    LOG,
    PREVENT
  }

  /** The most specific first, among entries with one mask. */
  static final Comparator<Entry> ORDER =
      Comparator.comparing(Entry::rank).thenComparing(entry -> entry.services().isEmpty());

  private static final List<String> SUBJECTS = List.of("UID", "USER", "ROLE");
  private static final Set<String> CONDITIONS = Keywords.words("SOURCE SHIFT FOR RECCHECK VERIFY");
  private static final Keywords KEYWORDS =
      new Keywords(
          "UID USER ROLE SERVICE ALLOW LOG PREVENT NEXTKEY",
          "DATA UNTIL ACTIVE " + String.join(" ", CONDITIONS));
  private static final Keywords SERVICES = new Keywords("READ UPDATE ADD DELETE EXECUTE", "");

  /** Whether operands have the form of an entry: a mask at most, and then only its keywords. */
  static boolean isOne(List<Operand> operands) {
    List<Operand> keywords = operands.subList(hasMask(operands) ? 1 : 0, operands.size());
    return !keywords.isEmpty()
        && keywords.stream().allMatch(operand -> KEYWORDS.find(operand).isPresent());
  }

  static boolean namesSubject(Operand operand) {
    return operand.bracketed() && KEYWORDS.find(operand).filter(SUBJECTS::contains).isPresent();
  }

  static boolean namesVerdict(Operand operand) {
    return Stream.of(Verdict.values()).anyMatch(verdict -> operand.abbreviates(verdict.name(), 3));
  }

  static Entry read(List<Operand> operands, Place place) {
    boolean masked = hasMask(operands);
    Map<String, Operand> keywords =
        KEYWORDS.read(new Command(place, operands).from(masked ? 1 : 0));
    List<String> subjects = SUBJECTS.stream().filter(keywords::containsKey).toList();
    List<Verdict> verdicts =
        Stream.of(Verdict.values())
            .filter(verdict -> keywords.containsKey(verdict.name()))
            .toList();
    if (subjects.size() > 1
        || verdicts.size() > 1
        || operands.stream().filter(Entry::namesSubject).count() > 1) {
      throw Rejection.fault(
          "an entry takes one of UID, USER and ROLE, and one of ALLOW, LOG and PREVENT");
    }
    String subject = subjects.isEmpty() ? "UID" : subjects.get(0);
    Operand who = keywords.get(subject);
    Operand services = keywords.get("SERVICE");
    Operand next = keywords.get("NEXTKEY");
    Operand active = keywords.get("ACTIVE");
    return new Entry(
        place,
        masked ? operands.get(0).name() : "",
        subject,
        who == null ? "-" : who.some().stream().map(Operand::name).collect(Collectors.joining(" ")),
        services == null
            ? Set.of()
            : services.some().stream().map(SERVICES::of).collect(Collectors.toUnmodifiableSet()),
        verdicts.isEmpty() ? Verdict.PREVENT : verdicts.get(0),
        next == null ? "" : next.one().name(),
        CONDITIONS.stream().anyMatch(keywords::containsKey)
            || keywords.containsKey("UNTIL")
            || (active != null && !Dates.hasCome(active)));
  }

  String whoMask() {
    return subject.equals("UID") ? Masks.ofUid(who) : Masks.ofId(who);
  }

  /** Whether the other is for the same resources, users and services. */
  boolean competesWith(Entry other) {
    return mask.equals(other.mask)
        && subject.equals(other.subject)
        && whoMask().equals(other.whoMask())
        && services.equals(other.services)
        && conditional == other.conditional;
  }

  boolean serves(Access access) {
    return services.isEmpty()
        || switch (access) {
          case NONE -> true;
          case EXECUTE -> services.contains("EXECUTE") || services.contains("READ");
          case READ -> services.contains("READ");
          case UPDATE -> services.contains("UPDATE");
          case CONTROL -> services.contains("DELETE");
          case ALTER -> services.contains("ADD");
        };
  }

  String words() {
    String service =
        services.isEmpty() ? "" : " SERVICE(" + String.join(",", new TreeSet<>(services)) + ")";
    return (mask + " " + subject + "(" + who + ")" + service + " " + verdict).strip();
  }

  /** A role comes after a named user, and before a mask for everyone. */
  private String rank() {
    return subject.equals("ROLE") && !who.equals("-")
        ? Wildcard.VARIABLE.code() + whoMask()
        : whoMask();
  }

  private static boolean hasMask(List<Operand> operands) {
    Operand first = operands.get(0);
    return !first.bracketed()
        && Stream.of(Verdict.values()).noneMatch(verdict -> first.is(verdict.name()));
  }
}
