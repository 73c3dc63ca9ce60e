package io.adamesh.avi.internal;

import io.adamesh.api.Messages;
import io.adamesh.api.Node;
import io.adamesh.api.Registration;
import io.adamesh.api.Text;
import io.adamesh.api.coordinator.Coordinator;
import io.adamesh.api.driver.Network;
import io.adamesh.api.operator.ManagedObject;
import io.adamesh.deck.Configuration;
import io.adamesh.deck.Deck;
import io.adamesh.deck.VistaStatements;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.RejectedExecutionException;
import org.jspecify.annotations.Nullable;

/** Vista, put together. It knows nothing of OSGi. */
public final class Vista implements AutoCloseable {
  /**
   * The number of the latest generation and a digest of its rules, for the next run of the bundle.
   */
  private static final String NOTE = "Vista generation";

  private final Node node;
  private final Messages messages;
  private final Counts counts = new Counts();
  private final Registration following;
  private final Utilities utilities;
  private final ManagedObject object;
  private volatile Generation generation;
  private volatile @Nullable Coordinator host;
  private @Nullable VistaFilter filter;
  private @Nullable Registration inChain;

  /** Takes the deck's rules, and follows it. */
  public Vista(Node node, Configuration configuration, Network network, Messages messages) {
    this.node = node;
    this.messages = messages;
    generation = new Generation(Deck.empty(configuration.deck().directory()), 0, node);
    following =
        configuration.follow(
            first -> {
              apply(first);
              return (next, reread) -> prepare(next);
            });
    utilities = new Utilities(node, network, messages, configuration, () -> generation);
    object = new VistaObject(node, () -> generation, counts, utilities).build(this::state);
  }

  private String state() {
    Coordinator hosting = host;
    return hosting != null && hosting.hosts(VistaFilter.PRODUCT)
        ? "active"
        : "not hosted by the coordinator";
  }

  private Configuration.Prepared prepare(Deck next) {
    return new Configuration.Prepared() {
      /**
       * Before the coordinator commits, so that no session is said to have Vista and passes it by.
       */
      @Override
      public void retire() {
        apply(next);
      }

      @Override
      public void commit() {}
    };
  }

  private synchronized void apply(Deck deck) {
    String rules = VistaStatements.written(deck);
    String digest = UUID.nameUUIDFromBytes(rules.getBytes(StandardCharsets.UTF_8)).toString();
    String[] noted = node.notes().getOrDefault(NOTE, "0 ").split(" ", 2);
    boolean isNew = !noted[1].equals(digest) && !(noted[1].isEmpty() && rules.isEmpty());
    long number = Long.parseLong(noted[0]) + (isNew ? 1 : 0);
    if (number != generation.number) {
      node.notes().put(NOTE, number + " " + digest);
      generation = new Generation(deck, number, node);
      join();
    }
  }

  /** A node that has never had a rule has no filter. */
  private synchronized void join() {
    if (filter != null && inChain == null && generation.number > 0) {
      inChain = node.addFilter(filter);
    }
  }

  /** Serves the sessions that a coordinator says, until the result is closed. */
  public synchronized Registration serve(Coordinator coordinator) {
    VistaFilter serving = new VistaFilter(node, coordinator, () -> generation, counts);
    filter = serving;
    host = coordinator;
    join();
    return () -> stopServing(serving);
  }

  private synchronized void stopServing(VistaFilter serving) {
    if (inChain != null) {
      inChain.close();
    }
    inChain = null;
    filter = null;
    host = null;
    try {
      node.supervision()
          .<Boolean>visit(
              session -> {
                serving.leave(session);
                return null;
              })
          .exceptionally(
              fault -> {
                messages.issue("AMH0112E", "Vista cannot leave a session: " + Text.causeOf(fault));
                return List.of();
              });
    } catch (RejectedExecutionException loopsEnded) {
      // The sessions have ended with them.
    }
  }

  public ManagedObject object() {
    return object;
  }

  @Override
  public void close() {
    utilities.close();
    following.close();
  }
}
