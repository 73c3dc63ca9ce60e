package io.adamesh.saf.kernel.internal.rules.racf;

import io.adamesh.saf.kernel.internal.rules.Repository;
import io.adamesh.saf.kernel.internal.rules.SecuritySystem;
import io.adamesh.saf.kernel.internal.rules.text.Command;
import io.adamesh.saf.kernel.internal.rules.text.CommandReader;
import io.adamesh.saf.kernel.internal.rules.text.Findings;
import io.adamesh.saf.kernel.internal.rules.text.Operand;
import io.adamesh.saf.kernel.internal.rules.text.Rejection;
import io.adamesh.saf.kernel.internal.rules.text.Verbs;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Carries out RACF commands. */
public final class RacfReader implements CommandReader {
  private static final Set<String> BUILT_IN_VARIABLES = Set.of("&RACUID", "&RACGPID", "&RACLNDE");

  /** Their profiles describe other classes, and count whether or not they are active. */
  private static final Set<String> DESCRIPTIVE = Set.of("CDT", "GLOBAL", "RACFVARS");

  private final Database database;
  private final UserCommands users;
  private final ProfileCommands profiles;
  private final Permits permits;
  private final Options options;
  private final Set<String> variables = new HashSet<>(BUILT_IN_VARIABLES);
  private boolean afterBrokenPermit;

  public RacfReader(Findings findings) {
    database = new Database(findings);
    users = new UserCommands(database);
    profiles = new ProfileCommands(database);
    permits = new Permits(database, profiles);
    options = new Options(database);
  }

  @Override
  public void accept(Command written) {
    boolean restOfPermit =
        afterBrokenPermit && written.operands().stream().allMatch(operand -> operand.is("ID"));
    afterBrokenPermit = false;
    if (restOfPermit) {
      throw Rejection.harmless(
          "ID(...) is left out with the PERMIT before it, whose line lacks its - or +");
    }
    Command command = withListApart(written);
    String verb = Verbs.ofRacf(command.verb()).orElse("");
    switch (verb) {
      case "ADDUSER" -> users.addUser(command);
      case "ALTUSER" -> users.alterUser(command);
      case "DELUSER" -> users.deleteUser(command);
      case "ADDGROUP" -> users.addGroup(command);
      case "ALTGROUP" -> command.at(1, "a name");
      case "DELGROUP" -> users.deleteGroup(command);
      case "CONNECT" -> users.connect(command);
      case "REMOVE" -> users.remove(command);
      case "RDEFINE", "ADDSD" -> define(command, verb.equals("ADDSD"));
      case "RALTER", "ALTDSD" -> profiles.alter(command, verb.equals("ALTDSD"));
      case "RDELETE", "DELDSD" -> profiles.delete(command, verb.equals("DELDSD"));
      case "PERMIT" -> afterBrokenPermit = permits.permit(command);
      case "SETROPTS" -> options.set(command);
      default -> Verbs.passOver(command, SecuritySystem.RACF, Verbs.ofRacf());
    }
  }

  @Override
  public void endOfInput() {
    afterBrokenPermit = false;
  }

  @Override
  public boolean hasVariable(String name) {
    return variables.contains(GenericNames.variableAt(name, 0));
  }

  @Override
  public Repository finish() {
    database.lastChecks.forEach(Runnable::run);
    permits.warnOfUndefinedIds();
    warnOfIdleConnections();
    for (ResourceClass each : database.classes.values()) {
      if (!each.name.equals("CDT")) {
        each.dropUnrefreshed()
            .ifPresent(
                place ->
                    database.findings.warn(
                        place,
                        "this and later changes to class "
                            + each.name
                            + " do not count until SETROPTS RACLIST("
                            + each.name
                            + ") REFRESH"));
      }
      if (!DESCRIPTIVE.contains(each.name) && each.memberClass.isEmpty()) {
        warnOfIdleProfiles(each);
      }
    }
    return new RacfRepository(database);
  }

  private void define(Command command, boolean dataSet) {
    profiles.define(command, dataSet);
    if (!dataSet && command.at(1, "a class").is("RACFVARS")) {
      command.at(2, "a profile name").items().forEach(name -> variables.add(name.name()));
    }
  }

  private void warnOfIdleProfiles(ResourceClass each) {
    Optional<String> inactive = each.whyInactive();
    if (inactive.isPresent()) {
      warnAtFirst(each, profile -> true, inactive.get());
      return;
    }
    if (!each.genericChecks) {
      warnAtFirst(
          each,
          profile -> profile.generic,
          "generic profiles do not count without SETROPTS GENERIC(" + each.name + ")");
    }
    warnAtFirst(
        each,
        profile -> !profile.members.isEmpty(),
        "the members of profiles in class "
            + each.name
            + " protect nothing, since no CDTINFO(MEMBER(class)) describes it");
  }

  private void warnAtFirst(ResourceClass in, Predicate<Profile> which, String cause) {
    in.profiles.values().stream()
        .filter(which)
        .findFirst()
        .ifPresent(profile -> database.findings.warn(profile.place, cause));
  }

  private void warnOfIdleConnections() {
    if (database.allGroups == null) {
      database.users.entrySet().stream()
          .filter(
              entry -> entry.getValue().groups(true).size() > entry.getValue().groups(false).size())
          .min(Map.Entry.comparingByKey())
          .ifPresent(
              entry ->
                  database.findings.warn(
                      entry.getValue().place,
                      "only the default group of "
                          + entry.getKey()
                          + " and other users counts, since there is no SETROPTS GRPLIST"));
    }
  }

  /** Reads {@code CONNECT(A B)} as {@code CONNECT (A B)}. */
  private static Command withListApart(Command command) {
    Operand verb = command.verb();
    if (!verb.bracketed() || Verbs.ofRacf(verb).isEmpty()) {
      return command;
    }
    List<Operand> operands = new ArrayList<>(command.operands());
    operands.set(0, new Operand(verb.word(), false, false, List.of(), verb.line(), false));
    operands.add(1, new Operand("", false, true, verb.values(), verb.line(), false));
    return new Command(command.place(), operands);
  }
}
