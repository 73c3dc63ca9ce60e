package io.adamesh.deck.driver;

import static java.util.Objects.requireNonNull;

import io.adamesh.api.driver.Line;
import io.adamesh.deck.Statement;
import java.net.InetAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The links of one driver: those of the deck, its models, and those made when a partner connected.
 * Any thread may use it, and may hold its lock to find a link and take it in one step.
 */
public final class DriverLinks<L extends DeckLink> {
  private final DeckDriver<L> driver;
  private final Map<String, L> links = new HashMap<>();
  private final Map<String, ModelLink> models = new HashMap<>();
  private volatile @Nullable LinkAddresses addresses;
  private List<Statement> statements = List.of();

  DriverLinks(DeckDriver<L> driver) {
    this.driver = driver;
  }

  /** All but the models. */
  public synchronized List<L> all() {
    return List.copyOf(links.values());
  }

  public synchronized @Nullable L named(String name) {
    return links.get(name);
  }

  /** The links of the deck that name a host, in the deck's order. */
  public synchronized List<L> at(InetAddress host) {
    return requireNonNull(addresses).linksOf(host).stream()
        .map(statement -> requireNonNull(links.get(statement.name())))
        .toList();
  }

  /** As {@link LinkAddresses#unresolvedSecuredLink}. */
  public Optional<Statement> unresolvedSecuredLink() {
    return requireNonNull(addresses).unresolvedSecuredLink();
  }

  /** The values for a link that is made on the fly. */
  public Statement model() {
    return LinkSettings.model(driver.deck(), driver.statement());
  }

  /** Lists a link that was made on the fly. */
  public synchronized L add(L link) {
    links.put(link.name(), link);
    link.list();
    return link;
  }

  /**
   * Drops the links that were made on the fly, have no connection, and no operator has set apart.
   *
   * @return how many of that origin are left
   */
  public synchronized long sweep() {
    for (L link : all()) {
      if (!link.isDefined() && link.state() == Line.State.OPEN && !link.isAltered()) {
        links.remove(link.name());
        link.remove();
      }
    }
    return links.values().stream().filter(link -> !link.isDefined()).count();
  }

  /**
   * Follows the driver's deck. It waits for host names, since a host must not be taken for a
   * stranger only because its name is still being looked up.
   *
   * @return whether any link is new, gone or has other settings
   */
  boolean update(boolean driverChanged, boolean lookUp) {
    List<Statement> next = driver.deck().links(driver.statement());
    boolean changed = driverChanged || !sayTheSame(statements, next);
    if (!changed && !lookUp) {
      return false;
    }
    statements = next;
    LinkAddresses found =
        new LinkAddresses(
            LinkSettings.defined(driver.deck(), driver.statement()),
            driver.host().network(),
            driver.host().messages(),
            addresses);
    found.ready().join();
    List<? extends DeckLink> gone = replace(found, next);
    gone.forEach(DeckLink::remove);

    return changed;
  }

  private synchronized List<DeckLink> replace(LinkAddresses found, List<Statement> next) {
    if (addresses != null) {
      addresses.close();
    }
    addresses = found;
    Set<String> names = next.stream().map(Statement::name).collect(Collectors.toSet());
    List<DeckLink> gone =
        Stream.concat(links.values().stream(), models.values().stream())
            .filter(link -> link.isDefined() != names.contains(link.name()))
            .toList();
    for (DeckLink link : gone) {
      link.unlist();
      links.remove(link.name());
      models.remove(link.name());
    }
    for (Statement statement : next) {
      DeckLink link = statement.isModel() ? models.get(statement.name()) : named(statement.name());
      if (link != null) {
        link.take(statement);
      } else if (statement.isModel()) {
        ModelLink model = new ModelLink(driver, statement);
        models.put(model.name(), model);
        model.list();
      } else {
        add(driver.newLink(statement));
      }
    }
    links.values().stream().filter(link -> !link.isDefined()).forEach(link -> link.take(model()));
    return gone;
  }

  synchronized void close() {
    if (addresses != null) {
      addresses.close();
    }
    Stream.concat(links.values().stream(), models.values().stream()).forEach(DeckLink::unlist);
  }

  private static boolean sayTheSame(List<Statement> some, List<Statement> others) {
    return some.size() == others.size()
        && IntStream.range(0, some.size())
            .allMatch(at -> some.get(at).saysTheSameAs(others.get(at)));
  }
}
