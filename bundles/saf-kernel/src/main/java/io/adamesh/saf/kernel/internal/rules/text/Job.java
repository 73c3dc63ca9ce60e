package io.adamesh.saf.kernel.internal.rules.text;

import io.adamesh.fields.text.CardImages;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds the commands in a file: all of it, or what the steps of its jobs hand to TSO or ACF2. */
public final class Job {
  private static final int MAX_PROCEDURE_LINES = 1_000_000;
  private static final Pattern PEND = Pattern.compile("(?i)//(?!\\*)\\S*+\\s++PEND\\b");
  private static final Pattern JOB = Pattern.compile("(?i)//(?!\\*)\\S*+\\s++JOB\\b");

  private record Procedure(JclStatement head, List<Line> body) {}

  private final String file;
  private final Findings findings;
  private final Consumer<List<Line>> inputs;
  private final Map<String, Procedure> procedures = new HashMap<>();
  private Symbols symbols = new Symbols();
  private Step step = new Step("");
  private int procedureLines;

  private Job(String file, Findings findings, Consumer<List<Line>> inputs) {
    this.file = file;
    this.findings = findings;
    this.inputs = inputs;
  }

  /** Hands over the input of each step in turn, with its symbols filled in. */
  public static void read(
      String file, String content, Findings findings, Consumer<List<Line>> inputs) {
    Job job = new Job(file, findings, inputs);
    List<String> cards = CardImages.of(content);
    job.readAll(
        IntStream.range(0, cards.size()).mapToObj(at -> new Line(at + 1, cards.get(at))).toList());
    job.beginStep("");
  }

  private void readAll(List<Line> lines) {
    int at = 0;
    while (at < lines.size()) {
      Line line = lines.get(at);
      if (line.text().equals("//")) {
        at = skipToNextJob(lines, at);
      } else if (isStatement(line)) {
        at = apply(JclStatement.at(lines, at, symbols), new Place(file, line.number()), lines);
      } else {
        step.addLoose(filled(line));
        at++;
      }
    }
  }

  private int apply(JclStatement statement, Place place, List<Line> lines) {
    switch (statement.operation()) {
      case "JOB" -> {
        beginStep("");
        symbols = new Symbols();
        procedures.clear();
      }
      case "SET" -> assign(statement);
      case "EXEC" -> execute(statement, place);
      case "DD" -> {
        return define(statement, place, lines);
      }
      case "PROC" -> {
        return remember(statement, lines);
      }
      case "INCLUDE" -> findings.warn(place, "the member that INCLUDE names is not read");
      case "IF" -> findings.warn(place, "IF is not evaluated: every step is read");
      default -> {
        if (Verbs.beginsCommand(statement.name())
            && statement.name().length() > 4
            && statement.name().matches("[A-Z]+")) {
          findings.warn(place, "a line that begins with // is JCL, so this command is not applied");
        }
      }
    }
    return statement.next();
  }

  private void assign(JclStatement statement) {
    statement.parameters().forEach((name, value) -> symbols.set(name, symbols.fill(value)));
  }

  private int remember(JclStatement head, List<Line> lines) {
    int end = indexOf(PEND, lines, head.next());
    if (end == lines.size()) {
      assign(head);
      return head.next();
    }
    procedures.put(head.name(), new Procedure(head, lines.subList(head.next(), end)));
    return end + 1;
  }

  private void execute(JclStatement statement, Place place) {
    beginStep(statement.value("PGM", symbols).toUpperCase(Locale.ROOT));
    String name =
        statement.parameters().containsKey("PROC")
            ? statement.value("PROC", symbols).toUpperCase(Locale.ROOT)
            : statement.parameters().keySet().stream().findFirst().orElse("");
    String command = statement.value("PARM", symbols);
    if (statement.value("PGM", symbols).toUpperCase(Locale.ROOT).startsWith("IKJEFT")
        && Verbs.beginsCommand(command)) {
      inputs.accept(List.of(new Line(place.line(), command)));
    }
    Procedure procedure = procedures.get(name);
    if (procedure == null) {
      return;
    }
    procedureLines += procedure.body().size();
    if (procedureLines > MAX_PROCEDURE_LINES) {
      findings.fault(place, "the procedures expand to more than " + MAX_PROCEDURE_LINES + " lines");
      return;
    }
    // While it runs a procedure cannot be called, so none calls itself without end.
    procedures.remove(name);
    Symbols outer = symbols;
    symbols = outer.copy();
    assign(procedure.head());
    statement.parameters().forEach((key, value) -> symbols.set(key, outer.fill(value)));
    readAll(procedure.body());
    symbols = outer;
    procedures.put(name, procedure);
  }

  private int define(JclStatement statement, Place place, List<Line> lines) {
    boolean takesJcl = statement.parameters().containsKey("DATA");
    List<Line> data = new ArrayList<>();
    int at = statement.next();
    if (takesJcl || statement.parameters().containsKey("*")) {
      String own = statement.value("DLM", symbols);
      String delimiter = own.isEmpty() ? "/*" : own;
      while (at < lines.size()
          && (takesJcl || !(isStatement(lines.get(at)) || lines.get(at).text().equals("//")))) {
        Line line = lines.get(at++);
        if (line.text().startsWith(delimiter)) {
          break;
        }
        data.add(filled(line));
      }
    }
    String dataSet =
        statement.value("DSN", symbols)
            + statement.value("DSNAME", symbols)
            + statement.value("PATH", symbols);
    String ddName = statement.value("DDNAME", symbols).toUpperCase(Locale.ROOT);
    if (ddName.isEmpty() && statement.parameters().containsKey("DDNAME")) {
      findings.fault(place, "DDNAME=" + statement.parameters().get("DDNAME") + " has no value");
    }
    step.define(statement.name(), new Step.Source(place, data, ddName, dataSet));
    return at;
  }

  private int skipToNextJob(List<Line> lines, int end) {
    int next = indexOf(JOB, lines, end);
    Step.firstCommandIn(lines.subList(end, next))
        .ifPresent(
            line ->
                findings.warn(
                    new Place(file, line.number()),
                    "this command and those after it are not applied: the // on line "
                        + lines.get(end).number()
                        + " ends the job"));
    return next;
  }

  private void beginStep(String program) {
    step.run(file, findings, inputs);
    step = new Step(program);
  }

  private Line filled(Line line) {
    return line.text().indexOf('&') < 0 ? line : new Line(line.number(), symbols.fill(line.text()));
  }

  private static boolean isStatement(Line line) {
    return line.text().startsWith("//") && !line.text().startsWith("//*");
  }

  private static int indexOf(Pattern statement, List<Line> lines, int from) {
    int at = from;
    while (at < lines.size() && !statement.matcher(lines.get(at).text()).lookingAt()) {
      at++;
    }
    return at;
  }
}
