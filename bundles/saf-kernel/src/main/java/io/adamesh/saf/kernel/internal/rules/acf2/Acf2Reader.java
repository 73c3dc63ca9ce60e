package io.adamesh.saf.kernel.internal.rules.acf2;

import io.adamesh.saf.kernel.internal.rules.Repository;
import io.adamesh.saf.kernel.internal.rules.SecuritySystem;
import io.adamesh.saf.kernel.internal.rules.text.Command;
import io.adamesh.saf.kernel.internal.rules.text.CommandReader;
import io.adamesh.saf.kernel.internal.rules.text.Findings;
import io.adamesh.saf.kernel.internal.rules.text.Keywords;
import io.adamesh.saf.kernel.internal.rules.text.Operand;
import io.adamesh.saf.kernel.internal.rules.text.Rejection;
import io.adamesh.saf.kernel.internal.rules.text.Verbs;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Carries out the subcommands of ACF, and reads rule sets as they are compiled or decompiled. */
public final class Acf2Reader implements CommandReader {
  /** What INSERT, CHANGE and DELETE work on. */
  private enum Setting {
    LOGONIDS,
    RULES,
    ROLES,
    OPTIONS,
    OTHER
  }

  private static final String CHANGING_VERBS = "SET INSERT CHANGE DELETE COMPILE STORE RECKEY END";
  private static final Keywords VERBS =
      new Keywords(
          CHANGING_VERBS + " LIST",
          "ACF DECOMP SHOW TEST ACCESS ROLES SYNCH MODIFY QUIT HELP GENCERT GENREQ CHKCERT CONNECT REMOVE EXPORT");
  private static final Map<String, String> SHORT_VERBS =
      Map.of("T", "SET", "F", "MODIFY", "L", "LIST", "DEL", "DELETE");
  private static final Keywords SETTINGS =
      new Keywords(
          "LID RULE RESOURCE XREF CONTROL PROFILE ENTRY SCOPE SHIFT FIELD IDENTITY ACF",
          "VERBOSE TERSE FORCE NOFORCE TRIVIA NOTRIVIA SYSID MSYSID DIVISION MDIVISION TARGET MEMBER NORULES NOERROR");
  private static final Map<String, String> SHORT_SETTINGS =
      Map.of(
          "R", "RESOURCE", "C", "CONTROL", "P", "PROFILE", "X", "XREF", "L", "LID", "E", "ENTRY");
  private static final Set<String> OPTION_RECORDS =
      Keywords.words("CLASMAP SAFMAPS SAFDEF SAFSAVE SAFPROT OPTS");
  private static final Pattern MESSAGE = Pattern.compile("ACF[0-9A-F]{5}|%R?CHANGE");

  private final Findings findings;
  private final RuleCommands rules;
  private final Logonids logonids;
  private final Roles roles = new Roles();
  private final ClassMap classes = new ClassMap();
  private Setting setting = Setting.LOGONIDS;
  private String type = "";

  /** A GSO record without INSERT, whose fields may follow on lines that no mark continues. */
  private @Nullable Command listed;

  public Acf2Reader(Findings findings) {
    this.findings = findings;
    rules = new RuleCommands(findings);
    logonids = new Logonids(findings);
  }

  /** An entry's mask may look like any verb, and ACF2 has a CONNECT and a REMOVE for key rings. */
  @Override
  public boolean claims(Command command) {
    return (rules.isCompiling() && Entry.isOne(command.operands()))
        || command.operands().stream()
            .anyMatch(operand -> operand.is("KEYRING") || operand.is("CERTDATA"));
  }

  @Override
  public void accept(Command command) {
    Operand first = command.verb();
    if (listed != null
        && first.bracketed()
        && !Entry.isOne(command.operands())
        && !RuleCommands.isControl(first)) {
      listed =
          new Command(
              listed.place(),
              Stream.concat(listed.operands().stream(), command.operands().stream()).toList());
      return;
    }
    writeListed();
    String verb =
        first.isBare()
            ? SHORT_VERBS.getOrDefault(
                first.word(), first.word().length() < 2 ? "" : VERBS.find(first).orElse(""))
            : "";
    if (MESSAGE.matcher(first.word()).matches()) {
      return;
    }
    if (RuleCommands.isControl(first)) {
      rules.control(command, type);
    } else if (rules.isCompiling()
        && (Entry.isOne(command.operands())
            || (verb.isEmpty() && !first.is("PROFILE") && !isListedRecord(command)))) {
      if (!Entry.isOne(command.operands())
          && command.operands().stream().noneMatch(Entry::namesSubject)) {
        first.refuseSlipOf("INSERT", "CHANGE", "DELETE", "COMPILE", "STORE", "RECKEY");
      }
      rules.addEntry(command.operands(), command.place());
    } else {
      rules.close();
      run(verb, command);
    }
  }

  @Override
  public void endOfInput() {
    writeListed();
    rules.close();
    choose(Setting.LOGONIDS, "");
  }

  @Override
  public Repository finish() {
    logonids.finish();
    warnOfIdleEntries();
    return new Acf2Repository(rules.sets, logonids.users, roles, classes);
  }

  private void run(String verb, Command command) {
    switch (verb) {
      case "ACF" -> choose(Setting.LOGONIDS, "");
      case "SET" -> command.from(1).forEach(this::set);
      case "INSERT", "CHANGE" -> write(command, verb.equals("INSERT"));
      case "DELETE" -> delete(command);
      case "COMPILE" -> rules.compile(command);
      case "RECKEY" -> {
        if (setting != Setting.RULES) {
          throw Rejection.fault("RECKEY needs a SET RESOURCE(type) before it");
        }
        rules.reckey(command, type);
      }
      case "" -> other(command);
      default -> {}
    }
  }

  private void other(Command command) {
    if (isListedRecord(command)) {
      listed = command;
    } else if (Entry.isOne(command.operands())) {
      throw Rejection.fault("no $KEY comes before this entry of a rule set");
    } else {
      Verbs.passOver(command, SecuritySystem.ACF2, Keywords.words(CHANGING_VERBS));
    }
  }

  private static boolean isListedRecord(Command command) {
    int at = command.verb().is("GSO") && command.operands().size() > 1 ? 1 : 0;
    return OPTION_RECORDS.contains(command.operands().get(at).word().replaceFirst("\\..*", ""));
  }

  private void writeListed() {
    Command record = listed;
    listed = null;
    if (record != null) {
      try {
        classes.write(record, record.verb().is("GSO") ? 1 : 0);
      } catch (Rejection e) {
        findings.report(record.place(), e.isFault(), e.reason());
      }
    }
  }

  private void set(Operand operand) {
    String keyword = SHORT_SETTINGS.get(operand.word());
    switch (keyword == null ? SETTINGS.of(operand) : keyword) {
      case "LID", "ACF" -> choose(Setting.LOGONIDS, "");
      case "RULE" -> choose(Setting.RULES, RuleCommands.DATA_SETS);
      case "RESOURCE" -> choose(Setting.RULES, RuleCommands.typeOf(operand));
      case "XREF" -> {
        operand.one().refuseSlipOf("ROL");
        if (operand.one().is("RGP")) {
          choose(Setting.OTHER, "");
          throw Rejection.fault(
              "resource groups, X(RGP), are not supported; write a rule set for each member");
        }
        choose(operand.one().is("ROL") ? Setting.ROLES : Setting.OTHER, "");
      }
      case "CONTROL" -> {
        if (!operand.one().is("TSO")) {
          operand.one().refuseSlipOf("GSO");
        }
        choose(operand.one().is("GSO") ? Setting.OPTIONS : Setting.OTHER, "");
      }
      case "PROFILE", "ENTRY", "SCOPE", "SHIFT", "FIELD", "IDENTITY" -> choose(Setting.OTHER, "");
      default -> {}
    }
  }

  private void choose(Setting chosen, String resourceType) {
    setting = chosen;
    type = resourceType;
  }

  private void write(Command command, boolean insert) {
    switch (setting) {
      case LOGONIDS -> {
        if (insert) {
          logonids.insert(command);
        } else {
          logonids.change(command);
        }
      }
      case ROLES -> roles.write(command, insert);
      case OPTIONS ->
          classes.write(command, command.at(1, "the name of a record").is("SYSID") ? 2 : 1);
      case RULES ->
          throw Rejection.fault(
              command.verb().shown() + " does not work on rules; is SET LID missing before it?");
      case OTHER -> {
        if (command.from(2).stream().anyMatch(field -> field.is("SUSPEND") || field.is("CANCEL"))) {
          throw Rejection.fault("this bars no logonid; is SET LID missing before it?");
        }
      }
    }
  }

  private void delete(Command command) {
    switch (setting) {
      case LOGONIDS -> logonids.delete(command);
      case ROLES -> roles.delete(command);
      case OPTIONS -> classes.delete(command);
      case RULES -> rules.delete(command, type);
      case OTHER -> {}
    }
  }

  /**
   * A site's UID strings are built from fields unknown here, so a mask for them may catch nobody.
   */
  private void warnOfIdleEntries() {
    NavigableSet<String> uids = new TreeSet<>();
    logonids.users.forEach((id, user) -> uids.add(user.uidOr(id)));
    Map<String, Entry> byMask = new HashMap<>();
    rules.sets.values().stream()
        .flatMap(ofType -> ofType.values().stream())
        .flatMap(RuleSet::entries)
        .filter(entry -> entry.subject().equals("UID") && entry.verdict() == Entry.Verdict.PREVENT)
        .forEach(entry -> byMask.putIfAbsent(entry.whoMask(), entry));
    byMask.forEach(
        (mask, entry) -> {
          String start = entry.who().replaceFirst("[-* ].*", "");
          if (!uids.isEmpty()
              && uids.subSet(start, start + Character.MAX_VALUE).stream()
                  .noneMatch(uid -> Masks.fits(mask, uid))) {
            findings.warn(
                entry.place(),
                "UID("
                    + entry.who()
                    + ") prevents nobody; a user's UID string is the logonid, unless INSERT or CHANGE gives UID(string)");
          }
        });
  }
}
