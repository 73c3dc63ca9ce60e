package io.adamesh.operator.internal;

import io.adamesh.api.operator.Attribute;
import io.adamesh.api.operator.CommandException;
import io.adamesh.api.operator.OperatorCommand;
import io.adamesh.api.operator.Role;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** SET: changes several of the node's parameters, all or none. */
final class SetCommand {
  private static final Pattern ASSIGNMENT =
      Pattern.compile("(\\w+)\\s*=\\s*(\\([^)]*\\)|'[^']*'|[^\\s,]*)[\\s,]*");

  private final List<Attribute> parameters;

  SetCommand(List<Attribute> attributes) {
    parameters =
        attributes.stream()
            .filter(
                attribute ->
                    attribute.kind() == Attribute.Kind.PARAMETER || attribute.writer() != null)
            .toList();
  }

  /** A value as it would stand in a deck. */
  static String written(@Nullable Object value) {
    return value instanceof Boolean on ? (on ? "Y" : "N") : String.valueOf(value);
  }

  OperatorCommand declaration() {
    return OperatorCommand.net(
        "SET",
        "parameter=value,...",
        Role.OPERATOR,
        "Changes parameters of the node, all or none. The word SET may be left out.",
        this::run);
  }

  private synchronized List<String> run(String arguments) {
    Map<Attribute, String> changes = parse(arguments);
    Deque<Runnable> undo = new ArrayDeque<>();
    try {
      changes.forEach(
          (attribute, value) -> {
            Consumer<String> writer = Objects.requireNonNull(attribute.writer());
            String before = written(attribute.reader().get());
            writer.accept(value);
            undo.push(() -> writer.accept(before));
          });
    } catch (RuntimeException refusal) {
      undo.forEach(Runnable::run);
      throw refusal;
    }
    return changes.keySet().stream()
        .map(attribute -> "AMH0907I: " + attribute.name() + "=" + written(attribute.reader().get()))
        .toList();
  }

  private Map<Attribute, String> parse(String arguments) {
    Map<Attribute, String> changes = new LinkedHashMap<>();
    Matcher assignment = ASSIGNMENT.matcher(arguments);
    for (int at = 0; at < arguments.length(); at = assignment.end()) {
      if (!assignment.region(at, arguments.length()).lookingAt()) {
        throw refusal("SET takes parameter=value, with commas between several");
      }
      Attribute attribute = resolve(assignment.group(1).toUpperCase(Locale.ROOT));
      if (changes.put(attribute, assignment.group(2)) != null) {
        throw refusal(attribute.name() + " is given twice");
      }
    }
    return changes;
  }

  /** A word stands for the parameter of that name, or for the one changeable that it begins. */
  private Attribute resolve(String word) {
    List<Attribute> writable =
        parameters.stream().filter(attribute -> attribute.writer() != null).toList();
    List<Attribute> named =
        parameters.stream().filter(attribute -> attribute.name().equalsIgnoreCase(word)).toList();
    List<Attribute> matches =
        named.isEmpty()
            ? writable.stream()
                .filter(
                    attribute -> attribute.name().regionMatches(true, 0, word, 0, word.length()))
                .toList()
            : named;
    if (matches.size() > 1) {
      throw refusal(word + " could mean " + names(matches, " or "));
    }
    if (matches.isEmpty() || matches.get(0).writer() == null) {
      String cause =
          matches.isEmpty() ? " is not a parameter" : " cannot change while the node runs";
      throw refusal(word + cause + "; SET takes " + names(writable, ", "));
    }
    return matches.get(0);
  }

  private static String names(List<Attribute> attributes, String separator) {
    return attributes.stream().map(Attribute::name).collect(Collectors.joining(separator));
  }

  private static CommandException refusal(String cause) {
    return new CommandException("AMH0908E: " + cause);
  }
}
