package io.adamesh.operator.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.karaf.shell.api.console.Command;
import org.apache.karaf.shell.api.console.Completer;
import org.apache.karaf.shell.api.console.Parser;
import org.apache.karaf.shell.api.console.Session;
import org.apache.karaf.shell.support.completers.StringsCompleter;
import org.jspecify.annotations.Nullable;

/** A command of Karaf's console, which prints the messages of an action. */
final class ConsoleCommand implements Command {
  private final String scope;
  private final String name;
  private final String arguments;
  private final String help;
  private final Function<String, List<String>> action;

  private final Function<List<String>, Set<String>> nextWords;

  /** The action gets the arguments as one text. {@code nextWords} gives what may follow some. */
  ConsoleCommand(
      String scope,
      String name,
      String arguments,
      String help,
      Function<String, List<String>> action,
      Function<List<String>, Set<String>> nextWords) {
    this.nextWords = nextWords;
    this.scope = scope;
    this.name = name;
    this.arguments = arguments;
    this.help = help;
    this.action = action;
  }

  @Override
  public String getScope() {
    return scope;
  }

  @Override
  public String getName() {
    return name;
  }

  @Override
  public String getDescription() {
    return help;
  }

  /** A command that has a completer must complete its own name too. */
  @Override
  public Completer getCompleter(boolean scoped) {
    Set<String> names = scoped ? Set.of(name) : Set.of(name, scope + ":" + name);
    return (session, line, candidates) -> {
      List<String> words = Arrays.asList(line.getArguments());
      int at = line.getCursorArgumentIndex();
      if (at > 0 && !names.contains(words.get(0))) {
        return -1;
      }
      Set<String> next =
          at == 0 ? names : nextWords.apply(words.subList(1, Math.min(at, words.size())));
      return new StringsCompleter(next).complete(session, line, candidates);
    };
  }

  @Override
  public @Nullable Parser getParser() {
    return null;
  }

  @Override
  public @Nullable Object execute(Session session, List<Object> words) {
    String text = words.stream().map(String::valueOf).collect(Collectors.joining(" ")).strip();
    // Karaf routes System.out to the user's terminal or pipe.
    (text.equals("--help") ? usage() : action.apply(text)).forEach(System.out::println);
    return null;
  }

  private List<String> usage() {
    String fullName = scope + ":" + name;
    return List.of(
        "DESCRIPTION",
        "        " + fullName,
        "",
        "        " + help,
        "",
        "SYNTAX",
        "        " + (fullName + " " + arguments).strip());
  }
}
