package io.adamesh.operator.internal;

import io.adamesh.api.operator.Role;
import java.security.AccessController;
import java.security.Principal;
import java.security.PrivilegedAction;
import java.util.Locale;
import java.util.Optional;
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
        Role.highestOf(
            subject.getPrincipals(RolePrincipal.class).stream().map(Principal::getName).toList());
    return new User(name, highest.orElse(null));
  }

  /** Does something as a user whom a driver has logged in, here or on another node. */
  static <T> T actAs(String name, Role role, PrivilegedAction<T> action) {
    Subject subject = new Subject();
    subject.getPrincipals().add(new UserPrincipal(name));
    subject.getPrincipals().add(new RolePrincipal(role.name().toLowerCase(Locale.ROOT)));
    return Subject.doAs(subject, action);
  }

  boolean has(Role needed) {
    return role != null && role.compareTo(needed) >= 0;
  }
}
