package io.adamesh.saf.kernel.internal;

import static java.util.Objects.requireNonNull;

import io.adamesh.api.Health;
import io.adamesh.api.Messages;
import io.adamesh.api.Node;
import io.adamesh.api.Registration;
import io.adamesh.api.cache.Leases;
import io.adamesh.api.call.Session;
import io.adamesh.api.call.SessionAttributes;
import io.adamesh.api.driver.Mesh;
import io.adamesh.api.operator.ManagedObject;
import io.adamesh.api.security.Check;
import io.adamesh.api.security.Decision;
import io.adamesh.deck.Configuration;
import io.adamesh.deck.SafParameters;
import io.adamesh.deck.Statement;
import io.adamesh.deck.saf.Clients;
import io.adamesh.deck.saf.SafKernel;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;

/** The SAF kernel of a node, put together. It knows nothing of OSGi. */
public final class Kernel implements SafKernel, Registration {
  private final int nodeId;
  private final Loader loader;
  private final Decider decider;
  private final Logons logons;
  private final OtherNodes otherNodes;
  private final Registration following;
  private final ManagedObject object;

  /** The services of a node that the kernel needs. */
  public record Host(
      Configuration configuration, Node node, Mesh mesh, Health health, Messages messages) {}

  /** Reads the parameters and rules. With a fault in them, it refuses every check. */
  public Kernel(Host host, Records records, Passwords passwords) {
    nodeId = host.node().info().id();
    AtomicReference<Loader> started = new AtomicReference<>();
    following =
        host.configuration()
            .follow(
                deck -> {
                  started.set(
                      new Loader(
                          deck,
                          parameters -> new Decider(parameters, records),
                          host.health(),
                          host.messages()));
                  return requireNonNull(started.get());
                });
    loader = requireNonNull(started.get());
    decider = loader.decider();
    // A cache may keep what passed a check only until the rules change.
    loader.watch(() -> host.node().leases().announceAndWait(Leases.ALL));
    logons = new Logons(decider, passwords);
    otherNodes = new OtherNodes(host.mesh(), decider, logons);
    Reports reports = new Reports(decider, logons);
    object =
        new ManagedObject(
                "Saf",
                null,
                reports.attributes(),
                new Commands(this, loader, reports, host.configuration(), host.messages()).all())
            .with(reports.tables())
            .with(List.of(records.violations.report(), new Why(this).report()));
  }

  /** The MBean {@code adamesh:type=Saf}, with the commands. */
  public ManagedObject object() {
    return object;
  }

  @Override
  public Decision check(Check check) {
    return decider.pass(check).decision();
  }

  @Override
  public CompletableFuture<Decision> checkAt(int node, Check check) {
    return node == nodeId
        ? CompletableFuture.completedFuture(check(check))
        : otherNodes.check(node, check);
  }

  @Override
  public CompletableFuture<Decision> logOn(String user, char[] password) {
    int server = parameters().find(SafParameters.GWDBID).orElse(nodeId);
    return server == nodeId
        ? logons.logOn(user, password)
        : otherNodes.logOn(server, user, password);
  }

  @Override
  public CompletableFuture<Decision> logOn(Session session, String user, char[] password) {
    session.setAttribute(SessionAttributes.LOGON, null);
    session.setAttribute(SessionAttributes.LOGON_STATE, SessionAttributes.PENDING);
    return logOn(user, password)
        .thenApplyAsync(
            decision -> {
              boolean expired = decision.outcome() == Decision.Outcome.PASSWORD_EXPIRED;
              session.setAttribute(
                  SessionAttributes.LOGON_STATE, expired ? SessionAttributes.EXPIRED : null);
              session.setAttribute(
                  SessionAttributes.LOGON, decision.allows() ? Clients.capitals(user) : null);
              return decision;
            },
            session.loop());
  }

  @Override
  public Statement parameters() {
    return decider.state().parameters();
  }

  @Override
  public Pass pass(Check check) {
    return decider.pass(check);
  }

  @Override
  public Decision preview(Check check) {
    return decider.preview(check);
  }

  @Override
  public Optional<String> installationData(String resourceClass, String resource) {
    return Optional.ofNullable(decider.state().rules())
        .flatMap(rules -> rules.installationData(resourceClass, resource));
  }

  @Override
  public void logOff(String user) {
    Optional.ofNullable(decider.state().cache()).ifPresent(cache -> cache.remove(user));
  }

  @Override
  public Registration watch(Runnable watcher) {
    return loader.watch(watcher);
  }

  @Override
  public void close() {
    following.close();
    otherNodes.close();
    logons.close();
  }
}
