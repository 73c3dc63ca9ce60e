package io.adamesh.saf.kernel.internal.rules.text;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** The DD statements of a job step, and which of them hold its commands. */
final class Step {
  private static final String TSO_INPUT = "SYSTSIN";
  private static final String INPUT = "SYSIN";

  /** A DD statement: its data, or the name of the DD or the data set that has them. */
  record Source(Place place, List<Line> data, String ddName, String dataSet) {}

  private final String program;
  private final Map<String, List<Source>> sources = new LinkedHashMap<>();
  private final List<Line> loose = new ArrayList<>();
  private List<Source> latest = new ArrayList<>();

  /** The program is empty for a catalogued procedure, and before the first step. */
  Step(String program) {
    this.program = program;
  }

  /** A statement without a name adds to the one before. */
  void define(String name, Source source) {
    if (!name.isEmpty()) {
      latest = new ArrayList<>();
      sources.put(name.substring(name.indexOf('.') + 1), latest);
    }
    latest.add(source);
  }

  /** Takes a line that is neither JCL nor the data of a DD statement. */
  void addLoose(Line line) {
    loose.add(line);
  }

  void run(String file, Findings findings, Consumer<List<Line>> inputs) {
    Set<String> read = new HashSet<>();
    List<Line> input = new ArrayList<>();
    gather(TSO_INPUT, read, input, findings);
    boolean unknownProgram = program.isEmpty() && read.isEmpty();
    if (program.startsWith("ACF") || (unknownProgram && firstCommandOf(INPUT).isPresent())) {
      gather(INPUT, read, input, findings);
    }
    boolean takesCommands =
        program.startsWith("IKJEFT")
            || program.startsWith("ACF")
            || (program.isEmpty() && (sources.isEmpty() || firstCommandIn(loose).isPresent()));
    if (read.isEmpty() && takesCommands) {
      input = loose;
    } else {
      firstCommandIn(loose)
          .ifPresent(
              line ->
                  findings.warn(
                      new Place(file, line.number()),
                      "this command and those after it are not applied: they are outside the step's input, which /* in column 1 ends"));
    }
    inputs.accept(input);
    // Where DDNAME= picks one of several blocks, the others are meant to lie idle.
    if (read.size() < 2) {
      for (String name : sources.keySet()) {
        if (!read.contains(name)) {
          firstCommandOf(name)
              .ifPresent(
                  line ->
                      findings.warn(
                          new Place(file, line.number()),
                          "the commands in DD "
                              + name
                              + " are not applied: the step does not run them"));
        }
      }
    }
  }

  private void gather(String name, Set<String> read, List<Line> input, Findings findings) {
    List<Source> parts = sources.get(name);
    if (parts == null || !read.add(name)) {
      return;
    }
    for (Source source : parts) {
      input.addAll(source.data());
      if (!source.dataSet().isEmpty()) {
        findings.warn(
            source.place(),
            "the commands in data set "
                + source.dataSet()
                + " are not read; put a copy of it into security/");
      } else if (!source.ddName().isEmpty() && !sources.containsKey(source.ddName())) {
        boolean symbol = source.ddName().contains("&");
        findings.fault(
            source.place(),
            "DDNAME="
                + source.ddName()
                + (symbol
                    ? " holds a symbol that has no value"
                    : " names no DD statement of this step"));
      } else if (name.equals(TSO_INPUT) || name.equals(INPUT)) {
        gather(source.ddName(), read, input, findings);
      }
    }
  }

  private Optional<Line> firstCommandOf(String name) {
    return sources.getOrDefault(name, List.of()).stream()
        .flatMap(source -> firstCommandIn(source.data()).stream())
        .findFirst();
  }

  static Optional<Line> firstCommandIn(List<Line> lines) {
    return lines.stream().filter(line -> Verbs.beginsCommand(line.text())).findFirst();
  }
}
