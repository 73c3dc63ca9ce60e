package io.adamesh.deck;

import static java.util.stream.Collectors.joining;

import io.adamesh.api.operator.Attribute;
import io.adamesh.api.operator.Role;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes docs/statements.md from the declarations of the parameters. */
final class StatementsPage {
  private static final String HEAD =
      """
      # Statements and parameters

      This page lists every statement of a deck, and every parameter of `sysco.parms` and `saf.parms`.
      [Configuration](configuration.md) explains the syntax. The page is [generated](developing.md#generated-pages).

      - A keyword's shortest form follows it in parentheses. Without one, write it in full.
      - † after the values means that a bad one gets only a warning. A number outside its range then gives the nearest
        limit, and anything else gives the default. Without †, a bad value is a fault.
      - *Changed by* names the command that [changes](changing.md) the value in a running node. Where there is one, editing the
        file and giving RELOAD works too. *Closed* means that the driver or link must be closed for ALTER, and *admin* that the
        command needs that role.
      - A parameter *without effect* is accepted and shown, so that existing decks work. AMH0104I lists those that you gave.
      """;

  private final StringBuilder page = new StringBuilder(HEAD);

  private StatementsPage() {}

  static String of(List<StatementSection> sections) {
    var writer = new StatementsPage();
    sections.forEach(writer::section);
    return writer.page.toString();
  }

  private void section(StatementSection section) {
    page.append("\n## ").append(section.title()).append("\n\n").append(section.introduction());
    List<Parameter<?>> all =
        section.table().all().stream().sorted(Comparator.comparing(Parameter::name)).toList();
    table(
        "Keyword | Values | Default | Changed by | Effect",
        all.stream()
            .filter(parameter -> !effectiveIn(section, parameter).isEmpty())
            .map(
                parameter ->
                    String.join(
                        " | ",
                        keyword(section, parameter),
                        values(parameter),
                        defaults(section, parameter, effectiveIn(section, parameter)),
                        changedBy(section, parameter),
                        effect(section, parameter))));
    table(
        "Without effect | Values | What it stands for",
        all.stream()
            .filter(parameter -> effectiveIn(section, parameter).isEmpty())
            .map(
                parameter ->
                    String.join(
                        " | ", keyword(section, parameter), values(parameter), parameter.help())));
  }

  /** A kind "x with y" goes without saying where "x" is among them. */
  private static List<String> effectiveIn(StatementSection section, Parameter<?> parameter) {
    List<String> kinds =
        section.samples().keySet().stream()
            .filter(kind -> parameter.hasEffectIn(section.samples().get(kind)))
            .toList();
    return kinds.stream()
        .filter(kind -> kinds.stream().noneMatch(wider -> kind.startsWith(wider + " with ")))
        .toList();
  }

  private static String keyword(StatementSection section, Parameter<?> parameter) {
    String name = parameter.name();
    return "`"
        + name
        + "`"
        + IntStream.range(1, name.length())
            .mapToObj(length -> name.substring(0, length))
            .filter(start -> section.table().matching(start).equals(List.of(parameter)))
            .findFirst()
            .map(shortest -> " (" + shortest + ")")
            .orElse("");
  }

  private static String values(Parameter<?> parameter) {
    boolean lenient = Stream.of("-1", "%").anyMatch(slip -> tolerates(parameter, slip));
    return parameter.values() + (lenient ? " †" : "");
  }

  private static boolean tolerates(Parameter<?> parameter, String slip) {
    try {
      parameter.parse(slip, Path.of(""));
      return false;
    } catch (BadValue bad) {
      return bad instanceof BadValue.Tolerated;
    }
  }

  /** One value, or one for each kind of statement where they differ. */
  private static String defaults(
      StatementSection section, Parameter<?> parameter, List<String> kinds) {
    if (section.table() == LinkParameters.TABLE
        && DriverParameters.TABLE.named(parameter.name()).isPresent()) {
      return "the driver's";
    }
    Function<String, String> defaultOf = kind -> defaultIn(section.samples().get(kind), parameter);
    Map<String, String> kindsByValue = new LinkedHashMap<>();
    kinds.forEach(kind -> kindsByValue.merge(defaultOf.apply(kind), kind, (a, b) -> a + ", " + b));
    return kindsByValue.size() == 1
        ? defaultOf.apply(kinds.get(0))
        : kindsByValue.entrySet().stream()
            .map(each -> each.getValue() + ": " + each.getKey())
            .collect(joining("<br>"));
  }

  private static String defaultIn(Statement sample, Parameter<?> parameter) {
    if (sample.find(parameter).filter(value -> !value.equals(List.of())).isEmpty()) {
      return "";
    }
    Object value = parameter.attributeIn(sample).reader().get();
    if (value instanceof Integer bytes
        && parameter.values().endsWith("M")
        && bytes > 0
        && bytes % Numbers.MIB == 0) {
      return bytes / Numbers.MIB + "M";
    }
    return Attribute.written(value)
        .replaceAll("^\\[(.*)]$", "$1")
        .replace(StatementSection.SAMPLE_DBID, "*dbid*");
  }

  private static String changedBy(StatementSection section, Parameter<?> parameter) {
    if (parameter.change() == Parameter.Change.AT_START) {
      return "a restart";
    }
    if (section.command().isEmpty() || !Alterations.isPossible(parameter)) {
      return "RELOAD";
    }
    Statement any = section.samples().values().iterator().next();
    return section.command()
        + (parameter.change() == Parameter.Change.WHILE_CLOSED ? ", closed" : "")
        + (parameter.attributeIn(any).role() == Role.ADMIN ? ", admin" : "");
  }

  private static String effect(StatementSection section, Parameter<?> parameter) {
    List<String> kinds = effectiveIn(section, parameter);
    String owner =
        section.table() == ControlParameters.TABLE ? ControlParameters.ownerOf(parameter) : "";
    return parameter.help()
        + (section.samples().values().stream().allMatch(parameter::hasEffectIn)
            ? ""
            : " *Only for " + String.join(", ", kinds) + ".*")
        + (owner.isEmpty() ? "" : " *" + owner + "*");
  }

  private void table(String heads, Stream<String> rows) {
    String body = rows.map(row -> "| " + row + " |\n").collect(joining());
    if (!body.isEmpty()) {
      page.append("\n| ").append(heads).append(" |\n|");
      page.append(" --- |".repeat(heads.split("\\|", -1).length)).append('\n').append(body);
    }
  }
}
