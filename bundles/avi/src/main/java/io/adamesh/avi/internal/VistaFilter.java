package io.adamesh.avi.internal;

import io.adamesh.api.Node;
import io.adamesh.api.Text;
import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Call;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Filter;
import io.adamesh.api.call.Forecast;
import io.adamesh.api.call.Problem;
import io.adamesh.api.call.Response;
import io.adamesh.api.call.Session;
import io.adamesh.api.call.Stage;
import io.adamesh.api.coordinator.Coordinator;
import io.adamesh.api.coordinator.RuntimeControl;
import io.adamesh.api.targets.TargetInfo;
import io.adamesh.avi.internal.partition.PartitionedFile;
import io.adamesh.deck.FileName;
import io.adamesh.deck.Translation;
import io.adamesh.deck.saf.Demands;
import io.adamesh.deck.vista.Dealings;
import io.adamesh.deck.vista.Source;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Vista's place in the chain, for one run of its bundle. */
final class VistaFilter implements Filter {
  static final String PRODUCT = "AVI";

  /** Marks the sessions of the utilities, which name the real files. */
  static final Session.Key<Boolean> PHYSICAL = new Session.Key<>("vista physical", Boolean.class);

  private static final AtomicInteger RUNS = new AtomicInteger();

  private final Session.Key<Visit> key =
      new Session.Key<>("vista " + RUNS.incrementAndGet(), Visit.class);
  private final Node node;
  private final Coordinator coordinator;
  private final Supplier<Generation> generation;
  private final Counts counts;

  VistaFilter(Node node, Coordinator coordinator, Supplier<Generation> generation, Counts counts) {
    this.node = node;
    this.coordinator = coordinator;
    this.generation = generation;
    this.counts = counts;
  }

  @Override
  public String title() {
    return "Vista";
  }

  @Override
  public Stage stage() {
    return Stage.TRANSLATION;
  }

  @Override
  public boolean serves(Session session) {
    return session.get(PHYSICAL) == null;
  }

  @Override
  public void onCall(Call call) {
    Session session = call.session();
    RuntimeControl control = coordinator.controlOf(session);
    boolean isWanted = control.uses(PRODUCT);
    if ((!isWanted && session.get(Dealings.KEY) == null)
        || call.target() < 1
        || call.target() > TargetInfo.MAX_ID) {
      call.proceed();
      return;
    }
    counts.add(Count.CALLS);
    Generation latest = generation.get();
    View wanted = isWanted ? latest.view(control.value("PAGES").orElse("")) : View.NONE;
    if (node.moves().isMovable(session)) {
      passMovable(call, wanted);
      return;
    }
    Visit visit = session.get(key);
    if (visit == null) {
      visit = new Visit(session, node, counts);
      session.put(key, visit);
    }
    if (visit.current != null) {
      // It was cancelled while a target had it, and its reply is late.
      visit.current.onCancel();
    }
    Exchange exchange = new Exchange(call, visit, visit.settle(wanted, latest), control);
    visit.current = exchange;
    exchange.backOutDoomed(
        stillThere -> {
          Failure refusal =
              stillThere != null ? stillThere : owedTo(exchange.source, call.request().command());
          if (refusal == null) {
            dispatch(exchange);
          } else {
            exchange.fail(refusal);
          }
        });
  }

  /**
   * What Vista knows of a session stays on this node, so after a move an ET could miss a database.
   */
  private void passMovable(Call call, View view) {
    FileName named = fileOf(call);
    boolean isTranslated =
        named == null
            ? view.homesOf(call.target(), node).get(0) != call.target()
            : !view.routeOf(named).keeps(named);
    if (isTranslated) {
      counts.add(Count.REFUSED);
      call.fail(
          Objection.MOVABLE_SESSION.because(
              "a session with DTR=Y cannot use translated or partitioned files"));
    } else {
      call.proceed();
    }
  }

  /** A read can do no harm, and BT asks for what has happened. */
  private static @Nullable Failure owedTo(Source source, CommandCode command) {
    CommandCode.Effect effect = command.effect();
    if (source.doubt != null && effect == CommandCode.Effect.COMMITS) {
      return source.doubt;
    }
    source.doubt = command == CommandCode.OP ? source.doubt : null;
    Failure owed = source.owed;
    if (owed == null || (effect == CommandCode.Effect.NONE && command != CommandCode.OP)) {
      return null;
    }
    boolean isBackOut = owed.response() == Response.BACKED_OUT;
    source.owed = null;
    source.doubt = isBackOut ? null : owed;
    return isBackOut && effect == CommandCode.Effect.BACKS_OUT ? null : owed;
  }

  private static void dispatch(Exchange exchange) {
    FileName named = fileOf(exchange.call);
    if (named != null) {
      new FileCall(exchange, named).run();
      return;
    }
    switch (exchange.request.command()) {
      case OP -> new OpenCall(exchange).run();
      case ET, BT, CL -> new Ending(exchange).run();
      case RC -> new Releases(exchange).commandIds();
      case RI -> new Releases(exchange).holds();
      default -> {
        int home = exchange.home();
        exchange.opener.reachOrFail(
            home,
            () ->
                exchange.ask(
                    home,
                    exchange.copyFor(home),
                    outcome -> {
                      if (outcome.isDone() && exchange.request.command() == CommandCode.OTHER) {
                        exchange.dealings.share(exchange.source, home).addWork(/* changes= */ true);
                      }
                      exchange.answer(outcome);
                    }));
      }
    }
  }

  /** The file that a call is on. There is none for a number that no file can have. */
  private static @Nullable FileName fileOf(Call call) {
    long file = call.request().get(Acbx.FILE_NUMBER);
    return PartitionedFile.serves(call.request()) && file >= 1 && file <= Demands.LAST_FILE
        ? new FileName(call.target(), (int) file)
        : null;
  }

  @Override
  public void onReply(Call call) {
    Exchange exchange = exchangeOf(call);
    if (exchange == null) {
      call.proceed();
    } else {
      exchange.onReturn();
    }
  }

  @Override
  public void onCancel(Call call) {
    Exchange exchange = exchangeOf(call);
    if (exchange != null) {
      exchange.onCancel();
    }
  }

  private @Nullable Exchange exchangeOf(Call call) {
    Visit visit = call.session().get(key);
    return visit != null && visit.current != null && visit.current.call.equals(call)
        ? visit.current
        : null;
  }

  @Override
  public void onBackOut(Session session) {
    Visit visit = session.get(key);
    if (visit != null) {
      Dealings dealings = visit.dealings;
      visit.giveUp(
          dealings.work(),
          Problem.TRANSACTION_LOST.because("the coordinator backed the session out"));
      dealings.loseAll();
      visit.updateNeed();
    }
  }

  @Override
  public void onBackOutTold(Session session, int target) {
    Visit visit = session.get(key);
    if (visit != null) {
      Source source = visit.dealings.source(target);
      source.owed = null;
      visit.dealings.dropIfUnused(source);
    }
  }

  @Override
  public void onSessionEnd(Session session) {
    Visit visit = session.get(key);
    if (visit != null) {
      visit.partitions.discard();
    }
    Dealings dealings = session.get(Dealings.KEY);
    if (dealings != null) {
      dealings.commandIds.close();
    }
  }

  /** Takes this run's classes out of a session, once its call is over. */
  void leave(Session session) {
    Visit visit = session.get(key);
    if (visit != null) {
      visit.whenAtRest(
          () -> {
            visit.partitions.discard();
            session.put(key, null);
          });
    }
  }

  @Override
  public Forecast explain(int target, int file) {
    if (!coordinator.hosts(PRODUCT)) {
      return Forecast.takes("passes the call, since the coordinator does not host AVI");
    }
    Generation latest = generation.get();
    View view = latest.view("");
    FileName named = new FileName(target, file);
    String pages =
        latest.translations.stream()
            .filter(
                rule ->
                    !rule.page().isEmpty()
                        && (rule.source().equals(named)
                            || rule.source().equals(named.wholeDatabase())))
            .map(Translation::page)
            .distinct()
            .collect(Collectors.joining(", "));
    String others = pages.isEmpty() ? "" : "; the pages " + pages + " have their own rules";
    if (file == 0) {
      int home = view.homesOf(target, node).get(0);
      return home == target
          ? Forecast.takes("passes the call" + others)
          : Forecast.redirects("sends calls that name no file to " + home + others, home, 0);
    }
    Route route = view.routeOf(named);
    if (route.keeps(named) || route.files().isEmpty()) {
      return Forecast.takes(
          (route.keeps(named) ? "passes the call" : "has no visible partition") + others);
    }
    FileName first = route.files().get(0);
    String where =
        route.partitioned() == null
            ? "translates " + named + " to " + first
            : "spreads the call over the partitions "
                + Text.listed(route.files())
                + " of "
                + route.file()
                + ", and the way to the first follows";
    return Forecast.redirects(where + others, first.database(), first.file());
  }
}
