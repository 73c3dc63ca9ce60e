package io.adamesh.ues.internal;

import static java.util.Objects.requireNonNull;

import io.adamesh.api.Health;
import io.adamesh.api.Messages;
import io.adamesh.api.Node;
import io.adamesh.api.Registration;
import io.adamesh.api.operator.Attribute;
import io.adamesh.api.operator.ManagedObject;
import io.adamesh.api.operator.Registry;
import io.adamesh.deck.Configuration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/**
 * Converts calls for as long as this bundle runs. Without its filter the node refuses those that
 * need it.
 */
@Component(
    service = {},
    immediate = true)
public final class UesComponent {
  private final List<Registration> parts;

  /** Reads the site's tables, and puts the filter in the chain. */
  @Activate
  public UesComponent(
      @Reference Configuration configuration,
      @Reference Node node,
      @Reference Registry registry,
      @Reference Health health,
      @Reference Messages messages) {
    AtomicReference<Targets> started = new AtomicReference<>();
    Registration following =
        configuration.follow(
            deck -> {
              DeckFollower follower = new DeckFollower(deck, registry::publish, health, messages);
              started.set(follower.targets);
              return follower;
            });
    Targets targets = requireNonNull(started.get());
    parts =
        List.of(
            node.addFilter(new ConversionFilter(node, targets)),
            registry.publish(objectOf(node, targets)),
            following);
  }

  private static ManagedObject objectOf(Node node, Targets targets) {
    Commands commands = new Commands(node, targets);
    List<Attribute> attributes =
        new ArrayList<>(
            Counts.attributes(() -> targets.all().stream().map(entry -> entry.counts).toList()));
    attributes.add(
        Attribute.state(
            "Targets",
            "The counts of each target",
            () -> String.join("; ", commands.describeTargets())));
    attributes.add(
        Attribute.state(
            "Tables",
            "The files of the site's own tables, or NONE",
            () -> targets.settings().tables().names()));
    attributes.add(
        Attribute.gauge(
            "Plans", "Compiled format and search buffers in the cache", targets.plans::size));
    return new ManagedObject("Ues", null, attributes, commands.all());
  }

  /** Takes the filter out. Calls that are under way are still converted. */
  @Deactivate
  public void deactivate() {
    parts.forEach(Registration::close);
  }
}
