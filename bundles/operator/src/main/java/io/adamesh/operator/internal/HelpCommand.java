package io.adamesh.operator.internal;

import io.adamesh.api.operator.Attribute;
import io.adamesh.api.operator.CommandException;
import io.adamesh.api.operator.Keyword;
import io.adamesh.api.operator.OperatorCommand;
import io.adamesh.api.operator.Role;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;

/** HELP: lists the commands, and the parameters that SET takes. */
final class HelpCommand {
  private final Supplier<List<BoundCommand>> commands;
  private final List<Attribute> attributes;

  HelpCommand(Supplier<List<BoundCommand>> commands, List<Attribute> attributes) {
    this.commands = commands;
    this.attributes = attributes;
  }

  /** What a command does, with its synonyms and the role that it needs. */
  static String describe(OperatorCommand command) {
    List<String> synonyms = command.spellings().subList(1, command.spellings().size());
    return command.help()
        + (synonyms.isEmpty() ? "" : " Also " + String.join(", ", synonyms) + ".")
        + (command.role() == Role.VIEWER
            ? ""
            : " Role: " + command.role().name().toLowerCase(Locale.ROOT) + ".");
  }

  OperatorCommand declaration() {
    return OperatorCommand.net(
        "HELP",
        "[word]",
        Role.VIEWER,
        "Lists the commands, or explains the commands and parameters that a word begins.",
        this::run);
  }

  private List<String> run(String arguments) {
    List<String> words =
        Arrays.stream(arguments.toUpperCase(Locale.ROOT).split("[\\s,]+"))
            .filter(word -> !word.isEmpty())
            .toList();
    Map<String, String> helpByUsage = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (BoundCommand command : commands.get()) {
      if (command.phrases().anyMatch(phrase -> mentions(phrase, words))) {
        helpByUsage.put(command.usage(), describe(command.declared()));
      }
    }
    for (Attribute attribute : attributes) {
      Keyword name = Keyword.of(attribute.name().toUpperCase(Locale.ROOT));
      if (attribute.writer() != null && mentions(List.of(Keyword.of("SET"), name), words)) {
        helpByUsage.put("SET " + attribute.name() + "=value", attribute.help());
      } else if (words.equals(List.of(name.name()))) {
        helpByUsage.put(attribute.name(), attribute.help());
      }
    }
    if (helpByUsage.isEmpty()) {
      throw new CommandException(
          "AMH0909E: No command or parameter begins with " + String.join(" ", words));
    }
    int width = helpByUsage.keySet().stream().mapToInt(String::length).max().orElseThrow();
    return helpByUsage.entrySet().stream()
        .map(
            line ->
                "AMH0910I: "
                    + line.getKey()
                    + " ".repeat(width - line.getKey().length() + 2)
                    + line.getValue())
        .toList();
  }

  private static boolean mentions(List<Keyword> phrase, List<String> words) {
    return words.stream()
        .allMatch(word -> phrase.stream().anyMatch(keyword -> keyword.name().startsWith(word)));
  }
}
