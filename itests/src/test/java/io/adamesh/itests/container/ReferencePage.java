package io.adamesh.itests.container;

import io.adamesh.api.operator.Attribute;
import io.adamesh.api.operator.ManagedObject;
import io.adamesh.api.operator.OperatorCommand;
import io.adamesh.api.operator.Report;
import io.adamesh.api.operator.Role;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.management.MBeanOperationInfo;

/** Writes docs/reference.md from the registry. */
final class ReferencePage {

  private static final List<String> FIRST_TYPES = List.of("Node", "Driver", "Link", "Target");
  private static final String HEAD =
      """
      # Commands and MBeans

      This page lists every command, attribute, report and notification. [Operator commands](commands.md) explains their use, and
      [Statements](statements.md) has the values and defaults of the parameters. It is [generated](developing.md#generated-pages) from a
      running node.

      The capitals of a command are its shortest form. Each parameter, statistic and state is an attribute of the MBean, and
      `DISPLAY ATTRIBUTES type name` shows it to any viewer.
      """;

  private final StringBuilder page = new StringBuilder(HEAD);
  private final Function<ManagedObject, String> kindOf;

  private ReferencePage(Function<ManagedObject, String> kindOf) {
    this.kindOf = kindOf;
  }

  /**
   * The whole page.
   *
   * @param kindOf tells apart the objects of one type that differ in what they declare
   * @param builtIns the operations that the node's MBean has beside its declared commands
   */
  static String of(
      List<ManagedObject> objects,
      Function<ManagedObject, String> kindOf,
      List<MBeanOperationInfo> builtIns) {
    var writer = new ReferencePage(kindOf);
    writer.page.append("\n## For all objects\n");
    writer.table(
        "Operation of `adamesh:type=Node` | Argument | What it does",
        builtIns.stream().map(ReferencePage::row).toList());
    Stream.concat(FIRST_TYPES.stream(), objects.stream().map(ManagedObject::type).sorted())
        .distinct()
        .forEach(
            type ->
                writer.section(
                    objects.stream()
                        .filter(object -> object.type().equals(type))
                        .sorted(
                            Comparator.comparing(kindOf).thenComparing(each -> each.name() != null))
                        .toList()));
    return writer.page.toString();
  }

  static String row(ManagedObject object, OperatorCommand command) {
    return String.join(
        " | ",
        code((String.join(", ", command.spellings()) + " " + command.arguments()).strip()),
        code(Names.console(object, command)),
        Names.operations(command).stream()
            .map(ReferencePage::code)
            .collect(Collectors.joining(", ")),
        lower(command.role()),
        cell(command.help()));
  }

  static String row(Attribute attribute) {
    Role changer = attribute.writer() == null ? null : attribute.role();
    return String.join(
        " | ",
        code(attribute.name()),
        lower(attribute.kind()),
        attribute.type().getSimpleName(),
        changer == null ? "" : lower(changer),
        cell(attribute.help()));
  }

  static String row(Report report) {
    return String.join(
        " | ",
        code("report" + report.name()),
        cell(report.arguments()),
        lower(report.role()),
        String.join(", ", report.columns()),
        cell(report.help()));
  }

  private static String row(MBeanOperationInfo operation) {
    String argument =
        operation.getSignature().length == 0 ? "" : operation.getSignature()[0].getDescription();
    return String.join(
        " | ", code(operation.getName()), cell(argument), cell(operation.getDescription()));
  }

  private void section(List<ManagedObject> objects) {
    ManagedObject first = objects.get(0);
    String mbean = "adamesh:type=" + first.type() + (first.name() == null ? "" : ",name=…");
    page.append("\n## %s\n\nMBean %s.\n".formatted(first.type(), code(mbean)));
    merged(
        "Command | Console | MBean | Role | What it does",
        objects,
        object -> object.commands().stream().map(command -> row(object, command)));
    merged(
        "Attribute | Kind | Type | Changed by | Meaning",
        objects,
        object -> object.attributes().stream().map(ReferencePage::row));
    merged(
        "Report | Argument | Role | Columns | What it shows",
        objects,
        object -> object.reports().stream().map(ReferencePage::row));
    merged(
        "Notification | Sent when",
        objects,
        object ->
            object.notices().helpByType().entrySet().stream()
                .map(notice -> code(notice.getKey()) + " | " + cell(notice.getValue())));
  }

  /** One table for all objects of a type. A row that only some kinds have says which. */
  private void merged(
      String heads, List<ManagedObject> objects, Function<ManagedObject, Stream<String>> rowsOf) {
    Map<String, Set<String>> kindsByRow = new LinkedHashMap<>();
    for (ManagedObject object : objects) {
      rowsOf
          .apply(object)
          .forEach(
              row ->
                  kindsByRow
                      .computeIfAbsent(row, first -> new TreeSet<>())
                      .add(kindOf.apply(object)));
    }
    Set<String> all = objects.stream().map(kindOf).collect(Collectors.toSet());
    boolean alike = kindsByRow.values().stream().allMatch(all::equals);
    List<String> rows = new ArrayList<>();
    kindsByRow.forEach(
        (row, kinds) ->
            rows.add(
                alike ? row : row + " | " + (kinds.equals(all) ? "" : String.join(", ", kinds))));
    rows.sort(String.CASE_INSENSITIVE_ORDER);
    table(alike ? heads : heads + " | Only for", rows);
  }

  private void table(String heads, List<String> rows) {
    if (!rows.isEmpty()) {
      page.append("\n| ").append(heads).append(" |\n|");
      page.append(" --- |".repeat(heads.split("\\|").length)).append('\n');
      rows.forEach(row -> page.append("| ").append(row).append(" |\n"));
    }
  }

  private static String lower(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT);
  }

  private static String code(String text) {
    return "`" + cell(text) + "`";
  }

  private static String cell(String text) {
    return text.replace("|", "\\|");
  }
}
