package io.adamesh.saf.kernel.internal;

import io.adamesh.api.security.Check;
import io.adamesh.api.security.Decision;
import io.adamesh.saf.kernel.internal.rules.Repository;
import io.adamesh.saf.kernel.internal.rules.Ruling;
import java.util.Set;

/** Applies an asker's terms to what the rules say. */
final class Judge {
  private Judge() {}

  static Decision decide(Repository rules, Check check) {
    Set<Check.Term> terms = check.asker().terms();
    String resource = check.resources().get(0);
    Ruling ruling = rulingOn(rules, check, resource);
    for (String other : check.resources().subList(1, check.resources().size())) {
      Ruling next = ruling.covered() ? ruling : rulingOn(rules, check, other);
      if (!ruling.covered() && next.covered()) {
        resource = other;
        ruling = next;
      }
    }
    String request = check.access() + " on " + check.asker().resourceClass() + " " + resource;
    Decision ofUser = ofUser(rules, check.user());
    boolean stranger =
        ofUser.outcome() == Decision.Outcome.UNKNOWN_USER
            && terms.contains(Check.Term.STRANGERS_ALLOWED);
    if (!ofUser.allows() && !stranger) {
      return new Decision(
          ofUser.outcome(),
          terms.contains(Check.Term.WARN_ONLY),
          ruling.covered(),
          resource,
          ofUser.reason() + ", and asks for " + request);
    }
    Decision.Outcome outcome =
        switch (ruling.outcome()) {
          case GRANTED -> Decision.Outcome.GRANTED;
          case WARNED, DENIED -> Decision.Outcome.DENIED;
          case UNPROTECTED ->
              terms.contains(Check.Term.UNDEFINED_ALLOWED)
                  ? Decision.Outcome.GRANTED
                  : Decision.Outcome.UNDEFINED;
        };
    boolean tolerated =
        outcome != Decision.Outcome.GRANTED
            && (ruling.outcome() == Ruling.Outcome.WARNED || terms.contains(Check.Term.WARN_ONLY));
    String verb =
        outcome == Decision.Outcome.GRANTED
            ? " has "
            : ruling.outcome() == Ruling.Outcome.WARNED ? " is let have " : " lacks ";
    String rule =
        ruling.place().isEmpty() ? ruling.reason() : ruling.place() + ": " + ruling.reason();
    String policy =
        ruling.outcome() != Ruling.Outcome.UNPROTECTED
            ? ""
            : "; what is not protected is "
                + (outcome == Decision.Outcome.GRANTED ? "allowed" : "refused")
                + " (NWUNI, DBUNI)";
    return new Decision(
        outcome,
        tolerated,
        ruling.covered(),
        resource,
        "user " + check.user() + verb + request + ": " + rule + policy);
  }

  /** Whether the rules let a user log on at all. */
  static Decision ofUser(Repository rules, String user) {
    if (user.isEmpty()) {
      return Decision.of(Decision.Outcome.NO_USER, "the caller has no user ID");
    }
    return switch (rules.standingOf(user)) {
      case KNOWN -> Decision.of(Decision.Outcome.GRANTED, "user " + user + " is defined");
      case UNKNOWN ->
          Decision.of(
              Decision.Outcome.UNKNOWN_USER, "user " + user + " is not defined in security/");
      case REVOKED -> Decision.of(Decision.Outcome.REVOKED_USER, "user " + user + " is revoked");
    };
  }

  private static Ruling rulingOn(Repository rules, Check check, String resource) {
    return rules.decide(check.user(), check.asker().resourceClass(), resource, check.access());
  }
}
