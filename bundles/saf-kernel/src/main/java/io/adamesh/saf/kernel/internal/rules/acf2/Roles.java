package io.adamesh.saf.kernel.internal.rules.acf2;

import io.adamesh.saf.kernel.internal.rules.match.Wildcard;
import io.adamesh.saf.kernel.internal.rules.text.Command;
import io.adamesh.saf.kernel.internal.rules.text.Keywords;
import io.adamesh.saf.kernel.internal.rules.text.Operand;
import io.adamesh.saf.kernel.internal.rules.text.Rejection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The records under SET X(ROL): roles of users, and groups of roles. */
final class Roles {
  private static final int MAX_NESTING = 25;
  private static final Keywords FIELDS =
      new Keywords("INCLUDE EXCLUDE ROLE GROUP ADD REP DEL", "SYSID REPLACE DELETE");

  /** A list of IDs, where only the masked ones have to be tried one by one. */
  private static final class Members {
    final Set<String> plain = new HashSet<>();
    final Set<String> masked = new HashSet<>();

    void change(Operand list, String how) {
      if (how.equals("REP")) {
        plain.clear();
        masked.clear();
      }
      for (Operand member : list.values()) {
        String mask = Masks.ofId(member.name());
        Set<String> kind = mask.equals(member.name()) ? plain : masked;
        if (how.equals("DEL")) {
          kind.remove(mask);
        } else {
          kind.add(mask);
        }
      }
    }

    boolean contains(String id) {
      return plain.contains(id) || masked.stream().anyMatch(mask -> Masks.fits(mask, id));
    }
  }

  private record Role(Members included, Members excluded, boolean ofRoles) {
    boolean lists(String id) {
      return included.contains(id) && !excluded.contains(id);
    }
  }

  private final Map<String, Role> roles = new HashMap<>();

  void write(Command command, boolean insert) {
    String name = command.at(1, "a role").id();
    Map<String, Operand> fields = FIELDS.read(command.from(2));
    String how =
        fields.keySet().stream()
            .filter(field -> field.startsWith("REP") || field.startsWith("DEL"))
            .map(field -> field.substring(0, 3))
            .findFirst()
            .orElse("ADD");
    Role role = roles.get(name);
    if (role == null && !insert) {
      throw Rejection.harmless("role " + name + " is not defined");
    }
    if (role != null && insert && !fields.containsKey("ADD") && how.equals("ADD")) {
      throw Rejection.harmless("role " + name + " is already defined, and stays as it is");
    }
    Role changed =
        roles.computeIfAbsent(
            name, unused -> new Role(new Members(), new Members(), fields.containsKey("GROUP")));
    Optional.ofNullable(fields.get("INCLUDE"))
        .ifPresent(list -> changed.included().change(list, how));
    Optional.ofNullable(fields.get("EXCLUDE"))
        .ifPresent(list -> changed.excluded().change(list, how));
  }

  void delete(Command command) {
    String name = command.at(1, "a role").id();
    if (roles.remove(name) == null) {
      throw Rejection.harmless("role " + name + " is not defined");
    }
  }

  /** Whether a user has a role that a mask matches. */
  boolean has(String user, String mask) {
    if (mask.chars().allMatch(c -> c < Wildcard.VARIABLE.code())) {
      return has(user, mask, new HashSet<>(), 0);
    }
    return roles.keySet().stream()
        .anyMatch(name -> Masks.fits(mask, name) && has(user, name, new HashSet<>(), 0));
  }

  private boolean has(String user, String name, Set<String> tried, int depth) {
    Role role = roles.get(name);
    if (role == null || depth > MAX_NESTING || !tried.add(name)) {
      return false;
    }
    return role.ofRoles()
        ? roles.keySet().stream()
            .anyMatch(inner -> role.lists(inner) && has(user, inner, tried, depth + 1))
        : role.lists(user);
  }
}
