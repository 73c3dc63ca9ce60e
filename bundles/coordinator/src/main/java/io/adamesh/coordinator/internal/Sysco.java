package io.adamesh.coordinator.internal;

import static java.util.Objects.requireNonNull;

import io.adamesh.api.Registration;
import io.adamesh.api.coordinator.Coordinator;
import io.adamesh.api.coordinator.Group;
import io.adamesh.api.coordinator.Product;
import io.adamesh.api.operator.ManagedObject;
import io.adamesh.api.operator.Report;
import io.adamesh.api.security.Saf;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The coordinator, put together. It knows nothing of OSGi. */
public final class Sysco implements AutoCloseable {
  private final Registration following;
  private final Daemon daemon;
  private final Guard guard;
  private final Perspectives perspectives;
  private final ManagedObject object;

  /** Reads the files, and starts the daemon if anything asks for it. */
  public Sysco(Host host) {
    AtomicReference<Daemon> started = new AtomicReference<>();
    following =
        host.configuration()
            .follow(
                deck -> {
                  Daemon made = new Daemon(host, deck);
                  started.set(made);
                  return made;
                });
    daemon = requireNonNull(started.get());
    guard = new Guard(daemon);
    Waits waits = new Waits(daemon);
    perspectives = new Perspectives(daemon, guard, waits);
    DaemonCommands own = new DaemonCommands(daemon, guard);
    ControlReports controls = new ControlReports(daemon);
    Stream<Report> reports =
        Stream.concat(
            controls.all().stream().map(each -> guard.report(Guard.Subject.CONTROLS, each)),
            new Activity(daemon, waits)
                .reports().stream().map(each -> guard.report(Guard.Subject.ACTIVITY, each)));
    object =
        new ManagedObject(
                "Coordinator",
                null,
                own.attributes(),
                Stream.of(
                        own.all(),
                        new ControlCommands(daemon, guard, perspectives, controls).all(),
                        perspectives.all())
                    .flatMap(List::stream)
                    .toList())
            .with(reports.toList());
  }

  /** What the products use. */
  public Coordinator service() {
    return daemon;
  }

  public ManagedObject object() {
    return object;
  }

  /** Takes a product in, until the result is closed. */
  public Registration add(Product product) {
    return daemon.add(product);
  }

  /** Shares controls and activity with a group, until the result is closed. */
  public Registration join(Group group) {
    List<Registration> parts = List.of(daemon.book.join(group), group.answer(perspectives::answer));
    return () -> parts.forEach(Registration::close);
  }

  /** Has a SAF server check the commands, or none. */
  public void use(@Nullable Saf saf) {
    guard.use(saf);
  }

  @Override
  public void close() {
    following.close();
  }
}
