package io.adamesh.itests.wire;

import static io.adamesh.itests.wire.Bench.eventually;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Call;
import io.adamesh.api.call.Caller;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.Problem;
import io.adamesh.api.call.ReplyBuilder;
import io.adamesh.api.call.Session;
import io.adamesh.api.targets.Conversation;
import io.adamesh.api.targets.Target;
import io.adamesh.api.targets.TargetInfo;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;

/** Notes each call, and fills its record buffer with what it held, or else with zeros. */
final class FakeTarget implements Target {
  /** A call with this ISN is kept until {@link #answerSlowCall}. */
  static final int SLOW_ISN = 999_999_999;

  final List<CommandCode> commands = Collections.synchronizedList(new ArrayList<>());
  final List<Caller> callers = new CopyOnWriteArrayList<>();
  final AtomicInteger backedOut = new AtomicInteger();
  final AtomicInteger lastFrameBytes = new AtomicInteger();
  private final Queue<Call> slowCalls = new ConcurrentLinkedQueue<>();
  private final TargetInfo info;

  /** Additions 3 and 4 of the last call. */
  volatile String lastSecrets;

  /** Whether it has backed all transactions out by itself, as after TT. */
  volatile boolean timedOut;

  FakeTarget(int id) {
    this(new TargetInfo(id, /* local= */ false, /* secured= */ false));
  }

  FakeTarget(TargetInfo info) {
    this.info = info;
  }

  @Override
  public TargetInfo info() {
    return info;
  }

  @Override
  public Conversation open(Session session, Runnable onLost) {
    callers.add(session.caller());
    return new Conversation() {
      @Override
      public void submit(Call call) {
        commands.add(call.request().command());
        lastSecrets =
            new String(call.request().bytes(Acbx.ADDITIONS_3), ISO_8859_1)
                + new String(call.request().bytes(Acbx.ADDITIONS_4), ISO_8859_1);
        lastFrameBytes.set(call.request().frame().writerIndex());
        if (call.request().get(Acbx.ISN) == SLOW_ISN) {
          slowCalls.add(call);
        } else {
          answer(call);
        }
      }

      @Override
      public boolean mayHaveWork() {
        return !timedOut;
      }

      @Override
      public void close() {
        for (Call call : slowCalls) {
          if (call.session() == session && slowCalls.remove(call)) {
            call.fail(Problem.LINK_LOST.because("the conversation ended"));
          }
        }
        backedOut.incrementAndGet();
      }
    };
  }

  void awaitSlowCalls(int count) {
    eventually(() -> assertThat(slowCalls).hasSize(count));
  }

  void awaitBackOuts(int count) {
    eventually(() -> assertThat(backedOut).hasValue(count));
  }

  void answerSlowCall() {
    answer(slowCalls.remove());
  }

  private static void answer(Call call) {
    Message request = call.request();
    ReplyBuilder reply = new ReplyBuilder(request);
    int record = request.findBuffer('R', 0);
    if (record >= 0) {
      int size = (int) request.bufferSize(record);
      reply.buffer(record, ByteBuffer.wrap(Arrays.copyOf(request.bufferBytes(record), size)));
    }
    call.answer(reply.build(call.session().loop().allocator()));
  }
}
