package io.adamesh.database.internal.utility;

import io.adamesh.api.operator.CommandException;
import io.adamesh.database.internal.security.Secret;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The arguments of a command, taken from left to right. */
final class Operands {
  private static final Pattern DATABASE = Pattern.compile("(\\d{1,5})(?:[\\s,]+|$)");
  private static final Pattern FILE =
      Pattern.compile("(\\d{1,5})(?:\\.|[\\s,]+)(\\d{1,5})(?:[\\s,]+|$)");
  private static final Pattern ISN = Pattern.compile("\\d{1,10}$");
  private static final Pattern QUOTED = Pattern.compile("(['\"])(.*)\\1");

  private static final Pattern CIPHER =
      Pattern.compile("(?i)(?:^|[\\s,]+)CIPHER\\s*=\\s*(X?'(?:[^']++|'')*+'|[^\\s,]*)[\\s,]*");

  /** A file of a database. */
  record FileName(int database, int number) {}

  private final String usage;
  private String rest;

  Operands(String usage, String text) {
    this.usage = usage;
    this.rest = text;
  }

  boolean isEmpty() {
    return rest.isEmpty();
  }

  int database() {
    return Integer.parseInt(take(DATABASE).group(1));
  }

  long isn() {
    return Long.parseLong(take(ISN).group());
  }

  FileName file() {
    Matcher parts = take(FILE);
    return new FileName(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
  }

  /** Takes {@code CIPHER=code} from after the path, so that no message can repeat it. */
  @Nullable Secret cipherCode() {
    Matcher found = CIPHER.matcher(rest);
    if (!found.find()) {
      return null;
    }
    if (found.end() != rest.length()) {
      throw misused();
    }
    rest = rest.substring(0, found.start());
    return Secret.typed("CIPHER", found.group(1));
  }

  /** All that is left, without its quotes. The console has removed those already. */
  String last() {
    Matcher quoted = QUOTED.matcher(rest);
    String text =
        quoted.matches()
            ? quoted.group(2).replace(quoted.group(1).repeat(2), quoted.group(1))
            : rest;
    if (text.isEmpty()) {
      throw misused();
    }
    return text;
  }

  Path path(Path base) {
    try {
      return base.resolve(last()).toAbsolutePath().normalize();
    } catch (InvalidPathException e) {
      throw misused();
    }
  }

  void end() {
    if (!isEmpty()) {
      throw misused();
    }
  }

  private Matcher take(Pattern pattern) {
    Matcher matcher = pattern.matcher(rest);
    if (!matcher.lookingAt()) {
      throw misused();
    }
    rest = rest.substring(matcher.end());
    return matcher;
  }

  private CommandException misused() {
    return new CommandException("AMH0620E: The command is given as " + usage);
  }
}
