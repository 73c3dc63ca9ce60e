package io.adamesh.deck.control;

import io.adamesh.api.call.Session;
import io.adamesh.api.call.SessionAttributes;
import io.adamesh.deck.ControlName;
import io.adamesh.deck.ControlParameters;
import io.adamesh.deck.ControlStatements;
import io.adamesh.deck.Deck;
import io.adamesh.deck.ParameterFile;
import io.adamesh.deck.Statement;
import io.adamesh.deck.SyscoParameters;
import io.adamesh.deck.saf.Clients;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The daemon's parameters and all controls at one instant. As a predicate it tells which sessions
 * need the coordinator. Any thread may use it.
 */
public final class ControlSetup implements Predicate<Session> {
  private static final int MOST_SHARED = 4096;

  private record Fit(List<List<Statement>> matches, boolean terminal) {}

  private final Statement parameters;
  private final ControlIndex index;
  private final JobTypes types;
  private final Set<String> hosted = new TreeSet<>();
  private final Map<Fit, Selection> shared = new ConcurrentHashMap<>();

  /** A stored control stands in for the deck's of the same name. */
  public ControlSetup(Deck deck, Statement parameters, List<Statement> stored) {
    this.parameters = parameters;
    index =
        new ControlIndex(
            Stream.concat(ControlStatements.in(deck).stream(), stored.stream()).toList());
    types = new JobTypes(deck);
    hosted.addAll(parameters.get(SyscoParameters.PRODUCT));
    if (!hasParameterFile()) {
      ControlParameters.switches()
          .forEach(
              (product, parameter) -> {
                if (index.all().stream()
                    .anyMatch(control -> control.find(parameter).orElse(false))) {
                  hosted.add(product);
                }
              });
    }
  }

  /**
   * Which sessions need the coordinator, by the files alone: all if those have a fault, and null if
   * none can.
   */
  public static @Nullable Predicate<Session> needIn(Deck deck, Path store) {
    ParameterFile file = SyscoParameters.read(deck.directory());
    try {
      ControlSetup setup =
          new ControlSetup(deck, file.parameters(), StoredControls.read(store).controls());
      return !file.faults().isEmpty() ? everybody() : setup.isEmpty() ? null : setup;
    } catch (IOException unreadable) {
      return everybody();
    }
  }

  /** The need while nobody can tell what the controls are. */
  public static Predicate<Session> everybody() {
    return session -> true;
  }

  /** Whether there is neither a control nor {@code sysco.parms}. */
  public boolean isEmpty() {
    return !hasParameterFile() && index.all().isEmpty();
  }

  /** The file must name a product. */
  public boolean hasParameterFile() {
    return parameters.isGiven(SyscoParameters.PRODUCT);
  }

  public Statement parameters() {
    return parameters;
  }

  public ControlIndex index() {
    return index;
  }

  /** The products that {@code sysco.parms} names, or without it those that a control turns on. */
  public Set<String> hosted() {
    return Collections.unmodifiableSet(hosted);
  }

  /** The names of a session. Use it on the session's loop. */
  public JobNames clientOf(Session session) {
    Map<String, String> said = session.attributes();
    String type = types.of(session.caller().link());
    String user = said.getOrDefault(SessionAttributes.LOGON, session.caller().identity().user());
    return new JobNames(
        type,
        Clients.nodeOf(session),
        Clients.capitals(user.isEmpty() ? session.caller().link() : user),
        Clients.capitals(said.getOrDefault(SessionAttributes.STEP, "")),
        Clients.capitals(said.getOrDefault(SessionAttributes.TRANSACTION, "")),
        Clients.capitals(said.getOrDefault(SessionAttributes.CONTROL, "")),
        !type.equals(ControlName.BATCH) && !"N".equals(said.get(SessionAttributes.TERMINAL)));
  }

  /** What holds for a client, with what an operator has changed for it, if anything. */
  public Selection select(JobNames client, @Nullable Statement own) {
    Fit fit = new Fit(index.match(client), client.terminal());
    Selection known = own == null ? shared.get(fit) : null;
    if (known != null) {
      return known;
    }
    Selection made =
        new Selection(fit.matches(), own, parameters.get(SyscoParameters.PRODUCT), fit.terminal());
    if (own == null && shared.size() < MOST_SHARED) {
      shared.put(fit, made);
    }
    return made;
  }

  @Override
  public boolean test(Session session) {
    return select(clientOf(session), null).needsCoordinator();
  }
}
