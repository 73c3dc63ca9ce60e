package io.adamesh.driver.smh.internal;

import java.util.List;
import java.util.Optional;

/** Checks users' passwords. It may wait. */
@FunctionalInterface
public interface Logins {
  /** The names of the user's roles, or nothing if the login fails. */
  Optional<List<String>> rolesOf(String user, String password);
}
