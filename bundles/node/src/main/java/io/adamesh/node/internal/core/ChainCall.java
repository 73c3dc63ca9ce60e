package io.adamesh.node.internal.core;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Architecture;
import io.adamesh.api.call.Call;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Filter;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.Problem;
import io.adamesh.api.call.ReplyBuilder;
import io.adamesh.api.call.ReplyListener;
import io.adamesh.api.call.Session;
import io.adamesh.api.call.Stage;
import io.netty.buffer.ByteBuf;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * A call and its place in the chain. A session uses one object for call after call, so routing
 * makes no garbage; a cancelled one is left to whoever still holds it, and never used again.
 */
final class ChainCall implements Call {
  private static final Failure CANCELLED = Problem.TIMED_OUT.because("the call was cancelled");

  private final NodeSession session;
  private final Message request;
  private final Message reply;
  private final ReplyListener listener;

  /** The index of the first filter: past the sender, for a filter's own call. */
  private final int first;

  private Chain chain;
  private int target;
  private long clientDatabaseId;
  private long clientPassword;
  private long clientCipherCode;

  /** The index of the filter that has the call, or that it would reach next if a target has it. */
  private int position;

  private boolean active;
  private boolean returning;
  private boolean withFilter;
  private boolean sentOwnCalls;
  private boolean translated;
  private volatile boolean cancelled;
  private int handOvers;
  private int copiedBytes;
  private @Nullable Branch branch;
  private @Nullable Failure failure;
  private int marks;
  private long fileVersion;
  private long versionAtStart;

  ChainCall(NodeSession session, Chain chain, int first, ReplyListener listener) {
    this(session, session.caller().architecture(), chain, first, listener);
  }

  private ChainCall(
      NodeSession session,
      Architecture architecture,
      Chain chain,
      int first,
      ReplyListener listener) {
    this.session = session;
    this.chain = chain;
    this.first = first;
    this.listener = listener;
    request = Message.request(architecture);
    reply = Message.reply(architecture);
  }

  /** Makes this a new call, which stands before its first filter. */
  ChainCall begin(Chain newChain, int newTarget, ByteBuf frame, int bufferCount) {
    chain = newChain;
    target = newTarget;
    clientDatabaseId = request.wrap(frame, bufferCount).get(Acbx.DATABASE_ID);
    clientPassword = request.get(Acbx.ADDITIONS_3);
    clientCipherCode = request.get(Acbx.ADDITIONS_4);
    position = first - 1;
    active = true;
    returning = false;
    sentOwnCalls = false;
    failure = null;
    marks = 0;
    fileVersion = 0;
    versionAtStart = session.node.leases().version();
    return this;
  }

  @Override
  public void proceed() {
    if (!session.loop().inLoop()) {
      session.loop().execute(this::proceed);
    } else if (returning) {
      handOver();
      goBack();
    } else {
      handOver();
      goOn();
    }
  }

  @Override
  public void answer(ByteBuf frame) {
    if (session.loop().inLoop()) {
      finish(frame, null);
    } else {
      session.loop().execute(() -> finish(frame, null));
    }
  }

  @Override
  public void fail(Failure why) {
    if (session.loop().inLoop()) {
      finish(errorReply(why), why);
    } else {
      session.loop().execute(() -> fail(why));
    }
  }

  @Override
  public void send(int to, Message own, ReplyListener onReply) {
    sentOwnCalls = true;
    int bufferCount = own.bufferCount();
    ChainCall call =
        new ChainCall(session, own.architecture(), chain, position + 1, onReply)
            .begin(chain, to, own.unwrap(), bufferCount);
    call.cancelled = cancelled || session.isClosed();
    if (position >= chain.routing) {
      // The checks at the target were made for this call, by the rules of that time.
      call.versionAtStart = versionAtStart;
    }
    call.translated = translated || chain.filters[position].stage() == Stage.TRANSLATION;
    session.sideCalls().add(call);
    Failure missing =
        call.translated ? RequiredFilters.missingAfterTranslation(session, chain) : null;
    if (missing == null) {
      call.proceed();
    } else {
      call.fail(missing);
    }
  }

  @Override
  public @Nullable Failure reserveCopies() {
    int bytes = request.frame().writerIndex();
    if (copiedBytes > 0 || bytes <= CopiedFrames.UNCOUNTED_BYTES) {
      return null;
    }
    Failure refusal = CopiedFrames.take(bytes);
    copiedBytes = refusal == null ? bytes : 0;
    return refusal;
  }

  @Override
  public boolean isTranslated() {
    return translated;
  }

  /**
   * A new error reply to this call. The request may just now hold the gateway's real DBID, or a
   * password that a filter has supplied and the client must not learn.
   */
  ByteBuf errorReply(Failure why) {
    ReplyBuilder error = new ReplyBuilder(request);
    error.control().setError(why.response(), why.subcode());
    if (!why.field().isEmpty()) {
      error.control().setText(Acbx.ERROR_FIELD, why.field());
    }
    error.control().set(Acbx.DATABASE_ID, clientDatabaseId);
    error.control().set(Acbx.ADDITIONS_3, clientPassword);
    error.control().set(Acbx.ADDITIONS_4, clientCipherCode);
    return error.build(session.loop().allocator());
  }

  /** Marks the call as one whose reply nobody will see. */
  void cancel() {
    cancelled = true;
  }

  /** Asks the filter that is holding this cancelled call to let it go. */
  void recall() {
    if (active && withFilter) {
      Filter holder = chain.filters[position];
      session.node.guarded(holder.getClass().getName(), () -> holder.onCancel(this));
    }
  }

  /** Hands the call to its target, unless it was cancelled on the way. */
  void deliver() {
    if (cancelled) {
      fail(CANCELLED);
    } else {
      session.branches.deliver(this);
    }
  }

  long versionAtStart() {
    return versionAtStart;
  }

  void runOn(@Nullable Branch runner) {
    branch = runner;
  }

  /** Changes whenever the call is handed on, which shows whether a faulty holder still has it. */
  int handOvers() {
    return handOvers;
  }

  /** Whether a filter has this ET or CL after it, or a call made for it, went to a target. */
  boolean mayHaveCommitted() {
    return withFilter
        && (returning || sentOwnCalls)
        && request.command().effect() == CommandCode.Effect.COMMITS;
  }

  /** Who has the call, for a snap. */
  String whereabouts() {
    if (withFilter) {
      return ", with filter " + chain.filters[position].getClass().getName();
    }
    return branch == null ? ", waiting" : ", with the target";
  }

  boolean passed(Stage stage) {
    return position > chain.routing && chain.has(stage);
  }

  private void handOver() {
    if (!active) {
      throw new IllegalStateException("A call was handed on after it had ended");
    }
    handOvers++;
    withFilter = false;
  }

  /**
   * The coordinator lets a call pass once its products are there. One may have come after the
   * call's chain was picked, and the call must not go round it.
   */
  private void takeInNewProducts() {
    List<Filter> registered = session.node.filters();
    if (position >= 0
        && chain.filters[position].stage() == Stage.COORDINATOR
        && !chain.source.equals(registered)) {
      chain = chain.joinedBy(registered, session);
    }
  }

  private void goOn() {
    takeInNewProducts();
    position++;
    if (cancelled
        || position == chain.filters.length
        || (position == chain.routing && !session.branches.isHere(target))) {
      deliver();
    } else {
      visit();
    }
  }

  private void finish(ByteBuf frame, @Nullable Failure why) {
    handOver();
    setReply(frame, why);
    CompletableFuture<?> caches =
        branch == null ? null : branch.beforeAnswer(this, reply.response());
    if (caches == null) {
      turnBack();
    } else {
      caches.whenCompleteAsync((any, fault) -> turnBack(), session.loop());
    }
  }

  private void turnBack() {
    Branch ran = branch;
    branch = null;
    Failure instead = ran == null ? null : ran.onAnswer(this);
    if (instead != null) {
      setReply(errorReply(instead), instead);
    }
    returning = true;
    goBack();
  }

  private void setReply(ByteBuf frame, @Nullable Failure why) {
    reply.unwrap().release();
    reply.wrap(frame, request.bufferCount());
    failure = why;
  }

  private void goBack() {
    if (--position >= first) {
      visit();
      return;
    }
    if (copiedBytes > 0) {
      CopiedFrames.giveBack(copiedBytes);
      copiedBytes = 0;
    }
    active = false;
    try {
      listener.onReply(this);
    } catch (RuntimeException | LinkageError fault) {
      session.cancel(session.node.internalFault("the receiver of a reply", fault));
    } finally {
      request.unwrap().release();
      reply.unwrap().release();
      session.recycle(this);
    }
  }

  private void visit() {
    Filter filter = chain.filters[position];
    int before = handOvers;
    withFilter = true;
    try {
      if (returning) {
        filter.onReply(this);
      } else {
        if (filter.stage() == Stage.EXIT) {
          // Nobody knows whom an exit refuses, or what it hides from whom.
          mark(MARK_CHECKED);
        }
        filter.onCall(this);
      }
    } catch (RuntimeException | LinkageError fault) {
      Failure why = session.node.internalFault(filter.getClass().getName(), fault);
      if (handOvers == before) {
        // The call may have run, and its client will not learn how: so its work must not stay.
        session.branches.backOut(target, why.cause());
        fail(mayHaveCommitted() ? Branch.inDoubt(why) : why);
      }
    }
  }

  @Override
  public Session session() {
    return session;
  }

  @Override
  public int target() {
    return target;
  }

  @Override
  public Message request() {
    return request;
  }

  @Override
  public Message reply() {
    return reply;
  }

  @Override
  public @Nullable Failure failure() {
    return failure;
  }

  @Override
  public int marks() {
    return marks;
  }

  @Override
  public void mark(int more) {
    marks |= more;
  }

  @Override
  public long fileVersion() {
    return fileVersion;
  }

  @Override
  public void setFileVersion(long version) {
    fileVersion = version;
  }

  @Override
  public boolean isCancelled() {
    return cancelled;
  }
}
