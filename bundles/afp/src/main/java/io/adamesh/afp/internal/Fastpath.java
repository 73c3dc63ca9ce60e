package io.adamesh.afp.internal;

import io.adamesh.afp.internal.buffer.Buffer;
import io.adamesh.afp.internal.buffer.Outcome;
import io.adamesh.afp.internal.session.FastpathFilter;
import io.adamesh.api.Messages;
import io.adamesh.api.Node;
import io.adamesh.api.Registration;
import io.adamesh.api.call.Session;
import io.adamesh.api.coordinator.Coordinator;
import io.adamesh.api.coordinator.Hosting;
import io.adamesh.api.coordinator.RuntimeControl;
import io.adamesh.api.operator.Attribute;
import io.adamesh.api.operator.ManagedObject;
import io.adamesh.api.operator.Registry;
import io.adamesh.deck.Configuration;
import java.time.Clock;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The product, put together. It knows nothing of OSGi. */
public final class Fastpath implements Registration {
  private final Node node;
  private final Messages messages;
  private final Supplier<Registration> offer;
  private final Buffer buffer;
  private final Hosting hosted = new Hosting(FastpathFilter.PRODUCT, this::adjust);
  private final List<Registration> parts;
  private volatile @Nullable Coordinator host;

  private @Nullable Registration offered;
  private @Nullable Registration filtering;
  private int samplers;

  /**
   * Starts with an empty buffer, and no coordinator.
   *
   * @param offer registers the product, until the result is closed
   */
  public Fastpath(
      Configuration configuration,
      Node node,
      Registry registry,
      Messages messages,
      Supplier<Registration> offer) {
    this.node = node;
    this.messages = messages;
    this.offer = offer;
    Buffer made =
        new Buffer(configuration.deck(), node.leases(), Clock.system(ZoneId.systemDefault()));
    buffer = made;
    parts =
        List.of(
            configuration.follow(
                first -> {
                  made.take(first);
                  return (next, reread) -> () -> made.take(next);
                }),
            registry.publish(
                new ManagedObject(
                        "Fastpath", null, attributes(), new Commands(this, made, messages).all())
                    .with(new Reports(made).all())));
  }

  /** Serves under a coordinator, or under none. */
  public void serveUnder(@Nullable Coordinator next) {
    hosted.follow(next);
  }

  @Override
  public void close() {
    serveUnder(null);
    parts.forEach(Registration::close);
  }

  String state() {
    return host != null ? "active" : "not hosted by the coordinator";
  }

  boolean isSampling() {
    return host != null;
  }

  /** Samples anew for a time, or with 0 goes by the calls so far. */
  List<String> advise(int seconds) {
    if (seconds > 0) {
      buffer.files().forEach(file -> file.sample.reset());
      sample(1);
      try {
        TimeUnit.SECONDS.sleep(seconds);
      } catch (InterruptedException cutShort) {
        Thread.currentThread().interrupt();
      } finally {
        sample(-1);
      }
    }
    return Advice.of(buffer, node.leases());
  }

  private void sample(int more) {
    synchronized (this) {
      samplers += more;
    }
    adjust();
  }

  /** The product is offered only while the filter is in the chain. */
  private synchronized void adjust() {
    Coordinator hosting = hosted.host();
    host = hosting;
    if (hosting == null && offered != null) {
      offered.close();
      offered = null;
    }
    if (filtering == null && (hosting != null || samplers > 0)) {
      filtering = addFilter();
    } else if (filtering != null && hosting == null && samplers == 0) {
      filtering.close();
      filtering = null;
      buffer.replies.clear();
    }
    if (hosting != null && offered == null) {
      offered = offer.get();
    }
  }

  private Registration addFilter() {
    FastpathFilter filter = new FastpathFilter(buffer, node, messages, this::controlOf);
    Registration added = node.addFilter(filter);
    return () -> {
      added.close();
      node.supervision()
          .visit(
              session -> {
                filter.forget(session);
                return null;
              });
    };
  }

  private @Nullable RuntimeControl controlOf(Session session) {
    Coordinator hosting = host;
    return hosting == null ? null : hosting.controlOf(session);
  }

  private List<Attribute> attributes() {
    List<Attribute> all =
        new ArrayList<>(Attribute.following(() -> buffer.parameters().attributes()));
    all.add(Attribute.state("State", "Whether the coordinator hosts it", this::state));
    all.add(count("Calls", "Calls of the sessions that it serves", any -> true));
    all.add(count("Hits", "Calls answered without the database", Outcome::isHit));
    all.add(count("Exclusions", "Calls that could not be optimised", Outcome::isExclusion));
    for (Outcome outcome : Outcome.values()) {
      all.add(count(outcome.title(), outcome.help(), outcome::equals));
    }
    all.add(Attribute.gauge("Items", "Replies in the buffer", buffer.replies::items));
    all.add(Attribute.gauge("Bytes", "Bytes that they take", buffer.replies::bytes));
    all.add(
        Attribute.gauge(
            "ReadAheadBytes", "Bytes that sessions have read ahead", buffer::aheadBytes));
    return all;
  }

  private Attribute count(String name, String help, Predicate<Outcome> which) {
    return Attribute.counter(name, help, () -> buffer.total().of(which));
  }
}
