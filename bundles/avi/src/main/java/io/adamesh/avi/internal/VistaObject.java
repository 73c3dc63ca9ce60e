package io.adamesh.avi.internal;

import io.adamesh.api.Node;
import io.adamesh.api.call.Session;
import io.adamesh.api.operator.Attribute;
import io.adamesh.api.operator.ManagedObject;
import io.adamesh.api.operator.OperatorCommand;
import io.adamesh.api.operator.Report;
import io.adamesh.api.operator.Role;
import io.adamesh.avi.internal.partition.Partition;
import io.adamesh.avi.internal.partition.PartitionedFile;
import io.adamesh.deck.FileName;
import io.adamesh.deck.Translation;
import io.adamesh.deck.vista.Dealings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Vista's MBean, and its commands. */
final class VistaObject {
  private final Node node;
  private final Supplier<Generation> generation;
  private final Counts counts;
  private final Utilities utilities;

  VistaObject(Node node, Supplier<Generation> generation, Counts counts, Utilities utilities) {
    this.node = node;
    this.generation = generation;
    this.counts = counts;
    this.utilities = utilities;
  }

  ManagedObject build(Supplier<String> state) {
    List<Attribute> attributes = new ArrayList<>(counts.attributes());
    attributes.add(Attribute.state("State", "Whether the coordinator hosts it.", state));
    attributes.add(
        Attribute.gauge(
            "Generation", "The number of the rules in force.", () -> generation.get().number));
    attributes.add(
        Attribute.gauge(
            "Translations", "TRANSLATE statements.", () -> generation.get().translations.size()));
    attributes.add(
        Attribute.gauge(
            "PartitionedFiles",
            "Files that have partitions.",
            () -> generation.get().partitioned.size()));
    attributes.add(
        Attribute.state(
            "Progress",
            "How far the running or last SPLIT or VERIFY has come.",
            utilities::progress));
    List<OperatorCommand> commands =
        new ArrayList<>(
            List.of(
                display(
                    "TRANSLATIONS",
                    "[dbid[.file]]",
                    "Lists Vista's translation rules, with their calls.",
                    this::translations),
                display(
                    "PARTITIONS",
                    "[dbid[.file]]",
                    "Lists the partitions of files, with their calls.",
                    this::partitions),
                display(
                    "GENERATIONS",
                    "",
                    "Shows Vista's generation of rules, and those that transactions keep.",
                    unused -> generations()),
                display(
                    "VISTA",
                    "",
                    "Shows Vista's statistics.",
                    unused ->
                        attributes.stream()
                            .map(each -> "AMH1204I: " + each.assignment())
                            .toList())));
    commands.addAll(utilities.commands());
    return new ManagedObject("Vista", null, attributes, commands).with(reports());
  }

  private List<Report> reports() {
    return List.of(
        Report.of(
            "Translations",
            "Lists the translation rules, with their calls.",
            List.of("Source", "Target", "Page", "Priority", "Final", "Mandatory", "Limit", "Calls"),
            this::translationRows),
        Report.of(
            "Partitions",
            "Lists the partitions of files, with their calls.",
            List.of(
                "File",
                "ID",
                "Target",
                "Field",
                "Up to",
                "Access",
                "Critical",
                "State",
                "Calls",
                "Spared",
                "Skipped"),
            () ->
                generation.get().partitioned.values().stream()
                    .flatMap(
                        file -> file.partitions().stream().map(part -> partitionRow(file, part)))),
        Report.of(
            "Generations",
            "Lists the generation of rules in force, and those that transactions keep.",
            List.of("Generation", "State", "Open transactions"),
            this::generationRows));
  }

  private Stream<List<?>> translationRows() {
    Generation latest = generation.get();
    return latest.translations.stream()
        .map(
            rule ->
                List.of(
                    rule.source(),
                    rule.target(),
                    rule.page(),
                    rule.priority(),
                    !rule.redirects(),
                    rule.mandatory(),
                    rule.limit(),
                    latest.callsBy(rule)));
  }

  private List<?> partitionRow(PartitionedFile file, Partition part) {
    return List.of(
        file.source(),
        part.id(),
        part.target(),
        file.field(),
        part.high(),
        part.access(),
        part.isCritical(),
        stateOf(part),
        part.calls(),
        part.spared(),
        part.skips());
  }

  private String stateOf(Partition part) {
    return node.targetInfo(part.target().database()) == null ? "ABSENT" : "PRESENT";
  }

  private static OperatorCommand display(
      String what, String arguments, String help, OperatorCommand.Handler handler) {
    return new OperatorCommand(
        "avi", List.of("Display " + what), arguments, Role.VIEWER, help, handler);
  }

  private List<String> translations(String which) {
    Generation latest = generation.get();
    List<String> lines = new ArrayList<>();
    for (Translation rule : latest.translations) {
      if (isMeant(rule.source(), which)) {
        lines.add(
            "AMH1201I: "
                + rule.source()
                + (rule.source().equals(rule.target())
                    ? " NOT TRANSLATED"
                    : " TO " + rule.target() + (rule.redirects() ? "" : " FINAL"))
                + (rule.page().isEmpty() ? "" : " PAGE " + rule.page())
                + " PRIORITY "
                + rule.priority()
                + (rule.mandatory() ? " MANDATORY" : "")
                + (rule.limit() == 0 ? "" : " LIMIT " + rule.limit())
                + " CALLS "
                + latest.callsBy(rule));
      }
    }
    return lines.isEmpty() ? List.of("AMH1201I: NO TRANSLATIONS") : lines;
  }

  private List<String> partitions(String which) {
    List<String> lines = new ArrayList<>();
    for (PartitionedFile file : generation.get().partitioned.values()) {
      if (isMeant(file.source(), which)) {
        for (Partition part : file.partitions()) {
          lines.add(
              "AMH1202I: "
                  + file.source()
                  + " ID "
                  + part.id()
                  + " IN "
                  + part.target()
                  + (part.high().isEmpty()
                      ? " REST OF " + file.field()
                      : " " + file.field() + " UP TO " + part.high())
                  + " ACCESS "
                  + part.access()
                  + (part.isCritical() ? " CRITICAL" : "")
                  + " "
                  + stateOf(part)
                  + " CALLS "
                  + part.calls()
                  + " SPARED "
                  + part.spared()
                  + " SKIPPED "
                  + part.skips());
        }
      }
    }
    return lines.isEmpty() ? List.of("AMH1202I: NO PARTITIONS") : lines;
  }

  private static boolean isMeant(FileName source, String which) {
    if (which.isEmpty()) {
      return true;
    }
    FileName named = FileName.ofOperand(which);
    return named.equals(source)
        || named.equals(source.wholeDatabase())
        || named.wholeDatabase().equals(source);
  }

  private List<String> generations() {
    return generationRows()
        .map(row -> "AMH1203I: GENERATION %s %s, OPEN TRANSACTIONS %s".formatted(row.toArray()))
        .toList();
  }

  private Stream<List<?>> generationRows() {
    Generation latest = generation.get();
    Map<Long, Long> kept = new TreeMap<>(Map.of(latest.number, 0L));
    Waits.await(node.supervision().visit(VistaObject::generationKeptBy))
        .forEach(number -> kept.merge(number, 1L, Long::sum));
    return kept.entrySet().stream()
        .map(
            each ->
                List.of(
                    each.getKey(),
                    each.getKey() == latest.number ? "IN FORCE" : "REPLACED",
                    each.getValue()));
  }

  private static @Nullable Long generationKeptBy(Session session) {
    Dealings dealings = session.get(Dealings.KEY);
    return dealings == null || dealings.pin == null || !dealings.hasWork()
        ? null
        : dealings.pin.generation();
  }
}
