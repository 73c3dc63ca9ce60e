package io.adamesh.saf.kernel.internal;

import io.adamesh.api.security.Check;
import io.adamesh.api.security.Decision;
import io.adamesh.deck.SafParameters;
import io.adamesh.deck.Statement;
import io.adamesh.deck.saf.SafKernel;
import io.adamesh.saf.kernel.internal.rules.Repository;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/** Decides by the rules in force, through the cache, and counts and records each check. */
final class Decider {
  final Tally tally = new Tally();
  final LongAdder violations = new LongAdder();
  final Records records;
  private volatile State state;

  /**
   * What is in force. Without rules and their cache, {@code whyNone} is the answer to every check.
   */
  record State(
      Statement parameters,
      @Nullable Repository rules,
      @Nullable DecisionCache cache,
      Decision whyNone) {}

  Decider(Statement parameters, Records records) {
    this.records = records;
    state = without(parameters, "the SAF kernel has not started");
  }

  State state() {
    return state;
  }

  /** Decides by these rules from now on. No decision that was given before holds any longer. */
  void use(Statement parameters, Repository rules) {
    int size = parameters.find(SafParameters.GWSIZE).orElse(parameters.get(SafParameters.GWSSIZE));
    // A copy, since the filters tell new rules by new parameters.
    Statement copy = parameters.withValuesOf(parameters, List.of());
    replace(new State(copy, rules, new DecisionCache(rules, size, tally), state.whyNone()));
  }

  /** Refuses every check from now on. */
  void stop(String cause) {
    replace(without(state.parameters(), cause));
  }

  private void replace(State next) {
    DecisionCache old = state.cache();
    state = next;
    if (old != null) {
      old.close();
    }
  }

  private static State without(Statement parameters, String cause) {
    return new State(parameters, null, null, Decision.of(Decision.Outcome.UNAVAILABLE, cause));
  }

  Decision preview(Check check) {
    State now = state;
    return now.rules() == null ? now.whyNone() : Judge.decide(now.rules(), check);
  }

  SafKernel.Pass pass(Check check) {
    State now = state;
    if (now.cache() == null) {
      return new Refusal(now.whyNone());
    }
    DecisionCache.Found found = now.cache().find(check);
    Given given = new Given(check, found.user(), found.decision());
    given.count(found.saved());
    return given;
  }

  private record Refusal(Decision decision) implements SafKernel.Pass {
    @Override
    public boolean reuse() {
      return false;
    }
  }

  private final class Given implements SafKernel.Pass {
    private final Check check;
    private final DecisionCache.User user;
    private final Decision decision;
    private final Tally.Counts ofAll;
    private final Tally.Counts ofUser;
    private final boolean traced;

    Given(Check check, DecisionCache.User user, Decision decision) {
      this.check = check;
      this.user = user;
      this.decision = decision;
      ofAll = tally.of(check.asker().purpose());
      ofUser = user.tally.of(check.asker().purpose());
      traced = check.asker().terms().contains(Check.Term.TRACED);
    }

    @Override
    public Decision decision() {
      return decision;
    }

    @Override
    public boolean reuse() {
      if (!user.present) {
        return false;
      }
      count(/* saved= */ true);
      return true;
    }

    void count(boolean saved) {
      boolean granted = decision.outcome() == Decision.Outcome.GRANTED;
      counterIn(ofAll, granted, saved).increment();
      counterIn(ofUser, granted, saved).increment();
      if (!granted) {
        violations.increment();
      }
      records.onCheck(check, decision, saved, traced);
    }

    private static LongAdder counterIn(Tally.Counts counts, boolean granted, boolean saved) {
      return saved ? counts.saved() : granted ? counts.granted() : counts.denied();
    }
  }
}
