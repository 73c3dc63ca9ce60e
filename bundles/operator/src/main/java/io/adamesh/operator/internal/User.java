package io.adamesh.operator.internal;

import io.adamesh.api.operator.Role;
import java.security.AccessController;
import java.security.Principal;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.security.auth.Subject;
import org.apache.karaf.jaas.boot.principal.RolePrincipal;
import org.apache.karaf.jaas.boot.principal.UserPrincipal;
import org.jspecify.annotations.Nullable;

/**
 * Whoever gives a command.
 *
 * @param role the highest that the user has; null for none of ours
 */
record User(String name, @Nullable Role role) {
  private static final User IN_PROCESS = new User("(in-process)", Role.ADMIN);
  private static final Map<String, Role> ROLES =
      Map.of(
          "viewer", Role.VIEWER,
          "operator", Role.OPERATOR,
          "manager", Role.OPERATOR,
          "admin", Role.ADMIN);

  /** The user whom SSH, RMI or Jolokia logged in. Code that nobody logged in for is our own. */
  @SuppressWarnings("removal") // Java 17 has no other way to the subject.
  static User current() {
    Subject subject = Subject.getSubject(AccessController.getContext());
    if (subject == null) {
      return IN_PROCESS;
    }
    String name =
        subject.getPrincipals(UserPrincipal.class).stream()
            .map(Principal::getName)
            .findFirst()
            .orElse("(unnamed)");
    Optional<Role> highest =
        subject.getPrincipals(RolePrincipal.class).stream()
            .flatMap(principal -> Stream.ofNullable(ROLES.get(principal.getName())))
            .max(Comparator.naturalOrder());
    return new User(name, highest.orElse(null));
  }

  boolean has(Role needed) {
    return role != null && role.compareTo(needed) >= 0;
  }
}
