package io.adamesh.fields.text;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Takes away the job around a file's statements. */
public final class JclFrame {
  /** JCL, JES and VSE statements, and those of IEBUPDTE. */
  private static final Pattern CONTROL = Pattern.compile("/[/*&]|\\./\\s");

  private static final Pattern STATEMENT =
      Pattern.compile("(?i)//(?!\\*)(\\S*+)\\s++(EXEC|DD|JOB)\\s(.*)");
  private static final Pattern IN_STREAM = Pattern.compile("(?i)\\s*+(?:\\*|DATA\\b)");
  private static final Pattern DELIMITER = Pattern.compile("(?i)[\\s,]DLM='?([^'\\s,]{2})");

  /** Programs that jobs run beside ours, and whose input is in a language of their own. */
  private static final Pattern OTHER_PROGRAM =
      Pattern.compile(
          "(?i)\\s*+PGM=(?:IDCAMS|SORT|ICE\\w+|IKJEFT\\w+|IEBCOPY|IEH\\w+|BPXBATCH|[IH]EWL|IEWBLINK)\\b");

  /** Options of the runtime, in any step. */
  private static final Pattern OTHER_INPUT = Pattern.compile("(?i)CEEOPTS|STDENV");

  private String delimiter = "/*";
  private boolean otherProgram;
  private boolean otherInput;

  private JclFrame() {}

  /** The same lines, where JCL and the input of other programs are empty. */
  public static List<String> strip(List<String> lines) {
    JclFrame frame = new JclFrame();
    List<String> inner = new ArrayList<>(lines.size());
    for (String line : lines) {
      inner.add(frame.holdsStatement(line) ? line : "");
    }
    return inner;
  }

  private boolean holdsStatement(String line) {
    if (line.startsWith(delimiter) || line.equals("//")) {
      delimiter = "/*";
      otherInput = false;
      return false;
    }
    if (!CONTROL.matcher(line).lookingAt()) {
      return !otherInput;
    }
    Matcher statement = STATEMENT.matcher(line);
    if (statement.matches() && statement.group(2).equalsIgnoreCase("DD")) {
      otherInput =
          IN_STREAM.matcher(statement.group(3)).lookingAt()
              && (otherProgram || OTHER_INPUT.matcher(statement.group(1)).matches());
    } else if (statement.matches()) {
      otherProgram = OTHER_PROGRAM.matcher(statement.group(3)).lookingAt();
      otherInput = false;
    }
    Matcher own = DELIMITER.matcher(line);
    if (!line.startsWith("//*") && own.find()) {
      delimiter = own.group(1);
    }
    return false;
  }
}
