package io.adamesh.saf.kernel.internal.rules.text;

import io.adamesh.saf.kernel.internal.rules.SecuritySystem;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells by its first word whose command a line is. */
public final class Verbs {
  private static final Map<String, String> RACF =
      longForms(
          "ADDUSER AU",
          "ALTUSER ALU",
          "DELUSER DU",
          "ADDGROUP AG",
          "ALTGROUP ALG",
          "DELGROUP DG",
          "CONNECT CO",
          "REMOVE RE",
          "RDEFINE RDEF",
          "RALTER RALT",
          "RDELETE RDEL",
          "PERMIT PE",
          "SETROPTS SETR",
          "ADDSD AD",
          "ALTDSD ALD",
          "DELDSD DD");
  private static final Set<String> WITHOUT_EFFECT =
      Keywords.words(
          """
          LISTUSER LU LISTGRP LG RLIST RL LISTDSD LD SEARCH SR RACDCERT RACMAP RACLINK RACPRIV RVARY
          PASSWORD PW PHRASE PROFILE PROF TIME SEND HELP ALLOCATE ALLOC FREE LISTCAT LISTC LISTDS
          LISTALC LISTA LISTBC DELETE DEL DEFINE RENAME REPRO PRINT END LOGOFF CONTROL PROC WRITE
          READY OSHELL OPUT OGET OCOPY MKDIR MOUNT UNMOUNT TRANSMIT XMIT RECEIVE STATUS WHEN""");
  private static final Set<String> RUNNING_OTHERS =
      Keywords.words("EXEC EX CALL SUBMIT SUB ISPSTART BPXBATCH");
  private static final Pattern FIRST_WORD = Pattern.compile("\\s*+([$A-Za-z]++)");
  private static final Pattern ACF2 =
      Pattern.compile(
          "(?i)\\s*+(?:ACF\\s*$|\\$KEY\\b|RECKEY\\s|INSERT\\s++(?!INTO\\b)|COMPILE\\b|(?:SET|T)\\s++(?:LID\\b|RULE\\b|(?:R|RES|RESOURCE|C|CONTROL|X|XREF|PROFILE)\\())");

  private Verbs() {}

  /** The full name of a RACF command that changes something. */
  public static Optional<String> ofRacf(Operand verb) {
    return verb.quoted() ? Optional.empty() : Optional.ofNullable(RACF.get(verb.word()));
  }

  /** The system that a command plainly belongs to. */
  public static Optional<SecuritySystem> systemOf(Command command) {
    Operand second = command.operands().get(Math.min(1, command.operands().size() - 1));
    String rest =
        command.operands().size() == 1 ? "" : " " + second.word() + (second.bracketed() ? "(" : "");
    return systemOf(command.verb().word() + rest);
  }

  private static Optional<SecuritySystem> systemOf(String line) {
    Matcher first = FIRST_WORD.matcher(line);
    String word = first.lookingAt() ? first.group(1).toUpperCase(Locale.ROOT) : "";
    if (RACF.containsKey(word)) {
      return Optional.of(SecuritySystem.RACF);
    }
    if (word.equals("TSS")) {
      return Optional.of(SecuritySystem.TOP_SECRET);
    }
    return ACF2.matcher(line).lookingAt() ? Optional.of(SecuritySystem.ACF2) : Optional.empty();
  }

  static boolean beginsCommand(String line) {
    return systemOf(line).isPresent();
  }

  /** The full names of the RACF commands that change something. */
  public static List<String> ofRacf() {
    return RACF.values().stream().distinct().toList();
  }

  /**
   * Returns if the command is one of TSO that changes no rule, and rejects any other.
   *
   * @param verbs those of the system, one of which may have been meant
   */
  public static void passOver(Command command, SecuritySystem system, Collection<String> verbs) {
    Operand verb = command.verb();
    if (verb.isBare()
        && verb.abbreviates("DELETE", 3)
        && command.operands().stream()
            .skip(1)
            .limit(1)
            .allMatch(next -> next.bracketed() && !next.word().isEmpty())) {
      throw Rejection.fault("DELETE names no data set; does the line before lack its - or +?");
    }
    if (verb.isBare() && WITHOUT_EFFECT.contains(verb.word())) {
      // One lost letter turns these into commands that are passed over.
      if (command.operands().stream()
          .skip(2)
          .anyMatch(next -> next.is("UACC") || next.is("REVOKE"))) {
        verb.refuseSlipOf("RDEFINE", "ALU", "RALT");
      }
      return;
    }
    if (verb.word().startsWith("//")) {
      throw Rejection.fault("JCL must begin in column 1");
    }
    if (RUNNING_OTHERS.contains(verb.word()) || verb.word().startsWith("%")) {
      throw Rejection.harmless("the line runs a program or script, whose commands are not read");
    }
    if (verb.bracketed()) {
      throw Rejection.fault(
          "the line begins with "
              + verb.shown()
              + "(...), not with a command; does the line before lack its - or +?");
    }
    String hint = verb.hint(verbs);
    boolean plain =
        command.operands().size() > 1
            && !verb.confidential()
            && verb.isBare()
            && verb.word().matches("[A-Z]{2,12}");
    throw Rejection.fault(
        (plain ? verb.word() : "the first word")
            + " is not a command of "
            + nameOf(system)
            + (hint.isEmpty() ? "; a title or comment needs a * before it" : hint));
  }

  public static String nameOf(SecuritySystem system) {
    return system == SecuritySystem.TOP_SECRET ? "Top Secret" : system.name();
  }

  private static Map<String, String> longForms(String... pairs) {
    Map<String, String> forms = new HashMap<>();
    for (String pair : pairs) {
      String full = pair.substring(0, pair.indexOf(' '));
      String brief = pair.substring(full.length() + 1);
      forms.put(full, full);
      forms.put(brief, full);
      for (int length = brief.length();
          full.startsWith(brief) && length < full.length();
          length++) {
        forms.put(full.substring(0, length), full);
      }
    }
    return Map.copyOf(forms);
  }
}
