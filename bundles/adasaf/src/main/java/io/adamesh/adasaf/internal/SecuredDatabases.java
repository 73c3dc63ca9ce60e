package io.adamesh.adasaf.internal;

import io.adamesh.api.Node;
import io.adamesh.api.Registration;
import io.adamesh.api.call.Filter;
import io.adamesh.deck.Configuration;
import io.adamesh.deck.DatabaseParameters;
import io.adamesh.deck.Deck;
import io.adamesh.deck.SafMode;
import io.adamesh.deck.Statement;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Keeps ADASAF's filter in the chain only while the deck has a database with SAF on. */
final class SecuredDatabases implements Configuration.Follower {
  private final Node node;
  private final Filter filter;
  private final Starts starts;
  private @Nullable Registration added;

  SecuredDatabases(Node node, Filter filter, Starts starts) {
    this.node = node;
    this.filter = filter;
    this.starts = starts;
  }

  @Override
  public Configuration.Prepared prepare(Deck next, boolean reread) {
    return () -> take(next);
  }

  SecuredDatabases take(Deck deck) {
    Map<Integer, SafMode> secured =
        deck.databases().stream()
            .filter(database -> database.get(DatabaseParameters.SAF) != SafMode.N)
            .collect(
                Collectors.toMap(
                    Statement::number, database -> database.get(DatabaseParameters.SAF)));
    starts.decideFor(secured);
    if (secured.isEmpty()) {
      close();
    } else if (added == null) {
      added = node.addFilter(filter);
    }
    return this;
  }

  @Override
  public void close() {
    if (added != null) {
      added.close();
      added = null;
    }
  }
}
