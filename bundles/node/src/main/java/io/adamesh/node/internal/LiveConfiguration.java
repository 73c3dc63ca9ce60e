package io.adamesh.node.internal;

import io.adamesh.api.Registration;
import io.adamesh.api.operator.CommandException;
import io.adamesh.deck.Configuration;
import io.adamesh.deck.Deck;
import io.adamesh.deck.DeckChanges;
import io.adamesh.deck.DeckReport;
import io.adamesh.deck.DeckWriter;
import io.adamesh.deck.Finding;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The deck that the node runs by, and the way in which it changes: whole, or not at all. */
public final class LiveConfiguration implements Configuration {
  private static final Logger LOG = LoggerFactory.getLogger(LiveConfiguration.class);

  private final List<Follower> followers = new ArrayList<>();
  private final Runnable afterChange;
  private volatile Deck deck;

  /** The files as they were last read or saved. */
  private volatile Deck files;

  /**
   * What a RELOAD did.
   *
   * @param changes a line for each statement or other file that differs from before
   */
  public record Reloaded(
      List<Finding> warnings, List<String> withoutEffect, List<String> changes) {}

  LiveConfiguration(Deck deck, Runnable afterChange) {
    this.afterChange = afterChange;
    this.deck = deck;
    files = deck;
  }

  @Override
  public Deck deck() {
    return deck;
  }

  @Override
  public synchronized Registration follow(Function<Deck, Follower> starter) {
    Follower follower = starter.apply(deck);
    followers.add(follower);
    return () -> unfollow(follower);
  }

  private synchronized void unfollow(Follower follower) {
    if (followers.remove(follower)) {
      follower.close();
    }
  }

  @Override
  public synchronized void change(UnaryOperator<Deck> edit) {
    apply(edit.apply(deck), /* reread= */ false);
  }

  /**
   * Reads the files again and applies them. What commands have changed stays, unless the files have
   * changed it too.
   *
   * @throws CommandException with the causes, if nothing was changed
   */
  public synchronized Reloaded reload() {
    DeckReport report = Deck.read(deck.directory());
    if (!report.faults().isEmpty()) {
      throw new CommandException(
          report.faults().stream().map(Finding::toString).collect(Collectors.joining("; ")));
    }
    Deck before = deck;
    List<Prepared> shares =
        apply(DeckChanges.merge(files, before, report.deck()), /* reread= */ true);
    files = report.deck();
    return new Reloaded(
        Stream.concat(
                report.warnings().stream(),
                shares.stream().flatMap(share -> share.warnings().stream()))
            .toList(),
        report.withoutEffect(),
        Stream.concat(
                DeckChanges.between(before, deck).stream(),
                shares.stream().flatMap(share -> share.changes().stream()))
            .toList());
  }

  /** Writes what commands have changed to the files, and returns a line for each statement. */
  public synchronized List<String> save() throws IOException {
    List<String> changes = unsaved();
    if (!changes.isEmpty()) {
      files = DeckWriter.save(files, deck);
    }
    return changes;
  }

  /** A line for each statement that commands have changed since the files were read or saved. */
  public List<String> unsaved() {
    return DeckChanges.between(files, deck);
  }

  private List<Prepared> apply(Deck next, boolean reread) {
    List<Prepared> prepared = new ArrayList<>();
    try {
      followers.forEach(follower -> prepared.add(follower.prepare(next, reread)));
    } catch (RuntimeException | Error refusal) {
      takeStep(prepared, Prepared::abandon);
      throw refusal;
    }
    takeStep(prepared, Prepared::retire);
    deck = next;
    takeStep(prepared, Prepared::commit);
    afterChange.run();
    return prepared;
  }

  /** One follower's fault must not leave the others between two decks. */
  private static void takeStep(List<Prepared> prepared, Consumer<Prepared> step) {
    for (Prepared share : prepared) {
      try {
        step.accept(share);
      } catch (RuntimeException fault) {
        LOG.error(
            "AMH0112E: Fault in {} while the deck changed", share.getClass().getName(), fault);
      }
    }
  }
}
