package io.adamesh.saf.kernel.internal.rules.acf2;

import io.adamesh.saf.kernel.internal.rules.text.Command;
import io.adamesh.saf.kernel.internal.rules.text.Dates;
import io.adamesh.saf.kernel.internal.rules.text.Findings;
import io.adamesh.saf.kernel.internal.rules.text.Operand;
import io.adamesh.saf.kernel.internal.rules.text.Place;
import io.adamesh.saf.kernel.internal.rules.text.Rejection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** INSERT, CHANGE and DELETE under SET LID. A site names its own fields, so unknown ones pass. */
final class Logonids {
  private static final List<String> FLAGS = List.of("SUSPEND", "CANCEL", "NON-CNCL");

  final Map<String, Logonid> users = new HashMap<>();
  private final Findings findings;
  private final Map<String, Place> barredTooEarly = new LinkedHashMap<>();

  Logonids(Findings findings) {
    this.findings = findings;
  }

  void insert(Command command) {
    Operand first = command.at(1, "a logonid");
    boolean modelled = first.is("USING") && first.bracketed();
    Logonid model = modelled ? users.get(first.one().id()) : new Logonid("", Map.of());
    String id = command.at(modelled ? 2 : 1, "a logonid").id();
    if (model == null) {
      throw Rejection.harmless(
          "the model " + first.one().id() + " is not defined, so " + id + " is not inserted");
    }
    Logonid user = changed(new Logonid("", model.flags()), command, modelled ? 3 : 2);
    if (users.putIfAbsent(id, user) != null) {
      throw Rejection.harmless("logonid " + id + " is already defined, and stays as it is");
    }
  }

  void change(Command command) {
    List<String> ids = select(command);
    if (ids.isEmpty()) {
      Operand target = command.at(1, "a logonid");
      if (!target.bracketed()
          && changed(new Logonid("", Map.of()), command, 2).revokedAt().isPresent()) {
        barredTooEarly.put(target.id(), command.place());
      }
      throw notDefined(command);
    }
    ids.forEach(id -> users.computeIfPresent(id, (unused, user) -> changed(user, command, 2)));
  }

  void delete(Command command) {
    List<String> ids = select(command);
    if (ids.isEmpty()) {
      throw notDefined(command);
    }
    ids.forEach(users::remove);
  }

  void finish() {
    barredTooEarly.forEach(
        (id, place) -> {
          Logonid user = users.get(id);
          if (user != null && user.revokedAt().isEmpty()) {
            findings.fault(
                place, "logonid " + id + " is barred before it is inserted, and so could log on");
          }
        });
  }

  private static Rejection notDefined(Command command) {
    Operand target = command.at(1, "a logonid");
    return Rejection.harmless(
        target.bracketed() ? "no logonid matches" : "logonid " + target.id() + " is not defined");
  }

  private List<String> select(Command command) {
    Operand target = command.at(1, "a logonid");
    if (command.operands().stream().anyMatch(operand -> operand.bracketed() && operand.is("IF"))) {
      throw Rejection.fault("IF cannot be evaluated; name the logonids, or use LIKE");
    }
    if (target.bracketed() && (target.is("LIKE") || target.is("UID"))) {
      boolean byUid = target.is("UID");
      String mask = byUid ? Masks.ofUid(target.one().name()) : Masks.ofId(target.one().name());
      return users.entrySet().stream()
          .filter(
              user ->
                  Masks.fits(mask, byUid ? user.getValue().uidOr(user.getKey()) : user.getKey()))
          .map(Map.Entry::getKey)
          .toList();
    }
    return users.containsKey(target.id()) ? List.of(target.id()) : List.of();
  }

  private Logonid changed(Logonid user, Command command, int from) {
    String uid = user.uid();
    Map<String, Place> flags = new HashMap<>(user.flags());
    for (Operand field : command.from(from)) {
      if (!field.quoted() && field.word().contains(";")) {
        throw Rejection.fault("a semicolon parts no commands; give each a line of its own");
      } else if (!field.bracketed()) {
        setFlag(field, flags, command.place());
      } else if (field.is("UID")) {
        uid = field.some().stream().map(Operand::name).collect(Collectors.joining(" "));
      } else if (field.is("EXPIRE") && field.values().isEmpty()) {
        flags.remove("EXPIRE");
      } else if (field.is("EXPIRE")) {
        flags.put("EXPIRE", command.place());
        if (!Dates.hasCome(field)) {
          findings.warn(command.place(), "EXPIRE counts at once, not from its date");
        }
      } else if (!field.values().isEmpty()
          && (field.is("SHIFT")
              || field.is("SOURCE")
              || (field.is("ACTIVE") && !Dates.hasCome(field)))) {
        throw Rejection.fault(
            field.word() + " limits when or whence a user logs on, which cannot be enforced");
      } else {
        field.refuseSlipOf("EXPIRE", "SHIFT", "SOURCE");
      }
    }
    return new Logonid(uid, Map.copyOf(flags));
  }

  private static void setFlag(Operand field, Map<String, Place> flags, Place place) {
    for (String flag : FLAGS) {
      if (field.abbreviates(flag, 3)) {
        flags.put(flag, place);
      } else if (field.abbreviates("NO" + flag, 5)) {
        flags.remove(flag);
      } else if (field.word().startsWith(flag)) {
        throw field.notThe(flag);
      } else {
        field.refuseSlipOf(flag);
      }
    }
  }
}
