package io.adamesh.database.internal.utility;

import io.adamesh.api.Text;
import io.adamesh.api.operator.Attribute;
import io.adamesh.api.operator.CommandException;
import io.adamesh.api.operator.ManagedObject;
import io.adamesh.api.operator.OperatorCommand;
import io.adamesh.api.operator.Report;
import io.adamesh.api.operator.Role;
import io.adamesh.api.security.DatabaseGuard;
import io.adamesh.database.internal.call.UserView;
import io.adamesh.database.internal.security.Adascr;
import io.adamesh.database.internal.store.StoreException;
import io.adamesh.fields.fdt.Fdt;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The commands in the scope {@code ada}. */
public final class Utilities {
  private final Map<Integer, ? extends Subject> databases;
  private final Permits permits;
  private final Transfers transfers;

  /**
   * Takes the folder to which paths are relative.
   *
   * @param databases a view of the node's embedded databases, in order, that any thread may read
   * @param guard gives the one that there is now, if any
   */
  public Utilities(
      Map<Integer, ? extends Subject> databases,
      Path etc,
      Supplier<@Nullable DatabaseGuard> guard) {
    this.databases = databases;
    permits = new Permits(databases, guard);
    transfers = new Transfers(permits, etc);
  }

  /** The MBean {@code adamesh:type=Database}, with the commands. */
  public ManagedObject managedObject() {
    return new ManagedObject(
            "Database",
            null,
            List.of(
                Attribute.gauge("Databases", "Embedded databases in the deck", databases::size)),
            List.of(
                command(
                        "LOAD",
                        "dbid.file path [CIPHER=code]",
                        Role.ADMIN,
                        "Adds the records of a CSV or JSON Lines file.",
                        transfers::load)
                    .withSecretArguments(),
                command(
                        "UNLOAD",
                        "dbid.file path [CIPHER=code]",
                        Role.ADMIN,
                        "Writes a file's records to a new .csv or .jsonl file.",
                        transfers::unload)
                    .withSecretArguments(),
                command(
                    "BACKUP",
                    "dbid path",
                    Role.ADMIN,
                    "Saves a whole database to a new file.",
                    transfers::backUp),
                command(
                    "RESTORE",
                    "dbid path",
                    Role.ADMIN,
                    "Replaces a whole database with a backup.",
                    transfers::restore),
                command(
                        "ADASCR",
                        "dbid statement",
                        Role.ADMIN,
                        "Defines or shows passwords, protection levels, criteria, cipher codes and owners.",
                        this::adascr)
                    .withSecretArguments(),
                command(
                    "FILES",
                    "[dbid]",
                    Role.VIEWER,
                    "Shows the files of embedded databases.",
                    given -> display(given, Displays.FILES)),
                command(
                    "FDT",
                    "dbid.file",
                    Role.VIEWER,
                    "Shows the field definitions of a file.",
                    given -> fdt(given).toText().lines().toList()),
                command(
                    "HOLDS",
                    "[dbid]",
                    Role.VIEWER,
                    "Shows who holds records, and who waits for them.",
                    given -> display(given, Displays.HOLDS)),
                command(
                    "USERS",
                    "[dbid]",
                    Role.VIEWER,
                    "Shows the users of embedded databases.",
                    given -> display(given, Displays.USERS)),
                command(
                    "STOP USER",
                    "dbid user",
                    Role.OPERATOR,
                    "Backs out a user, named by its session, user ID or name.",
                    this::stopUser)))
        .with(reports());
  }

  private List<Report> reports() {
    return List.of(
        Report.of(
            "Databases",
            "Lists the embedded databases.",
            List.of("Database", "State", "Encoding", "SAF"),
            () ->
                databases.values().stream()
                    .map(
                        each ->
                            List.of(
                                each.id(),
                                each.isOpen() ? "OPEN" : "DOWN",
                                each.encoding().charset(),
                                each.hasSaf()))),
        report(Displays.FILES, "Lists the files of an embedded database."),
        report(Displays.USERS, "Lists the users of an embedded database."),
        report(Displays.HOLDS, "Lists who holds records, and who waits for them."),
        new Report(
            "Fdt",
            "dbid.file",
            Role.VIEWER,
            "Lists the field definitions of a file.",
            Displays.FDT_COLUMNS,
            text ->
                fdt(new Operands("reportFdt dbid.file", text)).definitions().stream()
                    .map(Displays::fdtRow)),
        new Report(
            "Records",
            "dbid.file [isn]",
            Role.ADMIN,
            "Gives the values of a few records from an ISN on, on the terms of UNLOAD.",
            RecordPage.COLUMNS,
            text -> records(new Operands("reportRecords dbid.file [isn]", text))));
  }

  private Report report(Displays.Table table, String help) {
    return new Report(
        table.name(),
        "dbid",
        Role.VIEWER,
        help,
        table.columns(),
        text ->
            table
                .rows()
                .apply(onlyDatabase(new Operands("report" + table.name() + " dbid", text), table)));
  }

  private Stream<List<?>> records(Operands given) {
    Operands.FileName file = given.file();
    long from = given.isEmpty() ? 1 : given.isn();
    Subject database =
        permits.database(file.database(), DatabaseGuard.Kind.UTILITY, "ULD", file.number());
    try {
      // The store has a part of a load while that runs.
      return database.reading(() -> RecordPage.read(database, file.number(), from));
    } catch (IOException | StoreException | CancellationException e) {
      throw new CommandException(
          "AMH0624E: DATABASE "
              + database.id()
              + " could not read file "
              + file.number()
              + ": "
              + Text.causeOf(e));
    }
  }

  private static OperatorCommand command(
      String words,
      String arguments,
      Role role,
      String help,
      Function<Operands, List<String>> action) {
    return new OperatorCommand(
        "ada",
        List.of(words),
        arguments,
        role,
        help,
        text -> action.apply(new Operands(words + " " + arguments, text)));
  }

  private List<String> adascr(Operands given) {
    Subject database = permits.database(given.database(), DatabaseGuard.Kind.UTILITY, "SCR", 0);
    String statement = given.last();
    try {
      return database.reading(
          () ->
              Adascr.run(
                  database.target().security(),
                  database.id(),
                  database.target().files(),
                  statement,
                  outcome -> database.issue("AMH0630I", outcome)));
    } catch (IOException | StoreException | CancellationException e) {
      throw new CommandException(
          database.issue(
              "AMH0624E",
              "may not have stored an ADASCR statement; give it again: " + e.getMessage()));
    } finally {
      database.awaitCaches();
    }
  }

  private Fdt fdt(Operands given) {
    Operands.FileName file = given.file();
    given.end();
    return Displays.fdt(
        permits.database(file.database(), DatabaseGuard.Kind.BASIC_SERVICE, "FDT", file.number()),
        file.number());
  }

  private Subject onlyDatabase(Operands given, Displays.Table table) {
    Subject database =
        permits.database(given.database(), DatabaseGuard.Kind.BASIC_SERVICE, table.function(), 0);
    given.end();
    return database;
  }

  private List<String> display(Operands given, Displays.Table table) {
    if (!given.isEmpty()) {
      return table.lines(onlyDatabase(given, table));
    }
    List<String> lines = new ArrayList<>();
    for (Subject database : databases.values()) {
      try {
        permits.check(database, DatabaseGuard.Kind.BASIC_SERVICE, table.function(), 0);
        lines.addAll(table.lines(database));
      } catch (CommandException e) {
        lines.add(Text.causeOf(e));
      }
    }
    return lines.isEmpty() ? List.of("AMH0617I: This node has no embedded database") : lines;
  }

  private List<String> stopUser(Operands given) {
    Subject database = permits.database(given.database(), DatabaseGuard.Kind.OPERATOR, "STOPU", 0);
    String name = given.last();
    List<UserView> users = database.target().users();
    List<Long> sessions =
        Stream.<Function<UserView, String>>of(
                user -> String.valueOf(user.session()),
                UserView::userId,
                user -> user.caller().identity().user())
            .map(
                key ->
                    users.stream()
                        .filter(user -> key.apply(user).strip().equalsIgnoreCase(name))
                        .map(UserView::session)
                        .toList())
            .filter(found -> !found.isEmpty())
            .findFirst()
            .orElse(List.of());
    if (sessions.size() != 1) {
      String fault =
          sessions.isEmpty()
              ? "no user " + name
              : "several users " + name + ": name one of the sessions " + Text.listed(sessions);
      throw new CommandException("AMH0621E: DATABASE " + database.id() + " has " + fault);
    }
    boolean done = database.target().stopUser(sessions.get(0));
    return List.of(
        database.issue(
            "AMH0618I",
            done
                ? "has stopped session " + sessions.get(0) + ", and backed it out"
                : "stops session " + sessions.get(0) + " as soon as its call ends"));
  }
}
