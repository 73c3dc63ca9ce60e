package io.adamesh.operator.internal;

import io.adamesh.api.operator.CommandException;
import io.adamesh.api.operator.Keyword;
import io.adamesh.api.operator.ManagedObject;
import io.adamesh.api.operator.OperatorCommand;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A command with the object that it acts on, and the names that derive from the two. A command of
 * an object that has a name is given after the object's type and name: {@code LINK TODATA RESET}.
 */
record BoundCommand(ManagedObject owner, OperatorCommand declared) {
  static Stream<BoundCommand> allOf(ManagedObject owner) {
    return owner.commands().stream().map(command -> new BoundCommand(owner, command));
  }

  /** What addresses an object in a command: its type, name and a blank, or nothing. */
  static String prefixOf(ManagedObject owner) {
    return owner.name() == null ? "" : upper(owner.type()) + " " + owner.name() + " ";
  }

  /**
   * Whether the coordinator's daemon takes it. Such a one may have the words of the node's STOP or
   * VERIFY.
   */
  boolean isForDaemon() {
    return declared.scope().equals("cor") || declared.scope().equals("avi");
  }

  /** The command in full: {@code DISPLAY LINKS}. */
  String title() {
    return (isForDaemon() ? "F SYSCO," : "") + prefixOf(owner) + upper(declared.spellings().get(0));
  }

  /** The command as HELP shows it, with its shortest form in capitals. */
  String usage() {
    String prefix = owner.name() == null ? "" : upper(owner.type()) + " name ";
    return ((isForDaemon() ? "F SYSCO," : "")
            + prefix
            + declared.spellings().get(0)
            + " "
            + declared.arguments())
        .strip();
  }

  /** Its name in the console, without the scope: {@code display-links}, {@code link-reset}. */
  String consoleName() {
    String prefix = owner.name() == null ? "" : owner.type().toLowerCase(Locale.ROOT) + "-";
    return prefix + String.join("-", lowerWords());
  }

  /** Its name in the MBean: {@code displayLinks}. */
  String operationName() {
    List<String> words = lowerWords();
    return words.get(0)
        + words.stream()
            .skip(1)
            .map(word -> upper(word.substring(0, 1)) + word.substring(1))
            .collect(Collectors.joining());
  }

  /** A typed word without the arguments, which may cling to it if they begin with {@code =}. */
  String wordIn(String typed) {
    return declared.arguments().startsWith("=") ? typed.split("=", 2)[0] : typed;
  }

  boolean takesArguments() {
    return !declared.arguments().isEmpty();
  }

  boolean needsArguments() {
    return takesArguments() && !declared.arguments().startsWith("[");
  }

  /** Each run of words that gives this command. */
  Stream<List<Keyword>> phrases() {
    String name = owner.name();
    List<Keyword> prefix =
        name == null
            ? List.of()
            : List.of(Keyword.of(upper(owner.type())), Keyword.of(upper(name)));
    return declared.spellings().stream()
        .map(
            spelling ->
                Stream.concat(prefix.stream(), wordsOf(spelling).map(Keyword::of)).toList());
  }

  /** Runs the command. Stray arguments refuse it, so that a slip cannot end the node. */
  List<String> run(String arguments) {
    if (!takesArguments() && !arguments.isEmpty()) {
      throw new CommandException("NET0115E: " + title() + " takes no arguments");
    }
    if (needsArguments() && arguments.isEmpty()) {
      throw new CommandException("AMH0905E: " + title() + " needs " + declared.arguments());
    }
    return declared.handler().run(arguments);
  }

  /** A first word that repeats the scope is left out: AFP STAT is {@code afp:stat}. */
  private List<String> lowerWords() {
    List<String> words = wordsOf(declared.spellings().get(0).toLowerCase(Locale.ROOT)).toList();
    return beginsWithScope() ? words.subList(1, words.size()) : words;
  }

  /** Such a command's console name, without the scope, may be a word of the node's own: STOP. */
  boolean beginsWithScope() {
    return upper(declared.spellings().get(0)).startsWith(upper(declared.scope()) + " ");
  }

  private static Stream<String> wordsOf(String spelling) {
    return Arrays.stream(spelling.strip().split(" +"));
  }

  private static String upper(String text) {
    return text.toUpperCase(Locale.ROOT);
  }
}
