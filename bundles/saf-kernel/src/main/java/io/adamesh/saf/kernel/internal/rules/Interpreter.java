package io.adamesh.saf.kernel.internal.rules;

import io.adamesh.saf.kernel.internal.rules.acf2.Acf2Reader;
import io.adamesh.saf.kernel.internal.rules.racf.RacfReader;
import io.adamesh.saf.kernel.internal.rules.text.Command;
import io.adamesh.saf.kernel.internal.rules.text.CommandReader;
import io.adamesh.saf.kernel.internal.rules.text.CommandSplitter;
import io.adamesh.saf.kernel.internal.rules.text.Findings;
import io.adamesh.saf.kernel.internal.rules.text.Job;
import io.adamesh.saf.kernel.internal.rules.text.Place;
import io.adamesh.saf.kernel.internal.rules.text.Rejection;
import io.adamesh.saf.kernel.internal.rules.text.Symbols;
import io.adamesh.saf.kernel.internal.rules.text.Verbs;
import io.adamesh.saf.kernel.internal.rules.tss.TssReader;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Feeds the commands of files to a system's reader, and reports those that it must not see. */
final class Interpreter {
  private final SecuritySystem system;
  private final Findings findings;
  private final CommandReader reader;
  private final RuleMemory memory;

  /** The first use of each name in each file. Whether it is a variable shows only at the end. */
  private final Map<List<String>, Place> symbols = new LinkedHashMap<>();

  private boolean foreign;
  private boolean inDb2;

  Interpreter(SecuritySystem system, Findings findings) {
    this.system = system;
    this.findings = findings;
    memory = new RuleMemory(findings);
    reader =
        switch (system) {
          case RACF -> new RacfReader(findings);
          case ACF2 -> new Acf2Reader(findings);
          case TOP_SECRET -> new TssReader(findings);
        };
  }

  void read(String file, String content) {
    Job.read(
        file,
        content,
        findings,
        lines -> {
          foreign = false;
          inDb2 = false;
          CommandSplitter.split(file, lines, findings, this::accept);
          reader.endOfInput();
        });
  }

  Repository finish() {
    Repository repository = reader.finish();
    symbols.forEach(
        (fileAndName, place) -> {
          String name = fileAndName.get(1);
          if (!name.startsWith("&")) {
            findings.fault(place, "the variable " + name + " has not been filled in");
          } else if (!reader.hasVariable(name)) {
            findings.fault(
                place,
                "the symbol "
                    + name
                    + " has no value; give it one with // SET "
                    + name.substring(1)
                    + "=");
          }
        });
    return repository;
  }

  private void accept(Command command) {
    if (foreign || isForDb2(command) || !memory.admits(command)) {
      return;
    }
    SecuritySystem owner = Verbs.systemOf(command).orElse(system);
    if (owner != system && !reader.claims(command)) {
      findings.fault(
          command.place(),
          "this is a command of "
              + Verbs.nameOf(owner)
              + " (GWSTYP="
              + typeOf(owner)
              + "), but GWSTYP in saf.parms says "
              + Verbs.nameOf(system));
      foreign = true;
      return;
    }
    String file = command.place().file();
    List<Symbols.Use> uses = Symbols.unfilledIn(command);
    uses.forEach(
        use ->
            symbols.putIfAbsent(List.of(file, spelling(use.name())), new Place(file, use.line())));
    if (uses.stream().anyMatch(use -> !use.name().startsWith("&"))) {
      return;
    }
    try {
      reader.accept(command);
    } catch (Rejection e) {
      findings.report(command.place(), e.isFault(), e.reason());
    }
  }

  /** DB2's command processor runs under TSO too, and has its own words up to END. */
  private boolean isForDb2(Command command) {
    boolean within =
        inDb2 || (command.verb().isBare() && command.verb().is("DSN") && !reader.claims(command));
    inDb2 = within && !command.verb().is("END") && Verbs.systemOf(command).isEmpty();
    return inDb2;
  }

  private static int typeOf(SecuritySystem system) {
    return switch (system) {
      case RACF -> 1;
      case TOP_SECRET -> 2;
      case ACF2 -> 3;
    };
  }

  private static String spelling(String name) {
    return name.startsWith("&") ? name.toUpperCase(Locale.ROOT) : name;
  }
}
