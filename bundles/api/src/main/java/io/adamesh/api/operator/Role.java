package io.adamesh.api.operator;

import java.util.Collection;
import java.util.Optional;

/** What a user may do. Each role includes those before it. */
public enum Role {
  VIEWER,
  OPERATOR,
  ADMIN;

  /** The highest that any of these roles of Karaf stands for. */
  public static Optional<Role> highestOf(Collection<String> karafRoles) {
    if (karafRoles.contains("admin")) {
      return Optional.of(ADMIN);
    }
    if (karafRoles.contains("operator") || karafRoles.contains("manager")) {
      return Optional.of(OPERATOR);
    }
    return karafRoles.contains("viewer") ? Optional.of(VIEWER) : Optional.empty();
  }
}
