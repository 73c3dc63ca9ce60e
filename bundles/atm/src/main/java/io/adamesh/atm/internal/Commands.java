package io.adamesh.atm.internal;

import io.adamesh.api.Node;
import io.adamesh.api.Text;
import io.adamesh.api.operator.CommandException;
import io.adamesh.api.operator.OperatorCommand;
import io.adamesh.api.operator.Report;
import io.adamesh.api.operator.Role;
import io.adamesh.api.targets.TargetInfo;
import io.adamesh.api.transactions.Transactions;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The ATM commands. */
final class Commands {
  private static final int MOST_LINES = 10_000;

  private final Atm manager;
  private final Sessions sessions;
  private final Node node;

  Commands(Atm manager, Node node) {
    this.manager = manager;
    this.node = node;
    sessions = new Sessions(node);
  }

  List<OperatorCommand> all() {
    return List.of(
        command(
            "DSTAT",
            "",
            Role.VIEWER,
            "Shows the manager's state and statistics.",
            none -> statistics()),
        command("RSTAT", "", Role.OPERATOR, "Zeroes the counts.", none -> reset()),
        command(
            "ACTIVE",
            "",
            Role.VIEWER,
            "Lists the open transactions, with their databases.",
            none -> active()),
        command(
            "INDOUBT",
            "",
            Role.VIEWER,
            "Lists the transactions that await their second phase, with their branches.",
            none -> list("in doubt", Reports::inDoubt)),
        command(
            "SUSPECT",
            "",
            Role.VIEWER,
            "Lists the transactions that were forced, or whose outcome is mixed or left to an operator.",
            none -> list("suspect", Reports::suspect)),
        command(
            "STOPU",
            "='job'",
            Role.OPERATOR,
            "Backs out a job's open transactions. Those that are being committed go on.",
            this::stopJob),
        command(
            "FORCE",
            "id COMMIT|BACKOUT",
            Role.ADMIN,
            "Decides a transaction that is in doubt, and records that.",
            this::force),
        command(
            "FORGET",
            "id [ANYWAY]",
            Role.ADMIN,
            "Drops the record of a suspect transaction.",
            this::forget),
        command(
            "END",
            "",
            Role.ADMIN,
            "Takes no new transaction, and ends when the open ones have.",
            none -> List.of(manager.end())),
        command(
            "HALT",
            "",
            Role.ADMIN,
            "Ends at once. Open transactions are backed out, and the next start recovers.",
            none -> List.of(manager.halt())),
        command(
            "START",
            "",
            Role.OPERATOR,
            "Starts again after END or HALT.",
            none -> List.of(manager.start())));
  }

  List<Report> reports() {
    return List.of(
        Report.of(
            "Active",
            "Lists the open transactions, with their databases.",
            List.of("Session", "Job", "Seconds", "Branches"),
            () ->
                sessions.open().stream()
                    .map(
                        open ->
                            List.of(
                                open.session(),
                                open.job(),
                                open.age().toSeconds(),
                                branchesOf(open)))),
        Report.of(
            "InDoubt",
            "Lists the transactions that await their second phase.",
            Reports.COLUMNS,
            () -> rows(Reports::inDoubt)),
        Report.of(
            "Suspect",
            "Lists the transactions that were forced, or whose outcome is mixed or left to an operator.",
            Reports.COLUMNS,
            () -> rows(Reports::suspect)));
  }

  private Stream<List<?>> rows(Function<Reports, List<Reports.Line>> which) {
    Reports reports = manager.running().current();
    return which.apply(reports).stream().map(reports::cells);
  }

  private static OperatorCommand command(
      String word, String arguments, Role role, String help, OperatorCommand.Handler handler) {
    return new OperatorCommand(
        "atm", List.of("ATM " + word, "TM " + word), arguments, role, help, handler);
  }

  private List<String> statistics() {
    return manager.statistics().stream().map(each -> "AMH1411I: " + each.assignment()).toList();
  }

  private List<String> reset() {
    manager.resetCounts();
    return List.of("AMH1411I: The counts are zero");
  }

  private List<String> active() {
    return lines(
        "active",
        sessions.open().stream()
            .map(
                open ->
                    "Session "
                        + open.session()
                        + " job "
                        + Text.printable(open.job())
                        + ", "
                        + open.age().toSeconds()
                        + " s: "
                        + branchesOf(open))
            .toList());
  }

  private String branchesOf(Sessions.Open open) {
    return open.parts().stream().map(this::describe).collect(Collectors.joining(", "));
  }

  private String describe(Transactions.Part part) {
    TargetInfo info = node.targetInfo(part.target());
    return part.target()
        + (part.changed() ? " CHANGED" : " HELD")
        + (info != null && info.prepares() ? "" : " CANNOT_PREPARE");
  }

  private List<String> list(String kind, Function<Reports, List<Reports.Line>> which) {
    Reports reports = manager.running().current();
    return lines(kind, which.apply(reports).stream().map(reports::describe).toList());
  }

  private static List<String> lines(String kind, List<String> all) {
    return Stream.concat(
            Stream.of(
                all.size() + (all.size() == 1 ? " transaction is " : " transactions are ") + kind),
            all.stream().limit(MOST_LINES))
        .map(line -> "AMH1412I: " + line)
        .toList();
  }

  private List<String> stopJob(String arguments) {
    String job = arguments.replaceFirst("^=\\s*", "").replaceFirst("^'(.*)'$", "$1").strip();
    if (job.isEmpty()) {
      throw new CommandException("AMH1420E: STOPU needs a job, as in STOPU='PAYROLL'");
    }
    int count =
        manager.backOut(
            job::equalsIgnoreCase, "an operator stopped the transactions of job " + job);
    return List.of(
        "AMH1413I: "
            + count
            + (count == 1 ? " transaction of job %s is" : " transactions of job %s are")
                .formatted(Text.printable(job))
            + " backed out");
  }

  private List<String> force(String arguments) {
    String[] words = arguments.toUpperCase(Locale.ROOT).split("[\\s,]+", -1);
    if (words.length != 2 || !List.of("COMMIT", "BACKOUT").contains(words[1])) {
      throw new CommandException(
          "AMH1420E: ATM FORCE needs a transaction's ID, and COMMIT or BACKOUT");
    }
    return List.of(interventions().force(words[0], words[1].equals("COMMIT")));
  }

  private List<String> forget(String arguments) {
    String[] words = arguments.toUpperCase(Locale.ROOT).split("[\\s,]+", -1);
    if (words.length > 2 || (words.length == 2 && !words[1].equals("ANYWAY"))) {
      throw new CommandException(
          "AMH1420E: ATM FORGET takes a transaction's ID, and perhaps ANYWAY");
    }
    return List.of(interventions().forget(words[0], words.length == 2));
  }

  private Interventions interventions() {
    Run run = manager.running();
    Books books = run.books();
    if (books == null) {
      throw new CommandException("AMH1407E: Nothing can be recorded: " + run.fault());
    }
    return new Interventions(books);
  }
}
