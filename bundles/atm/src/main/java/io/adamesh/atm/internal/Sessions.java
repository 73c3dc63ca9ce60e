package io.adamesh.atm.internal;

import io.adamesh.api.Node;
import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Session;
import io.adamesh.api.transactions.TransactionManager;
import io.adamesh.api.transactions.Transactions;
import io.adamesh.deck.saf.Clients;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The open transactions of the sessions that the manager serves. */
record Sessions(Node node) {
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  /** One session's open transaction. */
  record Open(
      long session, String job, long beganNanos, Duration age, List<Transactions.Part> parts) {}

  List<Open> open() {
    return visit(this::openOf).stream().sorted(Comparator.comparingLong(Open::session)).toList();
  }

  /**
   * Backs out the transactions of some jobs, apart from those being committed, and returns how
   * many.
   */
  int backOut(Predicate<String> jobs, Failure why) {
    Predicate<Session> stopped =
        session ->
            openOf(session) != null
                && jobs.test(Clients.nodeOf(session))
                && node.transactions().backOut(session, why);
    return visit(session -> stopped.test(session) ? session.id() : null).size();
  }

  private @Nullable Open openOf(Session session) {
    Long began = session.get(TransactionManager.BEGAN);
    List<Transactions.Part> parts =
        node.transactions().partsOf(session).stream()
            .filter(part -> part.open() && part.loss() == null)
            .toList();
    return began == null || parts.isEmpty()
        ? null
        : new Open(
            session.id(),
            Clients.nodeOf(session),
            began,
            Duration.ofNanos(session.loop().nanoTime() - began),
            parts);
  }

  private <T> List<T> visit(Function<Session, @Nullable T> question) {
    return node.supervision()
        .visit(question)
        .orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS)
        .join();
  }
}
