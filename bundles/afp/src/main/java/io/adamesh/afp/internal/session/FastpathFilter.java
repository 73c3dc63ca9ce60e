package io.adamesh.afp.internal.session;

import static java.util.Objects.requireNonNullElse;
import static java.util.concurrent.CompletableFuture.completedFuture;

import io.adamesh.afp.internal.buffer.Buffer;
import io.adamesh.afp.internal.buffer.FileRules;
import io.adamesh.afp.internal.buffer.Outcome;
import io.adamesh.afp.internal.buffer.WatchedFile;
import io.adamesh.afp.internal.call.Answer;
import io.adamesh.afp.internal.call.Request;
import io.adamesh.api.Messages;
import io.adamesh.api.Node;
import io.adamesh.api.Text;
import io.adamesh.api.cache.Standing;
import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Call;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Filter;
import io.adamesh.api.call.Forecast;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.Problem;
import io.adamesh.api.call.Response;
import io.adamesh.api.call.Session;
import io.adamesh.api.call.Stage;
import io.adamesh.api.coordinator.RuntimeControl;
import io.adamesh.deck.FileName;
import io.adamesh.deck.Statement;
import io.adamesh.deck.saf.Clients;
import java.util.EnumSet;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Sorts out the calls that Fastpath leaves alone, and counts them. The others each get a {@link
 * Turn}.
 */
public final class FastpathFilter implements Filter {
  public static final String PRODUCT = "AFP";

  private static final Logger LOG = LoggerFactory.getLogger(FastpathFilter.class);
  private static final AtomicLong SERIALS = new AtomicLong();
  private static final Set<CommandCode> READS =
      EnumSet.of(
          CommandCode.L1,
          CommandCode.L2,
          CommandCode.L3,
          CommandCode.L9,
          CommandCode.S1,
          CommandCode.S2);
  private static final Set<CommandCode> WITH_COMMAND_ID =
      EnumSet.range(CommandCode.L1, CommandCode.S9);

  /** Each filter starts afresh, as the node has ended what the one before had borrowed. */
  private final Session.Key<Client> key =
      new Session.Key<>("fastpath " + SERIALS.incrementAndGet(), Client.class);

  private final Buffer buffer;
  private final Node node;
  private final Messages messages;
  private final Function<Session, @Nullable RuntimeControl> controls;

  /**
   * A filter on a buffer.
   *
   * @param controls gives null while the product is not hosted, when calls are only sampled
   */
  public FastpathFilter(
      Buffer buffer,
      Node node,
      Messages messages,
      Function<Session, @Nullable RuntimeControl> controls) {
    this.buffer = buffer;
    this.node = node;
    this.messages = messages;
    this.controls = controls;
  }

  @Override
  public String title() {
    return "Fastpath";
  }

  @Override
  public Stage stage() {
    return Stage.CACHE;
  }

  @Override
  public void onCall(Call call) {
    Session session = call.session();
    Message request = call.request();
    CommandCode command = request.command();
    Client client = clientOf(session);
    client.follow(controls.apply(session));
    WatchedFile file = fileOf(client, call);
    client.previousPlace = file.sample.observe(request, client.previousPlace);
    Outcome exclusion = whyExcluded(client, file, request, session);
    Visit visit = visitOf(client, call, /* wanted= */ exclusion == null);
    boolean followed =
        visit != null
            && visit.hasSequences()
            && (command == CommandCode.RC || WITH_COMMAND_ID.contains(command));

    if (visit == null || (exclusion != null && !followed)) {
      client.count(file, requireNonNullElse(exclusion, Outcome.MISS));
      if (visit != null) {
        visit.calledNanos = session.loop().nanoTime();
      }
      call.proceed();
    } else {
      serve(new Turn(call, visit, file, exclusion), !node.moves().isMovable(session));
    }
  }

  @Override
  public void onReply(Call call) {
    Client client = call.session().get(key);
    Visit visit = client == null ? null : client.visits.get(call.target());
    CommandCode command = call.request().command();
    Message reply = call.reply();
    if (client != null
        && (call.marks() & Call.MARK_CHECKED) != 0
        && !call.session().caller().secured()) {
      fileOf(client, call).sample.observeCheck();
    }
    boolean opens =
        (command == CommandCode.OP || command == CommandCode.CL) && reply.response() == Response.OK;
    if (visit != null && opens) {
      visit.clear();
    } else if (visit != null && reply.response() != Response.OK) {
      visit.onError(call.request().commandId(), reply.response(), reply.subcode());
    }
    call.proceed();
  }

  @Override
  public void onSessionEnd(Session session) {
    Client client = session.get(key);
    if (client != null && client.controls().logsCounts()) {
      messages.issue(
          "AMH1302I",
          "Fastpath for job "
              + Clients.nodeOf(session)
              + ", session "
              + session.id()
              + ": "
              + client.counts);
    }
    forget(session);
  }

  /** Drops what it keeps of a session. Call it on that session's loop. */
  public void forget(Session session) {
    Client client = session.get(key);
    if (client != null) {
      client.end();
      session.put(key, null);
    }
  }

  @Override
  public Forecast explain(int target, int file) {
    Statement statement = buffer.statementFor(new FileName(target, file));
    return Forecast.takes(
        statement == null
            ? "passes the call, as no FASTPATH statement covers it"
            : "may answer a read itself, by " + statement.part() + " at " + statement.place());
  }

  private Client clientOf(Session session) {
    Client client = session.get(key);
    if (client == null) {
      client = new Client(buffer, Clients.nodeOf(session));
      session.put(key, client);
    }
    return client;
  }

  /** Clients leave the last file's number in calls that have none, and may name any number. */
  private WatchedFile fileOf(Client client, Call call) {
    CommandCode command = call.request().command();
    long number = call.request().get(Acbx.FILE_NUMBER);
    boolean named =
        WITH_COMMAND_ID.contains(command)
            || command.effect() == CommandCode.Effect.CHANGES
            || command == CommandCode.HI
            || command == CommandCode.LF;
    return node.hasSeenTarget(call.target())
        ? client.file(call.target(), named && number <= Character.MAX_VALUE ? (int) number : 0)
        : client.file(0, 0);
  }

  /** The node starts afresh with a target after the coordinator has freed the session there. */
  private @Nullable Visit visitOf(Client client, Call call, boolean wanted) {
    Visit visit = client.visits.get(call.target());
    Standing standing =
        visit != null || wanted ? node.standing(call.session(), call.target()) : null;
    if (visit != null && !visit.standing.equals(standing)) {
      visit.clear();
      client.visits.remove(call.target());
      visit = null;
    }
    if (visit == null && standing != null) {
      visit = new Visit(client, standing, this, call.session().loop().nanoTime());
      client.visits.put(call.target(), visit);
    }
    return visit;
  }

  private static @Nullable Outcome whyExcluded(
      Client client, WatchedFile file, Message request, Session session) {
    CommandCode command = request.command();
    FileRules rules = file.rules();
    Controls controls = client.controls();
    if (!READS.contains(command)
        || (command == CommandCode.L1 && " IJKN".indexOf(request.option(2)) < 0)) {
      return command.effect() == CommandCode.Effect.HOLDS ? Outcome.HOLD : Outcome.UNSUITABLE;
    } else if (rules == null || !rules.commands().contains(command)) {
      return Outcome.UNDEFINED;
    } else if (!controls.on()
        || !((rules.direct() && controls.direct()) || (rules.readAhead() && controls.ahead()))) {
      return Outcome.DISABLED;
    }
    Outcome idle = file.whyIdle(rules, session.loop().nanoTime());
    if (idle != null) {
      return idle;
    }
    long queryBytes = 0;
    for (int index = 0; index < request.bufferCount(); index++) {
      queryBytes += "FSV".indexOf(request.bufferType(index)) < 0 ? 0 : request.bufferLength(index);
    }
    return queryBytes > rules.queryLimit()
        ? Outcome.LONG_QUERY
        : Request.isMultifetch(request) ? Outcome.MULTIFETCH : null;
  }

  private static void serve(Turn turn, boolean keepsIds) {
    completedFuture(turn)
        .thenCompose(any -> Dispatch.serve(turn, keepsIds))
        .exceptionally(fault -> answerFor(turn, fault))
        .thenAccept(turn::finish)
        .exceptionally(
            fault -> {
              turn.finish(answerFor(turn, fault));
              return null;
            });
  }

  private static Answer answerFor(Turn turn, Throwable fault) {
    if (fault.getCause() instanceof Turn.Interruption interruption) {
      Answer answer = interruption.answer;
      turn.visit.onError(turn.request.control().commandId(), answer.response(), answer.subcode());
      return answer;
    }
    LOG.error("AMH0112E: Fault in Fastpath", fault);
    // Nobody can tell where they stand now.
    turn.visit.sequences().forEach(turn.visit::lose);
    return Answer.of(Problem.INTERNAL_FAULT.because("Fastpath failed: " + Text.causeOf(fault)));
  }
}
