package io.adamesh.atm.internal;

import io.adamesh.api.Text;
import io.adamesh.api.operator.CommandException;
import io.adamesh.api.operator.Issuer;
import io.adamesh.atm.internal.log.Entry;
import io.adamesh.atm.internal.log.LogException;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;

/** What an admin does about a transaction in doubt. */
final class Interventions {
  private static final Duration PATIENCE = Duration.ofSeconds(10);
  private static final Duration PAUSE = Duration.ofMillis(20);

  private final Books books;
  private final Recovery recovery;

  Interventions(Books books) {
    this.books = books;
    recovery = new Recovery(books);
  }

  /**
   * The decision is logged first, so databases that cannot be reached now follow it when they can.
   */
  String force(String id, boolean commit) {
    return claiming(
        id,
        () -> {
          Survey survey = recovery.survey();
          Entry logged = books.log.find(id);
          boolean open =
              logged != null && (logged.isInDoubt() || logged.state() == Entry.State.PARKED);
          if (!open && (logged != null || survey.preparedAt(id).isEmpty())) {
            throw new CommandException(
                "AMH1420E: "
                    + Text.printable(id)
                    + (logged == null ? " is not in doubt" : " is " + logged.state() + " already"));
          }
          Entry entry = logged != null ? logged : survey.entryFor(id, Entry.State.DECIDING);
          String note =
              "forced to "
                  + (commit ? "commit" : "back out")
                  + " by "
                  + Issuer.name().orElse("an operator")
                  + " at "
                  + books.host.clock().instant().truncatedTo(ChronoUnit.SECONDS);
          books.log.write(
              entry
                  .in(commit ? Entry.State.FORCED_COMMIT : Entry.State.FORCED_BACKOUT)
                  .noting(note));
          books.count(Count.FORCED);
          books.host.messages().issue("AMH1409W", "Transaction " + id + " is " + note);
          if (!commit
              && (entry.state() == Entry.State.COMMITTING
                  || entry.note().contains(Recovery.PARKED_COMMIT))) {
            books.recordMixed(entry, "its client may have been told that it is committed");
          }
          recovery.recover(id, survey);
          return "AMH1409W: Transaction " + id + " is " + note;
        });
  }

  /** Without its entry, a branch that turns up later would be backed out, so none may be left. */
  String forget(String id, boolean anyway) {
    return claiming(
        id,
        () -> {
          Entry entry = books.log.find(id);
          if (entry == null || entry.isInDoubt()) {
            throw new CommandException("AMH1420E: " + Text.printable(id) + " is not suspect");
          }
          Survey survey = Survey.take(books.host, entry.resourceManagers().stream());
          List<Integer> left = new ArrayList<>(survey.preparedAt(id));
          entry.resourceManagers().stream()
              .filter(target -> !anyway && !survey.answered().contains(target))
              .forEach(left::add);
          if (!left.isEmpty()) {
            throw new CommandException(
                "AMH1420E: "
                    + id
                    + " may still be prepared at "
                    + Text.listed(left)
                    + (anyway
                        ? ". Force it"
                        : ". Force it, or add ANYWAY for a database that is gone for good"));
          }
          survey
              .branchesOf(id)
              .keySet()
              .forEach(target -> Books.await(books.database(target).forget(id)));
          books.log.remove(id);
          books
              .host
              .messages()
              .issue(
                  "AMH1410I",
                  "Transaction " + id + " is forgotten, by " + Issuer.name().orElse("an operator"));
          return "AMH1410I: Transaction " + id + " is forgotten";
        });
  }

  private String claiming(String id, Supplier<String> work) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (!books.claimed.add(id)) {
      if (System.nanoTime() - deadline > 0) {
        throw new CommandException(
            "AMH1420E: " + Text.printable(id) + " is being committed or recovered just now");
      }
      LockSupport.parkNanos(PAUSE.toNanos());
    }
    try {
      return work.get();
    } catch (LogException failure) {
      throw new CommandException("AMH1407E: " + failure.getMessage());
    } finally {
      books.claimed.remove(id);
    }
  }
}
