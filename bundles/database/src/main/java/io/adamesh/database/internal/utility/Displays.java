package io.adamesh.database.internal.utility;

import io.adamesh.api.Text;
import io.adamesh.api.operator.CommandException;
import io.adamesh.database.internal.call.DatabaseTarget;
import io.adamesh.database.internal.call.UserView;
import io.adamesh.database.internal.data.DataFile;
import io.adamesh.database.internal.hold.Hold;
import io.adamesh.database.internal.load.FileSetup;
import io.adamesh.database.internal.store.StoredFile;
import io.adamesh.fields.fdt.Definition;
import io.adamesh.fields.fdt.Fdt;
import io.adamesh.fields.fdt.Field;
import io.adamesh.fields.fdt.Option;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the commands that only look show of a database. */
final class Displays {
  private static final int MAX_ROWS = 1000;

  static final Table FILES =
      new Table(
          "Files",
          List.of("File", "Records", "Top ISN", "Fields", "Descriptors", "State"),
          Displays::files);
  static final Table USERS =
      new Table(
          "Users",
          List.of("Session", "Name", "User ID", "Host", "Address", "Holds", "Last call", "State"),
          Displays::users);
  static final Table HOLDS =
      new Table(
          "Holds",
          List.of("File", "ISN", "State", "Mode", "Session", "Name", "User ID"),
          Displays::holds);
  static final List<String> FDT_COLUMNS =
      List.of("Level", "Name", "Length", "Format", "Options", "Definition");

  /** What a command shows as lines, and a report as rows. */
  record Table(String name, List<String> columns, Function<Subject, Stream<List<?>>> rows) {
    /** Its command, and its name in ADASAF's resources. */
    String function() {
      return name.toUpperCase(Locale.ROOT);
    }

    List<String> lines(Subject database) {
      return table(
          database,
          name.toLowerCase(Locale.ROOT),
          columns.stream().map(column -> column.toUpperCase(Locale.ROOT)).toList(),
          rows.apply(database));
    }
  }

  private Displays() {}

  private static Stream<List<?>> files(Subject database) {
    DatabaseTarget target = database.target();
    Map<Integer, DataFile> served = new HashMap<>();
    target.files().forEach(file -> served.put(file.number(), file));
    return target.store().files().stream()
        .map(file -> fileRow(database, file, served.get(file.number())));
  }

  static Fdt fdt(Subject database, int file) {
    return FileSetup.storedFdt(fileOf(database, database.target().store().files(), file));
  }

  static List<?> fdtRow(Definition definition) {
    String options =
        definition.options().stream().map(Option::name).collect(Collectors.joining(","));
    if (!(definition instanceof Field field)) {
      return List.of("", definition.name(), "", "", options, definition.toText());
    }
    return List.of(
        field.level(),
        field.name(),
        field.isGroup() ? "" : field.length(),
        field.isGroup() ? "" : field.format(),
        options,
        field.toText());
  }

  private static Stream<List<?>> users(Subject database) {
    return database.target().users().stream()
        .map(
            user ->
                List.of(
                    user.session(),
                    shown(user.caller().identity().user()),
                    shown(user.userId()),
                    shown(user.caller().identity().node()),
                    user.caller().address(),
                    user.holds().size(),
                    user.sinceLastCall().toSeconds() + " s ago",
                    user.awaited() != null
                        ? "waiting"
                        : user.holds().isEmpty() ? "open" : "in transaction"));
  }

  /** Records that somebody waits for come first, each with its holders above its waiters. */
  private static Stream<List<?>> holds(Subject database) {
    List<Claim> claims = new ArrayList<>();
    Set<Hold> contended = new HashSet<>();
    for (UserView user : database.target().users()) {
      user.holds().forEach(hold -> claims.add(new Claim(user, hold, "holds")));
      Hold awaited = user.awaited();
      if (awaited != null) {
        claims.add(new Claim(user, awaited, "waits"));
        contended.add(Hold.exclusive(awaited.file(), awaited.isn()));
      }
    }
    claims.sort(
        Comparator.comparing(
                (Claim claim) ->
                    !contended.contains(Hold.exclusive(claim.hold().file(), claim.hold().isn())))
            .thenComparingInt(claim -> claim.hold().file())
            .thenComparingLong(claim -> claim.hold().isn())
            .thenComparing(Claim::state));
    return claims.stream().map(claim -> claim.row(database));
  }

  static StoredFile fileOf(Subject database, List<StoredFile> files, int number) {
    return files.stream()
        .filter(file -> file.number() == number)
        .findFirst()
        .orElseThrow(() -> noSuchFile(database, number));
  }

  static CommandException noSuchFile(Subject database, int number) {
    return new CommandException("AMH0621E: DATABASE " + database.id() + " has no file " + number);
  }

  private static List<?> fileRow(Subject database, StoredFile file, @Nullable DataFile served) {
    Fdt fdt = FileSetup.storedFdt(file);
    boolean reserved = database.target().isReserved(file.number());
    return List.of(
        database.id() + "." + file.number(),
        database.target().store().recordCount(file.number()),
        served == null ? file.topIsn() : served.changer().topIsn(),
        fdt.fields().size(),
        fdt.descriptors().size(),
        served == null ? "no FILE statement" : reserved ? "in use by a utility" : "open");
  }

  private static List<String> table(
      Subject database, String what, List<String> headings, Stream<List<?>> rows) {
    List<List<String>> lines = new ArrayList<>(List.of(headings));
    rows.limit(MAX_ROWS + 1L)
        .forEachOrdered(
            row -> lines.add(row.stream().map(cell -> Text.printable(cell.toString())).toList()));
    String title = "AMH0617I: DATABASE " + database.id();
    if (lines.size() == 1) {
      return List.of(title + " has no " + what);
    }
    StringBuilder format = new StringBuilder();
    for (int i = 0; i < headings.size(); i++) {
      int column = i;
      int width = lines.stream().mapToInt(line -> line.get(column).length()).max().orElseThrow();
      format.append("%-").append(width).append("s  ");
    }
    boolean cut = lines.size() > MAX_ROWS + 1;
    return Stream.concat(
            Stream.of(title + " has these " + what + (cut ? ", and more" : "")),
            lines.stream()
                .limit(MAX_ROWS + 1L)
                .map(line -> format.toString().formatted(line.toArray()).stripTrailing()))
        .toList();
  }

  private static String shown(String name) {
    return name.isBlank() ? "-" : name.strip();
  }

  private record Claim(UserView user, Hold hold, String state) {
    List<?> row(Subject database) {
      return List.of(
          database.id() + "." + hold.file(),
          hold.isn(),
          state,
          hold.mode() == Hold.Mode.EXCLUSIVE ? "exclusive" : "shared",
          user.session(),
          shown(user.caller().identity().user()),
          shown(user.userId()));
    }
  }
}
