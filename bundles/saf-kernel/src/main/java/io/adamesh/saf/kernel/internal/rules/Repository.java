package io.adamesh.saf.kernel.internal.rules;

import io.adamesh.api.security.Access;
import java.util.Optional;

/**
 * A whole set of security rules. It never changes, and any thread may ask it. Names are in
 * capitals.
 */
public interface Repository {
  /** Whether a user can log on. */
  enum Standing {
    KNOWN,
    UNKNOWN,
    REVOKED
  }

  Standing standingOf(String user);

  /**
   * Decides as the system would, also for a user whom it does not know. A revoked one is denied.
   */
  Ruling decide(String user, String resourceClass, String resource, Access access);

  /** The installation data of the profile that applies to a resource. It may hold passwords. */
  Optional<String> installationData(String resourceClass, String resource);

  /** Why the rules of a class do not count, if they do not. */
  Optional<String> whyInactive(String resourceClass);

  int userCount();

  /** Profiles, rule sets or owned resources, of all classes. */
  int profileCount();
}
