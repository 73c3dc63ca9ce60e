package io.adamesh.database.internal;

import io.adamesh.api.Registration;
import io.adamesh.api.operator.CommandException;
import io.adamesh.database.internal.load.SetupException;
import io.adamesh.database.internal.store.StoreException;
import io.adamesh.database.internal.store.jdbc.Stores;
import io.adamesh.deck.Configuration;
import io.adamesh.deck.Configuration.Prepared;
import io.adamesh.deck.Deck;
import io.adamesh.deck.Statement;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;

/** Keeps the node's embedded databases in line with the deck, as RELOAD changes it. */
final class Databases implements Configuration.Follower {
  private final EmbeddedDatabase.Host host;
  private final Map<Integer, EmbeddedDatabase> running = new ConcurrentSkipListMap<>();

  Databases(EmbeddedDatabase.Host host) {
    this.host = host;
  }

  /** Opens each database in the background. */
  Databases start(Deck deck) {
    Plan.allOf(deck).forEach(plan -> running.put(plan.id(), new EmbeddedDatabase(plan, host)));
    running.values().forEach(EmbeddedDatabase::start);
    return this;
  }

  /** A view that follows each RELOAD. */
  Map<Integer, EmbeddedDatabase> byId() {
    return Collections.unmodifiableMap(running);
  }

  @Override
  public Prepared prepare(Deck next, boolean reread) {
    Shares shares = new Shares();
    if (reread) {
      try {
        Map<Integer, EmbeddedDatabase> unwanted = new TreeMap<>(running);
        for (Plan plan : Plan.allOf(next)) {
          EmbeddedDatabase present = unwanted.remove(plan.id());
          naming(plan, () -> prepare(present, plan, shares));
          if (present != null) {
            plan.fdtsEditedSince(present.plan())
                .forEach(
                    file ->
                        shares.note("The FDT of FILE " + plan.id() + "." + file + " has changed"));
          }
        }
        unwanted.values().forEach(old -> naming(old.plan(), () -> shares.add(removal(old))));
      } catch (RuntimeException | Error e) {
        shares.abandon();
        throw e;
      }
    }
    return shares;
  }

  @Override
  public void close() {
    running.values().forEach(EmbeddedDatabase::close);
  }

  private void prepare(@Nullable EmbeddedDatabase present, Plan plan, Shares shares) {
    if (present == null) {
      shares.add(addition(plan));
    } else if (present.plan().saysTheSameAs(plan)) {
      shares.add(() -> present.keep(plan));
    } else if (!present.plan().hasUrlOf(plan) || !present.plan().hasArchitectureOf(plan)) {
      prepareMove(present, plan, shares);
    } else {
      Registration claim = present.claim();
      if (present.isOpen()) {
        shares.addHolding(claim, () -> new Amendment(present, plan));
      } else {
        shares.add(removal(present, claim));
        shares.add(addition(plan));
      }
    }
  }

  private void prepareMove(EmbeddedDatabase present, Plan plan, Shares shares) {
    boolean open = present.isOpen();
    shares.add(removal(present));
    if (!open
        || !(present.plan().hasUrlOf(plan)
            || Stores.leadsTo(plan.statement(), present.target().store()))) {
      shares.add(addition(plan));
      return;
    }
    if (!plan.encoding().equals(present.encoding())) {
      throw new CommandException(
          "its store holds text in "
              + present.encoding().charset()
              + ", so ENCODING cannot be "
              + plan.encoding().charset());
    }
    // As after a change of password or byte order. The store has one lock, so the old URL does the
    // checking.
    Amendment amendment = new Amendment(present, plan);
    shares.addFirst(
        new Prepared() {
          @Override
          public void retire() {
            amendment.commitFiles();
          }

          @Override
          public void commit() {
            EmbeddedDatabase reopened = new EmbeddedDatabase(plan, host);
            running.put(plan.id(), reopened);
            reopened.start();
          }

          @Override
          public void abandon() {
            amendment.abandon();
          }
        });
  }

  private Prepared addition(Plan plan) {
    return new Addition(new EmbeddedDatabase(plan, host), added -> running.put(added.id(), added));
  }

  /** An opening may wait for its server for ever, so closing cuts it short. */
  private Prepared removal(EmbeddedDatabase old) {
    return removal(old, old.isOpening() ? () -> {} : old.claim());
  }

  private Prepared removal(EmbeddedDatabase old, Registration claim) {
    return new Prepared() {
      @Override
      public void retire() {
        running.remove(old.id());
        old.closeAfter(claim);
        old.issue("AMH0626I", "is closed, and its data stays");
      }

      @Override
      public void commit() {
        // All is done in retire, so that another follower can have the ID.
      }

      @Override
      public void abandon() {
        claim.close();
      }
    };
  }

  private static void naming(Plan plan, Runnable preparation) {
    try {
      preparation.run();
    } catch (SetupException | StoreException | CommandException | CancellationException e) {
      Statement database = plan.statement();
      throw new CommandException(
          "AMH0627E: %s: %s cannot be changed: %s"
              .formatted(database.place(), database.part(), e.getMessage()));
    }
  }
}
