package io.adamesh.saf.kernel.internal.rules.text;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Joins continued lines into commands, without their comments. */
public final class CommandSplitter {
  private static final int MAX_COMMAND_LENGTH = 1 << 20;
  private static final int MAX_COMMENT_LINES = 200;

  /** An operand with a value, or what in ACF2 restricts without one. */
  private static final Pattern COMMAND_LIKE =
      Pattern.compile(
          "(?i)\\w\\(|^\\s*+(?:CHA\\w*+|DEL(?:ETE?|E)?)\\s|\\sPREVENT\\s*+$|^\\s*+PREVENT\\s*+$");

  /** An indented asterisk begins a comment, unless it is the mask of an ACF2 rule entry. */
  private static final Pattern STAR_COMMENT =
      Pattern.compile(
          "(?i)\\*|#(?:\\s|$)|\\s++\\*(?!\\S*+\\s++(?:(?:UID|ROLE|USER|SERVICE)\\(|(?:ALLOW|LOG|PREVENT)\\s*$))");

  private static final Pattern OPERAND =
      Pattern.compile("(?i)\\s*+(?:\\w*+\\(|(?:ALLOW|LOG|PREVENT|REVOKE|SUSPEND|REFRESH|ADD$)\\b)");

  private static final Pattern CHANGE = Pattern.compile("(?i)\\s*+CHA\\w*+\\s");

  /** TSO's own end of a command, and the empty cells that a spreadsheet adds. */
  private static final Pattern LAST_SEMICOLONS = Pattern.compile("(?<![\\s;])[\\s;]++$");

  private final String file;
  private final Findings findings;
  private final Consumer<Command> commands;
  private final StringBuilder text = new StringBuilder();
  private final NavigableMap<Integer, Integer> lineByOffset = new TreeMap<>();
  private boolean inString;
  private boolean inComment;
  private boolean dropIndent;
  private boolean afterBrokenCommand;
  private int firstLine;
  private int firstIndent;

  private CommandSplitter(String file, Findings findings, Consumer<Command> commands) {
    this.file = file;
    this.findings = findings;
    this.commands = commands;
  }

  public static void split(
      String file, List<Line> lines, Findings findings, Consumer<Command> commands) {
    CommandSplitter splitter = new CommandSplitter(file, findings, commands);
    int at = 0;
    while (at < lines.size()) {
      int passed = splitter.text.isEmpty() ? linesOfProse(lines, at) : splitter.gapAt(lines, at);
      if (passed == 0) {
        splitter.add(lines.get(at), at + 1 < lines.size() ? lines.get(at + 1).text() : "");
      }
      at += Math.max(passed, 1);
    }
    if (!splitter.text.toString().isBlank()) {
      findings.fault(
          new Place(file, splitter.firstLine),
          "the command ends in - or +, but no line follows to continue it");
    }
  }

  /**
   * The length of a comment that fills several lines, or 0. TSO would end it with its first line
   * and carry out a command in the others, so it counts as one only if none could be a command.
   */
  private static int linesOfProse(List<Line> lines, int first) {
    String opening = lines.get(first).text().stripLeading();
    if (!opening.startsWith("/*") || opening.contains("*/")) {
      return 0;
    }
    for (int at = first + 1; at < Math.min(lines.size(), first + MAX_COMMENT_LINES); at++) {
      String line = lines.get(at).text().stripTrailing();
      if (line.contains("/*") || COMMAND_LIKE.matcher(line).find() || Verbs.beginsCommand(line)) {
        return 0;
      }
      if (line.contains("*/")) {
        return line.indexOf("*/") == line.length() - 2 ? at - first + 1 : 0;
      }
    }
    return 0;
  }

  /**
   * The empty lines after a continuation mark, if the command plainly goes on below them. Otherwise
   * the first of them ends it, as in TSO.
   */
  private int gapAt(List<Line> lines, int first) {
    int at = first;
    while (at < lines.size() && lines.get(at).text().isBlank()) {
      at++;
    }
    if (at == first || at == lines.size()) {
      return 0;
    }
    String next = lines.get(at).text();
    boolean mayBeCommand = Verbs.beginsCommand(next) || CHANGE.matcher(next).lookingAt();
    boolean goesOn =
        OPERAND.matcher(next).lookingAt()
            || ((inString || indentOf(next) > firstIndent) && !mayBeCommand);
    return goesOn ? at - first : 0;
  }

  private static int indentOf(String line) {
    return line.length() - line.stripLeading().length();
  }

  private void add(Line line, String next) {
    boolean continuing = !text.isEmpty();
    String raw = dropIndent ? line.text().stripLeading() : line.text();
    if (!inString && !inComment && isCommentLine(line.text(), continuing)) {
      return;
    }
    String uncommented = withoutComments(raw, next);
    String code =
        inString || uncommented.indexOf(';') < 0
            ? uncommented.stripTrailing()
            : LAST_SEMICOLONS.matcher(uncommented).replaceFirst("");
    if (code.isEmpty() && (!continuing || !raw.isBlank())) {
      return;
    }
    boolean marked = code.endsWith("-") || code.endsWith("+");
    if (!continuing) {
      firstLine = line.number();
      firstIndent = indentOf(line.text());
    }
    if (text.length() <= MAX_COMMAND_LENGTH) {
      lineByOffset.put(text.length(), line.number());
      text.append(code, 0, code.length() - (marked ? 1 : 0));
    }
    dropIndent = code.endsWith("+");
    if (inComment) {
      text.append(' ');
    } else if (!marked) {
      finish();
    }
  }

  private static boolean isCommentLine(String line, boolean continuing) {
    return line.startsWith("//")
        || (continuing
            ? line.startsWith("* ") && !line.contains(")")
            : STAR_COMMENT.matcher(line).lookingAt());
  }

  private String withoutComments(String line, String next) {
    StringBuilder code = new StringBuilder(line.length());
    int at = 0;
    while (at < line.length()) {
      char c = line.charAt(at);
      if (inComment || (!inString && line.startsWith("/*", at))) {
        int end = line.indexOf("*/", inComment ? at : at + 2);
        inComment = end < 0 && goesOn(line, next);
        at = end < 0 ? line.length() : end + 2;
        code.append(' ');
        continue;
      }
      if (c == '\'') {
        char before =
            !code.isEmpty()
                ? code.charAt(code.length() - 1)
                : text.isEmpty() ? ' ' : text.charAt(text.length() - 1);
        inString = !inString && (before == '\'' || Tokens.mayOpenStringAfter(before));
      }
      code.append(c);
      at++;
    }
    return code.toString();
  }

  /**
   * An open comment ends with its line, unless that is continued and the next plainly belongs to
   * it.
   */
  private static boolean goesOn(String line, String next) {
    String end = line.stripTrailing();
    return (end.endsWith(" -") || end.endsWith(" +"))
        && next.contains("*/")
        && !next.contains("/*");
  }

  private void finish() {
    Place place = new Place(file, firstLine);
    List<Operand> operands = List.of();
    try {
      if (text.length() > MAX_COMMAND_LENGTH) {
        throw Rejection.fault("the command is longer than " + MAX_COMMAND_LENGTH + " characters");
      }
      operands = Tokens.split(text.toString(), lineByOffset, afterBrokenCommand);
      afterBrokenCommand &= !Verbs.beginsCommand(text.toString());
    } catch (Rejection e) {
      findings.fault(place, e.reason());
      afterBrokenCommand = true;
    }
    text.setLength(0);
    lineByOffset.clear();
    inString = false;
    if (!operands.isEmpty()) {
      commands.accept(new Command(place, operands));
    }
  }
}
