package io.adamesh.node.internal.core;

import io.adamesh.api.Loop;
import io.adamesh.api.NodeInfo;
import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Call;
import io.adamesh.api.call.Caller;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Filter;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.ReplyListener;
import io.adamesh.api.call.Stage;
import io.adamesh.api.driver.ClientSession;
import io.adamesh.api.transactions.Prepare;
import io.adamesh.node.internal.timing.Stopwatch;
import io.netty.buffer.ByteBuf;
import java.security.Key;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A client's session: on the node that it connected to, or on the node of a target that it calls.
 * Only the first admits and times its calls. Everything here runs on the session's loop.
 */
public final class NodeSession implements ClientSession {
  final NodeCore node;
  final Branches branches = new Branches(this);
  private final LoopSessions home;
  private final long id;

  private final boolean fromPeer;
  private final ReplyListener client;
  private final ReplyListener onReply = this::onReply;
  private final Deadlines.Ticket<NodeSession> replyTime = new Deadlines.Ticket<>(this);
  private final Stopwatch stopwatch;

  private final List<ChainCall> sideCalls = new ArrayList<>(0);

  private volatile Caller caller;
  private volatile NodeInfo entryNode;
  private @Nullable Travel travel;
  private Map<String, String> attributes = Map.of();
  private @Nullable Chain chain;
  private @Nullable SessionValues values;
  private @Nullable ChainCall current;
  private @Nullable ChainCall spare;

  /** The current call, while the session is suspended and it has not begun its way. */
  private @Nullable ChainCall keptBack;

  private long calls;
  private boolean suspended;
  private boolean betweenUsers;
  private boolean admitted;
  private boolean pinned;
  private boolean loansUnsettled;
  private boolean closed;

  NodeSession(
      NodeCore node,
      LoopSessions home,
      long id,
      NodeInfo entryNode,
      boolean fromPeer,
      Caller caller,
      ReplyListener client) {
    this.node = node;
    this.home = home;
    this.id = id;
    this.entryNode = entryNode;
    this.fromPeer = fromPeer;
    this.caller = caller;
    this.client = client;
    stopwatch = node.meters().stopwatch(home.loop);
  }

  @Override
  public void submit(int target, ByteBuf frame, int bufferCount) {
    if (current != null || closed) {
      frame.release();
      throw new IllegalStateException(
          "Session " + id + (closed ? " is closed" : " has a call running"));
    }
    Chain filters = chain();
    settleLoans();
    ChainCall call = spare != null ? spare : new ChainCall(this, filters, 0, onReply);
    spare = null;
    current = call.begin(filters, target, frame, bufferCount);
    calls++;
    if (!fromPeer) {
      Prepare.unmark(call.request());
    }
    CallWatcher watcher = node.watcher();
    if (watcher != null) {
      watcher.onCall(call);
    }
    Failure refusal = fromPeer ? node.admission().closure() : admit(call);
    // The seat of this node's own client would count its calls a second time.
    if (stopwatch.isOn() && (!fromPeer || crossedLink())) {
      stopwatch.start(call, !fromPeer, admitted ? replyTime.startedNanos() : home.loop.nanoTime());
    }
    if (refusal == null && node.admission().isDraining()) {
      refusal = node.admission().drainRefusal(this, call.request().command().effect());
    }
    if (refusal == null) {
      refusal = RequiredFilters.missingAtStart(this, filters);
    }
    if (refusal != null) {
      call.fail(refusal);
      return;
    }
    betweenUsers = call.request().command() == CommandCode.CL;
    if (suspended) {
      keptBack = call;
    } else {
      call.proceed();
    }
  }

  @Override
  public void setSuspended(boolean on) {
    suspended = on;
    if (!on) {
      letGo();
    }
  }

  private void letGo() {
    ChainCall call = keptBack;
    keptBack = null;
    if (call != null) {
      call.proceed();
    }
  }

  @Override
  public void cancel(Failure failure) {
    long wanted = calls;
    if (travel != null) {
      travel.hurry();
    }
    ChainCall call = current;
    if (call == null || calls != wanted) {
      return;
    }
    List<ChainCall> cancelled = cancelCalls();
    // Ending the conversations may end the call and free its frames, so the reply is made first.
    int target = call.target();
    int bufferCount = call.request().bufferCount();
    ByteBuf request = call.errorReply(failure);
    Failure outcome = call.mayHaveCommitted() ? Branch.inDoubt(failure) : failure;
    Failure inDoubt = branches.abandonCall(target, failure);
    cancelled.forEach(ChainCall::recall);
    letGo();
    Chain filters = chain();
    current = new ChainCall(this, filters, 0, onReply).begin(filters, target, request, bufferCount);
    current.fail(inDoubt == null ? outcome : inDoubt);
  }

  @Override
  public void close() {
    if (closed) {
      return;
    }
    closed = true;
    stopwatch.abandon(caller);
    int interrupted = current == null ? 0 : current.target();
    List<ChainCall> cancelled = cancelCalls();
    branches.close(interrupted);
    if (travel != null) {
      travel.noteSoon();
    }
    cancelled.forEach(ChainCall::recall);
    letGo();
    for (Filter filter : chain().filters) {
      node.guarded(filter.getClass().getName(), () -> filter.onSessionEnd(this));
    }
    if (values != null) {
      for (Resource resource : values.resources()) {
        node.guarded(resource.getClass().getName(), resource::onSessionEnd);
      }
    }
    home.remove(this);
  }

  @Override
  public void setCaller(Caller moved) {
    caller = moved;
    chain = null;
  }

  private @Nullable Failure admit(ChainCall call) {
    CommandCode.Effect effect = call.request().command().effect();
    boolean ends = effect == CommandCode.Effect.COMMITS || effect == CommandCode.Effect.BACKS_OUT;
    Failure refusal = node.admission().enter(call.request(), ends && hasWorkBehind(call.target()));
    if (refusal == null) {
      admitted = true;
      home.replyTimes.start(replyTime);
    }
    return refusal;
  }

  private boolean hasWorkBehind(int target) {
    Branch branch = branches.to(target);
    return get(Key.TRANSLATED) != null
        ? branches.inTransaction()
        : branch != null && branch.inTransaction();
  }

  private void onReply(Call call) {
    if (call.isCancelled()) {
      return;
    }
    leave();
    settleLoans();
    int response = call.reply().response();
    stopwatch.stop(caller, response, FailureLog.isError(response));
    Failure failure = call.failure();
    if (failure != null) {
      node.report(caller, call.target(), failure);
    } else if (FailureLog.isError(response)) {
      node.failures().addAnswer(caller, call);
    }
    CallWatcher watcher = node.watcher();
    if (watcher != null) {
      watcher.onReply(call);
    }
    client.onReply(call);
  }

  private void leave() {
    current = null;
    if (admitted) {
      admitted = false;
      replyTime.stop();
      node.admission().leave();
    }
  }

  private List<ChainCall> cancelCalls() {
    List<ChainCall> all = new ArrayList<>(sideCalls);
    if (current != null) {
      all.add(current);
    }
    all.forEach(ChainCall::cancel);
    leave();
    return all;
  }

  private Chain chain() {
    List<Filter> registered = node.filters();
    if (chain == null || !Objects.equals(chain.source, registered)) {
      chain = new Chain(registered, filter -> runsHere(filter.stage()) && filter.serves(this));
      loansUnsettled = true;
    }
    return chain;
  }

  private boolean runsHere(Stage stage) {
    return fromPeer ? !stage.atEntry() : stage != Stage.PEER_SECURITY;
  }

  /** Tells its targets that the client is not idle. */
  public void keepAlive() {
    branches.all().forEach(Branch::keepAlive);
  }

  boolean passes(Stage stage) {
    return chain().has(stage);
  }

  @Nullable Travel travel() {
    return travel;
  }

  Travel makeMovable() {
    if (isPinned()) {
      throw new IllegalStateException("Session " + id + " cannot be made movable any more");
    }
    if (travel == null) {
      travel = new Travel(this);
    }
    return travel;
  }

  boolean isPinned() {
    return travel == null && (pinned || fromPeer || !branches.all().isEmpty());
  }

  void pin() {
    pinned = true;
    chain = null;
  }

  /** Says that a movable session now calls through another node. */
  void setEntryNode(NodeInfo next) {
    entryNode = next;
    chain = null;
  }

  /** Whether a client is connected to it, so that it is no session at a target. */
  boolean isAtEntry() {
    return !fromPeer;
  }

  /** Whether its calls come from another node. Those of a seat may come from this one. */
  boolean crossedLink() {
    return fromPeer && !entryNode.equals(node.info());
  }

  /** Whether its last call was CL, so that its next begins a new user session. */
  boolean isBetweenUsers() {
    return betweenUsers;
  }

  /** Whether it has a transaction open, or a call under way that may open or end one. */
  public boolean isWorking() {
    return branches.inTransaction()
        || (current != null && current.request().command().effect() != CommandCode.Effect.NONE);
  }

  boolean isCommitting() {
    return current != null && current.request().command().effect() == CommandCode.Effect.COMMITS;
  }

  /** Sends a call of the node's own, past the filters of the client's node. */
  void sendOwn(int target, Message request, ReplyListener listener) {
    Chain filters = chain();
    int bufferCount = request.bufferCount();
    ChainCall call =
        new ChainCall(this, filters, filters.routing, listener)
            .begin(filters, target, request.unwrap(), bufferCount);
    sideCalls.add(call);
    call.proceed();
  }

  /** Whether a call of its client awaits its reply. */
  public boolean hasCall() {
    return current != null;
  }

  SessionView view() {
    String running =
        current == null
            ? ""
            : current.request().command()
                + " to "
                + Integer.toUnsignedString(current.target())
                + "."
                + current.request().get(Acbx.FILE_NUMBER)
                + current.whereabouts();
    return new SessionView(id, caller, entryNode, calls, running);
  }

  /** Lets go of filters that may have been removed, so that their bundles can be unloaded. */
  void onFiltersChanged() {
    chain = null;
    spare = null;
    loansUnsettled = true;
    settleLoans();
  }

  /**
   * Gives up the command IDs that removed filters had borrowed, but only between calls. What such a
   * filter still sends for the running call would pass for the client's beginning anew, and the
   * client would then read on from wherever the target stands.
   */
  private void settleLoans() {
    if (loansUnsettled && current == null) {
      loansUnsettled = false;
      branches.all().forEach(branch -> branch.onFiltersChanged(node.filters()));
    }
  }

  void setTimed(boolean timed) {
    if (timed && admitted) {
      home.replyTimes.start(replyTime);
    } else {
      replyTime.stop();
    }
  }

  List<ChainCall> sideCalls() {
    return sideCalls;
  }

  void recycle(ChainCall call) {
    if (!sideCalls.remove(call) && !call.isCancelled()) {
      spare = call;
    }
  }

  boolean isClosed() {
    return closed;
  }

  @Override
  public long id() {
    return id;
  }

  @Override
  public Loop loop() {
    return home.loop;
  }

  @Override
  public Caller caller() {
    return caller;
  }

  @Override
  public NodeInfo entryNode() {
    return entryNode;
  }

  @Override
  public Map<String, String> attributes() {
    return attributes;
  }

  @Override
  public void setAttribute(String name, @Nullable String value) {
    attributes = Attributes.with(attributes, name, value);
  }

  /** Takes the attributes that the client's node has sent. */
  public void setAttributes(Map<String, String> sent) {
    attributes = sent;
  }

  @Override
  public <T> @Nullable T get(Key<T> key) {
    return values == null ? null : values.get(key);
  }

  @Override
  public <T> void put(Key<T> key, @Nullable T value) {
    if (values == null) {
      values = new SessionValues();
    }
    values.put(key, value);
  }
}
