package io.adamesh.deck;

import io.adamesh.deck.internal.Findings;
import io.adamesh.fields.text.Spelling;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** What must hold between runtime controls, and between them and the deck. */
final class ControlRules {
  private static final List<String> TYPES =
      List.of(
          "BATCH",
          "COM-PLETE",
          "COMPLETE",
          "CICS",
          "CICSDTR",
          "IMS",
          "UTM",
          "TSO",
          "CMS",
          "TIAM",
          "API");
  private static final Pattern LINK_ON_THE_FLY = Pattern.compile(".+\\.\\p{XDigit}{8,32}");

  private final Findings findings;
  private final Optional<String> group;
  private final Set<String> types = new TreeSet<>(TYPES);
  private final Set<String> links = new HashSet<>();
  private final Set<String> names = new HashSet<>();
  private final Map<String, List<String>> servicesByJob = new HashMap<>();

  private ControlRules(Deck deck, Collection<Statement> all, Findings findings) {
    this.findings = findings;
    group = ControlStatements.groupOf(deck);
    deck.all(LinkParameters.TABLE)
        .forEach(
            link -> {
              links.add(link.name());
              types.add(link.get(LinkParameters.JOBTYPE).toUpperCase(Locale.ROOT));
            });
    for (Statement control : all) {
      names.add(control.name());
      for (String job : control.get(ControlParameters.MEMBERS)) {
        servicesByJob
            .computeIfAbsent(ControlName.of(control).type() + "." + job, any -> new ArrayList<>())
            .add(control.name());
      }
    }
  }

  static void check(Deck deck, Findings findings) {
    List<Statement> controls = ControlStatements.in(deck);
    Duplicates.check(controls.stream(), "", findings);
    check(deck, controls, controls, findings);
  }

  static void check(
      Deck deck, Collection<Statement> some, Collection<Statement> all, Findings findings) {
    some.forEach(new ControlRules(deck, all, findings)::check);
  }

  private void check(Statement control) {
    ControlName name = ControlName.of(control);
    if (!types.contains(name.type())) {
      fault(
          control,
          "has a type that is no LINK's JOBTYPE; there are "
              + String.join(", ", types)
              + Spelling.hint(name.type(), types));
    }
    checkJob(control, name.job());
    if (name.isOverride() && !names.contains(name.base().toString())) {
      fault(control, "overrides " + name.base() + ", which is not defined");
    }
    if (!name.isOverride()
        && (control.isGiven(ControlParameters.CLEANSTART)
            || control.isGiven(ControlParameters.CLEANEND))) {
      fault(control, "is no override, so it cannot have CLEANSTART or CLEANEND");
    }
    checkMembers(control, name);
    for (String choice : control.get(ControlParameters.APILIST)) {
      if (!names.contains(ControlName.API + "." + choice)) {
        fault(control, "has " + choice + " in APILIST, but API." + choice + " is not defined");
      }
    }
    control
        .find(ControlParameters.GROUP)
        .filter(wanted -> !group.equals(Optional.of(wanted)))
        .ifPresent(
            wanted ->
                fault(control, "needs a GROUP statement: COR004S GROUP " + wanted + " NOT FOUND"));
  }

  private void checkMembers(Statement control, ControlName name) {
    List<String> members = control.get(ControlParameters.MEMBERS);
    if (!members.isEmpty() && (name.isOverride() || name.job().contains("*"))) {
      fault(control, "cannot have MEMBERS: a service is no override, and has no wildcard");
    }
    for (String job : members) {
      checkJob(control, job);
      servicesByJob.getOrDefault(name.type() + "." + job, List.of()).stream()
          .filter(other -> !other.equals(control.name()))
          .findFirst()
          .ifPresent(
              other -> fault(control, "has the member " + job + ", which " + other + " has too"));
    }
  }

  /** A client that names no node has its link's name, which may be longer. */
  private void checkJob(Statement control, String job) {
    if (job.length() > ControlName.JOB_LENGTH
        && !links.contains(job)
        && !LINK_ON_THE_FLY.matcher(job).matches()) {
      fault(
          control,
          "names the job " + job + ", which is longer than 8 characters and no link's name");
    }
  }

  private void fault(Statement control, String cause) {
    findings.fault(control.head().place(), control.part() + " " + cause);
  }
}
