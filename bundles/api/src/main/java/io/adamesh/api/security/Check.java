package io.adamesh.api.security;

import java.util.List;
import java.util.Set;

/**
 * A question to the security system. Names are in capitals.
 *
 * @param job who made the call, for the trace
 * @param resources the names to try. The first that a rule covers decides, or else the first
 */
public record Check(Asker asker, String user, String job, List<String> resources, Access access) {
  /** There must be a resource. */
  public Check {
    resources = List.copyOf(resources);
    if (resources.isEmpty()) {
      throw new IllegalArgumentException("A check needs a resource");
    }
  }

  /** Which product asks, and on what terms. */
  public record Asker(Purpose purpose, String resourceClass, Set<Term> terms) {
    public Asker {
      terms = Set.copyOf(terms);
    }
  }

  /** What a check is for. The statistics count each apart. */
  public enum Purpose {
    APPLICATION,
    DATABASE,
    NETWORK
  }

  /** What an asker may want beyond the rules. */
  public enum Term {
    /** A resource that the system does not protect is allowed. */
    UNDEFINED_ALLOWED,
    /** A user whom the system does not know gets what it grants to anybody. */
    STRANGERS_ALLOWED,
    /** A violation is reported, and allowed. */
    WARN_ONLY,
    /** The check is traced, whatever the message level. */
    TRACED
  }
}
