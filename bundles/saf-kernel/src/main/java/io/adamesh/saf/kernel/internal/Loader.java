package io.adamesh.saf.kernel.internal;

import io.adamesh.api.Health;
import io.adamesh.api.Messages;
import io.adamesh.api.Registration;
import io.adamesh.api.Text;
import io.adamesh.api.operator.CommandException;
import io.adamesh.deck.Configuration;
import io.adamesh.deck.DatabaseParameters;
import io.adamesh.deck.Deck;
import io.adamesh.deck.Finding;
import io.adamesh.deck.SafMode;
import io.adamesh.deck.SafParameters;
import io.adamesh.deck.Statement;
import io.adamesh.deck.saf.Clients;
import io.adamesh.saf.kernel.internal.rules.Repository;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Reads the parameters and rules, at the start and when asked to, and keeps the old if the new have
 * a fault.
 */
final class Loader implements Configuration.Follower {
  private static final String PART = "SAF";

  private final Decider decider;
  private final Health health;
  private final Messages messages;
  private final List<Runnable> watchers = new CopyOnWriteArrayList<>();
  private Setup setup;
  private boolean shut;

  Loader(Deck deck, Function<Statement, Decider> decider, Health health, Messages messages) {
    this.health = health;
    this.messages = messages;
    setup = Setup.read(deck);
    this.decider = decider.apply(setup.parameters());
    setup.faults().forEach(fault -> messages.issue("AMH0702E", fault.toString()));
    tellOfBadParameters(deck, setup);
    if (setup.faults().isEmpty()) {
      use(setup);
    } else {
      stop("the security files have faults, the first being " + setup.faults().get(0));
    }
  }

  Decider decider() {
    return decider;
  }

  Registration watch(Runnable watcher) {
    watchers.add(watcher);
    return () -> watchers.remove(watcher);
  }

  @Override
  public Configuration.Prepared prepare(Deck next, boolean reread) {
    if (!reread) {
      return () -> {};
    }
    Setup read = sound(Setup.read(next));
    boolean same = read.saysTheSameAs(current());
    return new Configuration.Prepared() {
      @Override
      public void commit() {
        if (!same) {
          take(read);
        }
      }

      @Override
      public List<String> changes() {
        return same ? List.of() : List.of("The security parameters or rules have changed");
      }

      @Override
      public List<Finding> warnings() {
        return read.warnings();
      }
    };
  }

  /** Reads the rules again, and the parameters too if asked. Returns the warnings. */
  synchronized List<Finding> restart(Deck deck, boolean withParameters) {
    Setup read =
        withParameters || setup.rules() == null
            ? Setup.read(deck)
            : Setup.withRules(deck, setup.parameters(), List.of());
    tellOfBadParameters(deck, read);
    sound(read);
    shut = false;
    use(read);
    return read.warnings();
  }

  synchronized void shutDown() {
    shut = true;
    stop("an operator has shut the SAF kernel down");
  }

  private synchronized Setup current() {
    return setup;
  }

  /** RELOAD does not undo SSHUT. */
  private synchronized void take(Setup read) {
    if (shut) {
      setup = read;
    } else {
      use(read);
    }
  }

  /** ADASAF has messages of its own for them, one set for each database that it guards. */
  private void tellOfBadParameters(Deck deck, Setup read) {
    if (read.rules() != null) {
      return;
    }
    for (Statement database : deck.databases()) {
      if (database.get(DatabaseParameters.SAF) != SafMode.N) {
        String id = Clients.number(database.number(), 1);
        read.faults()
            .forEach(fault -> messages.issue("AAF008", id + " Invalid parameter: " + fault));
        messages.issue("AAF005", id + " Invalid parameters detected");
      }
    }
  }

  private static Setup sound(Setup read) {
    if (!read.faults().isEmpty()) {
      throw new CommandException(
          "AMH0703E: The old security rules stay: "
              + read.faults().stream().map(Finding::toString).collect(Collectors.joining("; ")));
    }
    return read;
  }

  private void use(Setup read) {
    Repository rules = read.repository().orElseThrow();
    setup = read;
    decider.records.setLevel(read.parameters().get(SafParameters.GWMSGL));
    decider.use(read.parameters(), rules);
    watchers.forEach(Runnable::run);
    health.up(PART);
    read.warnings().forEach(warning -> messages.issue("AMH0701W", warning.toString()));
    if (!read.parameters().withoutEffect().isEmpty()) {
      messages.issue(
          "AMH0104I",
          "Accepted, but without effect: " + String.join(", ", read.parameters().withoutEffect()));
    }
    if (rules.userCount() + rules.profileCount() > 0) {
      messages.issue(
          "SEFM008",
          "* SAF Security Kernel started, with "
              + Text.counted(rules.userCount(), "user")
              + " and "
              + Text.counted(rules.profileCount(), "profile"));
    }
  }

  private void stop(String cause) {
    decider.stop(cause);
    watchers.forEach(Runnable::run);
    health.down(PART, cause);
  }

  @Override
  public synchronized void close() {
    decider.stop("the SAF kernel has stopped");
    health.up(PART);
  }
}
