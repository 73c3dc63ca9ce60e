package io.adamesh.itests.manual;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.JavaCompiler;
import javax.tools.ToolProvider;

/**
 * Finds the messages in source files. An ID is either an argument that the text follows, or stands
 * in a string before its text. What only a running node knows becomes an ellipsis.
 */
final class MessageScan extends TreePathScanner<Void, Void> {
  static final Pattern ID =
      Pattern.compile("\\b(?:AMH\\d\\d|NET[A-Z]?|ADAM|CAS|CORD?|AAF|SEFM)\\d{2,4}[IWES]?\\b");

  private static final String VARIES = "…";
  private static final Pattern CONVERSION = Pattern.compile("%[-\\d.,]*[sdcfxX]");
  private static final Pattern IN_SCRIPT = Pattern.compile("\"(" + ID + "): (.*)\"");

  private final SortedMap<String, SortedSet<String>> textsById = new TreeMap<>();

  private MessageScan() {}

  /** The texts of each ID. Files that are not Java are taken for shell scripts. */
  static SortedMap<String, SortedSet<String>> of(List<Path> files) throws IOException {
    var scan = new MessageScan();
    List<Path> java = new ArrayList<>();
    for (Path file : files) {
      String source = Files.readString(file);
      if (!file.toString().endsWith(".java")) {
        IN_SCRIPT
            .matcher(source)
            .results()
            .forEach(each -> scan.add(each.group(1), each.group(2).replaceAll("\\$\\w+", VARIES)));
      } else if (ID.matcher(source).find()) {
        java.add(file);
      }
    }
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    try (var manager = compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8)) {
      var sources = manager.getJavaFileObjectsFromPaths(java);
      var task = (JavacTask) compiler.getTask(null, manager, null, null, null, sources);
      task.parse().forEach(unit -> scan.scan(unit, null));
    }
    return scan.textsById;
  }

  @Override
  public Void visitLiteral(LiteralTree literal, Void unused) {
    if (literal.getValue() instanceof String value) {
      Matcher id = ID.matcher(value);
      while (id.find()) {
        if (value.equals(id.group())) {
          addNextArgument(value);
        } else if (beginsText(value, id)) {
          add(id.group(), value.substring(id.end()).replaceFirst("^:", "") + appended());
        }
      }
    }
    return null;
  }

  /** Otherwise a sentence only mentions the ID. */
  private static boolean beginsText(String value, Matcher id) {
    return (id.start() == 0 || value.startsWith(": ", id.start() - 2))
        && (value.startsWith(":", id.end()) || value.startsWith(" ", id.end()));
  }

  /** An ID that is no argument, or the last one, is only being compared. */
  private void addNextArgument(String id) {
    TreePath argument = getCurrentPath();
    Tree chosen = argument.getLeaf();
    while (argument.getParentPath().getLeaf() instanceof ConditionalExpressionTree) {
      argument = argument.getParentPath();
    }
    if (argument.getParentPath().getLeaf() instanceof MethodInvocationTree call) {
      int next = call.getArguments().indexOf(argument.getLeaf()) + 1;
      if (next > 0 && next < call.getArguments().size()) {
        Choice choice =
            argument.getLeaf() instanceof ConditionalExpressionTree which
                ? new Choice(which.getCondition().toString(), which.getTrueExpression() == chosen)
                : Choice.NONE;
        add(id, words(call.getArguments().get(next), choice));
      }
    }
  }

  /** What the expression goes on with after the current string. */
  private String appended() {
    var rest = new StringBuilder();
    for (TreePath path = getCurrentPath(); ; path = path.getParentPath()) {
      Tree parent = path.getParentPath().getLeaf();
      if (parent instanceof BinaryTree sum) {
        rest.append(
            sum.getLeftOperand() == path.getLeaf()
                ? words(sum.getRightOperand(), Choice.NONE)
                : "");
      } else if (!(parent instanceof ParenthesizedTree
          || parent instanceof ConditionalExpressionTree)) {
        return rest.toString();
      }
    }
  }

  /** The condition that chose the ID, which may choose its text too. */
  private record Choice(String condition, boolean holds) {
    static final Choice NONE = new Choice("", false);
  }

  private static String words(ExpressionTree expression, Choice choice) {
    if (expression instanceof LiteralTree literal) {
      return String.valueOf(literal.getValue());
    } else if (expression instanceof ParenthesizedTree inner) {
      return words(inner.getExpression(), choice);
    } else if (expression instanceof BinaryTree sum && sum.getKind() == Tree.Kind.PLUS) {
      return words(sum.getLeftOperand(), choice) + words(sum.getRightOperand(), choice);
    } else if (expression instanceof ConditionalExpressionTree either) {
      return alternatives(either, choice);
    } else if (expression instanceof MethodInvocationTree call) {
      return result(call, choice);
    }
    return VARIES;
  }

  private static String alternatives(ConditionalExpressionTree either, Choice choice) {
    String one = words(either.getTrueExpression(), choice);
    String other = words(either.getFalseExpression(), choice);
    if (one.equals(other) || either.getCondition().toString().equals(choice.condition())) {
      return choice.holds() ? one : other;
    }
    return one.isEmpty() || other.isEmpty()
        ? "[" + one + other + "]"
        : "{" + one + "|" + other + "}";
  }

  private static String result(MethodInvocationTree call, Choice choice) {
    if (!(call.getMethodSelect() instanceof MemberSelectTree method)) {
      return VARIES;
    }
    return switch (method.getIdentifier().toString()) {
      case "strip" -> words(method.getExpression(), choice);
      case "formatted" -> filled(words(method.getExpression(), choice), call.getArguments());
      case "counted" -> VARIES + " " + words(call.getArguments().get(1), choice) + "[s]";
      case "format" ->
          call.getArguments().stream()
              .filter(LiteralTree.class::isInstance)
              .findFirst()
              .map(format -> words(format, choice))
              .orElse(VARIES);
      default -> VARIES;
    };
  }

  private static String filled(String format, List<? extends ExpressionTree> arguments) {
    var next = arguments.iterator();
    return CONVERSION
        .matcher(format)
        .replaceAll(
            any ->
                next.hasNext() && next.next() instanceof MethodInvocationTree call
                    ? Matcher.quoteReplacement(result(call, Choice.NONE))
                    : VARIES);
  }

  private void add(String id, String text) {
    String plain =
        CONVERSION
            .matcher(text)
            .replaceAll(VARIES)
            .replaceAll("\\s+", " ")
            .replaceAll("…( ?…)+", VARIES)
            .strip();
    textsById.computeIfAbsent(id, first -> new TreeSet<>()).add(plain.isEmpty() ? VARIES : plain);
  }
}
