package io.adamesh.saf.kernel.internal.rules.tss;

import io.adamesh.saf.kernel.internal.rules.Repository;
import io.adamesh.saf.kernel.internal.rules.SecuritySystem;
import io.adamesh.saf.kernel.internal.rules.text.Command;
import io.adamesh.saf.kernel.internal.rules.text.CommandReader;
import io.adamesh.saf.kernel.internal.rules.text.CommandSplitter;
import io.adamesh.saf.kernel.internal.rules.text.Findings;
import io.adamesh.saf.kernel.internal.rules.text.Keywords;
import io.adamesh.saf.kernel.internal.rules.text.Line;
import io.adamesh.saf.kernel.internal.rules.text.Operand;
import io.adamesh.saf.kernel.internal.rules.text.Place;
import io.adamesh.saf.kernel.internal.rules.text.Rejection;
import io.adamesh.saf.kernel.internal.rules.text.Verbs;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Carries out TSS commands, and the control options MODE and AUTH. */
public final class TssReader implements CommandReader {
  private static final Keywords FUNCTIONS =
      new Keywords(
          "CREATE ADDTO PERMIT REVOKE REMOVE REPLACE RENAME DELETE MODIFY",
          "LIST WHOHAS WHOOWNS WHOAMI HELP ADMIN DEADMIN MOVE REFRESH LOCK UNLOCK GENCERT GENREQ CHKCERT EXPORT REKEY ROLLOVER");
  private static final Set<String> TABLES = Keywords.words("STC FDT NDT SDT AUDIT APPCLU DLF MLS");
  private static final Set<String> CONTROL_OPTIONS = Keywords.words("MODE AUTH");
  private static final Keywords SEARCHES = new Keywords("OVERRIDE MERGE ALLOVER ALLMERGE", "");

  private final SecurityFile file;
  private final AcidCommands acids;
  private final PermitCommands permits;

  /** Waits for lines of operands that follow without a continuation mark, as manuals print them. */
  private @Nullable Command pending;

  public TssReader(Findings findings) {
    file = new SecurityFile(findings);
    acids = new AcidCommands(file);
    permits = new PermitCommands(file);
  }

  @Override
  public void accept(Command command) {
    Operand verb = command.verb();
    boolean option =
        verb.bracketed()
            && (CONTROL_OPTIONS.contains(verb.word())
                || (verb.abbreviates("FACILITY", 3)
                    && verb.values().stream().anyMatch(value -> value.word().contains("="))));
    if (pending != null && verb.bracketed() && !option) {
      file.findings.warn(
          command.place(),
          "this line is taken as part of the command before it, which lacks its - or +");
      pending =
          new Command(
              pending.place(),
              Stream.concat(pending.operands().stream(), command.operands().stream()).toList());
      return;
    }
    endOfInput();
    if (verb.is("TSS") && verb.isBare()) {
      pending = command;
    } else if (option) {
      command.operands().forEach(operand -> control(operand, command.place()));
    } else {
      Verbs.passOver(command, SecuritySystem.TOP_SECRET, List.of("TSS"));
    }
  }

  @Override
  public void endOfInput() {
    Command command = pending;
    pending = null;
    if (command != null) {
      try {
        run(command);
      } catch (Rejection e) {
        file.findings.report(command.place(), e.isFault(), e.reason());
      }
    }
  }

  @Override
  public Repository finish() {
    for (Acid acid : file.acids.values()) {
      if (acid.kind == Acid.Kind.NAMED) {
        file.findings.warn(acid.place, "no TSS CREATE defines the ACID " + acid.name);
      }
    }
    return new TssRepository(file);
  }

  private void run(Command command) {
    command.at(1, "a function");
    List<Operand> all = command.from(1);
    Operand target = all.get(0);
    List<Operand> operands = all.subList(1, all.size());
    Place place = command.place();
    String function = FUNCTIONS.of(target);
    switch (function) {
      case "MODIFY" ->
          Stream.concat(target.values().stream(), operands.stream())
              .forEach(option -> control(option, place));
      case "CREATE" -> acids.create(target.one().id(), operands, place);
      case "DELETE" -> acids.delete(target.one().id());
      case "RENAME" -> acids.rename(file.acid(target.one().id(), place), operands);
      case "PERMIT", "REVOKE" ->
          permits.change(
              file.acid(target.one().id(), place), operands, place, function.equals("PERMIT"));
      case "ADDTO", "REPLACE", "REMOVE" -> alter(function, target, operands, place);
      default -> {}
    }
  }

  private void alter(String function, Operand target, List<Operand> operands, Place place) {
    if (!target.bracketed()
        && operands.stream().anyMatch(operand -> operand.is(SecurityFile.DATASET))) {
      throw Rejection.harmless(
          function + " lacks its ACID in brackets, so the data set is not owned");
    }
    String name = target.one().id();
    if (name.equals("RDT")) {
      describe(function, operands);
    } else if (TABLES.contains(name)) {
      return;
    } else if (function.equals("REMOVE")) {
      acids.remove(file.acid(name, place), operands, place);
    } else {
      acids.add(file.acid(name, place), operands, place, function.equals("REPLACE"));
    }
  }

  private void describe(String function, List<Operand> operands) {
    String name =
        ResourceType.nameIn(operands)
            .orElseThrow(() -> Rejection.fault("the command lacks RESCLASS(name)"));
    ResourceType type = file.types.computeIfAbsent(name, ResourceType::new);
    if (function.equals("REMOVE")) {
      if (!type.owners.isEmpty()) {
        throw Rejection.harmless("class " + name + " stays, since resources in it are owned");
      }
      file.types.remove(name);
    } else if (function.equals("ADDTO") && type.declared) {
      throw Rejection.harmless("class " + name + " is already defined, and stays as it is");
    } else {
      type.describe(operands, function.equals("ADDTO"));
    }
  }

  private void control(Operand option, Place place) {
    if (option.quoted()) {
      CommandSplitter.split(
          place.file(),
          List.of(new Line(place.line(), option.word())),
          file.findings,
          inner ->
              inner.operands().stream()
                  .filter(operand -> !operand.quoted())
                  .forEach(operand -> control(operand, place)));
    } else if (option.word().isEmpty()) {
      option.values().forEach(inner -> control(inner, place));
    } else if (option.is("MODE")) {
      file.mode = Mode.of(option);
      file.modePlace = place.toString();
    } else if (option.is("AUTH")) {
      Set<String> searches = SEARCHES.read(option.some()).keySet();
      file.mergeProfiles = searches.contains("MERGE");
      file.mergeAll = searches.contains("ALLMERGE");
    } else if (option.values().stream().anyMatch(value -> value.word().contains("=MODE="))) {
      // The node's facility is not known, so a stricter mode of any facility may be the one meant.
      if (option.values().stream().anyMatch(value -> value.word().contains("=MODE=F"))
          && file.mode != Mode.FAIL) {
        throw Rejection.fault("a facility's own mode cannot be enforced; use MODE(FAIL) for all");
      }
      file.findings.warn(place, "a facility's own mode is passed over; only MODE(mode) counts");
    } else if (option.bracketed()) {
      option.refuseSlipOf("MODE", "AUTH");
    }
  }
}
