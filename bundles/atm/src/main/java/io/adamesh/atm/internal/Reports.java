package io.adamesh.atm.internal;

import io.adamesh.api.Text;
import io.adamesh.api.transactions.ResourceManager;
import io.adamesh.atm.internal.log.Entry;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The transactions that are in doubt or suspect, by the log and a survey. The log is null if it
 * cannot be opened.
 */
record Reports(Host host, @Nullable Books books, Survey survey) {
  static final List<String> COLUMNS =
      List.of("Transaction", "State", "Job", "Seconds", "Branches", "Note");

  /** A branch of another manager that is younger than this is taken for a commit under way. */
  private static final Duration USUAL_COMMIT = Duration.ofSeconds(5);

  /** One transaction, as it is listed. */
  record Line(Entry entry, String status) {}

  static boolean isOverdue(Survey survey, String id) {
    return !survey.preparedAt(id).isEmpty()
        && Duration.between(survey.preparedSince(id), survey.taken()).compareTo(USUAL_COMMIT) > 0;
  }

  List<Line> inDoubt() {
    List<Line> lines = new ArrayList<>();
    entries().stream()
        .filter(entry -> entry.isInDoubt() && !isUnderWay(entry))
        .forEach(
            entry ->
                lines.add(
                    new Line(
                        entry,
                        entry.state() == Entry.State.COMMITTING ? "COMMITTING" : "UNDECIDED")));
    for (String id : survey.byTransaction().keySet()) {
      Entry entry = books == null ? null : books.log.find(id);
      boolean own = books != null && books.log.owns(id);
      if (isOverdue(survey, id) && (entry == null || !entry.isInDoubt())) {
        lines.add(
            new Line(
                entry != null ? entry : survey.entryFor(id, Entry.State.DECIDING),
                entry != null ? entry.state().name() : own ? "PREPARED" : "OTHER_MANAGER"));
      }
    }
    return lines;
  }

  List<Line> suspect() {
    return entries().stream()
        .filter(entry -> !entry.isInDoubt())
        .map(entry -> new Line(entry, entry.state().name()))
        .toList();
  }

  long oldestSeconds() {
    return inDoubt().stream().mapToLong(line -> secondsOf(line.entry())).max().orElse(0);
  }

  /**
   * Such as {@code EDGE-3FA9C1D0.7.1042 COMMITTING job PAYROLL, 12 s: 12 ENDED, 13 UNREACHABLE}.
   */
  String describe(Line line) {
    Entry entry = line.entry();
    String branches = branchesOf(entry);
    return Text.printable(
        entry.id()
            + " "
            + line.status()
            + (entry.job().isEmpty() ? "" : " job " + entry.job())
            + ", "
            + secondsOf(entry)
            + " s: "
            + branches
            + (entry.note().isEmpty() ? "" : "; " + entry.note()));
  }

  List<?> cells(Line line) {
    Entry entry = line.entry();
    return List.of(
        entry.id(), line.status(), entry.job(), secondsOf(entry), branchesOf(entry), entry.note());
  }

  private String branchesOf(Entry entry) {
    return Stream.concat(
            entry.resourceManagers().stream()
                .sorted()
                .map(target -> target + " " + stateAt(entry.id(), target)),
            entry.others().stream().map(target -> target + " CANNOT_PREPARE"))
        .collect(Collectors.joining(", "));
  }

  private String stateAt(String id, int target) {
    ResourceManager.Branch branch = survey.branchesOf(id).get(target);
    return branch != null
        ? branch.state().name()
        : survey.answered().contains(target) ? "ENDED" : "UNREACHABLE";
  }

  private boolean isUnderWay(Entry entry) {
    return books != null
        && books.committing.contains(entry.id())
        && secondsOf(entry) < USUAL_COMMIT.toSeconds();
  }

  private long secondsOf(Entry entry) {
    return Math.max(0, Duration.between(entry.since(), host.clock().instant()).toSeconds());
  }

  private List<Entry> entries() {
    return books == null ? List.of() : books.log.entries();
  }
}
