package io.adamesh.jmh;

import io.adamesh.api.NodeInfo;
import io.adamesh.api.call.Call;
import io.adamesh.api.call.Caller;
import io.adamesh.api.call.Filter;
import io.adamesh.api.call.Identity;
import io.adamesh.api.call.Response;
import io.adamesh.api.call.Session;
import io.adamesh.api.call.Stage;
import io.adamesh.api.driver.ClientSession;
import io.adamesh.api.targets.Conversation;
import io.adamesh.api.targets.Target;
import io.adamesh.api.targets.TargetInfo;
import io.adamesh.node.internal.core.Limits;
import io.adamesh.node.internal.core.NodeCore;
import io.adamesh.node.internal.timing.Meters;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** A call through admission, the filters and routing to a target that answers at once, and back. */
public class FilterChain extends Micro {
  private static final Duration MINUTE = Duration.ofMinutes(1);
  private static final Limits LIMITS =
      new Limits(MINUTE, MINUTE, MINUTE, 2000, Long.MAX_VALUE, 1 << 20, 1, false, 4, "");

  /** Each passes the call and the reply on. */
  @Param({"0", "8"})
  public int filters;

  /** METRICS and DIGESTS. */
  @Param({"false", "true"})
  public boolean timed;

  private final BenchLoop loop = new BenchLoop();
  private final NodeCore node =
      new NodeCore(
          new NodeInfo("BENCH", 1, 1),
          List.of(loop),
          () -> LIMITS,
          Clock.systemUTC(),
          (id, text) -> {});
  private final ClientSession session =
      node.openSession(
          loop,
          new Caller(
              new Identity("USER", "HOST", 1, 1, Identity.Proof.CLAIMED),
              request.architecture(),
              "LINK",
              "127.0.0.1:1",
              /* secured= */ false),
          call -> response = call.reply().response());
  private int response;

  private record Passing(Stage stage) implements Filter {
    @Override
    public void onCall(Call call) {
      call.proceed();
    }
  }

  private final class Answering implements Target, Conversation {
    @Override
    public TargetInfo info() {
      return new TargetInfo(DATABASE, /* local= */ false, /* secured= */ false);
    }

    @Override
    public Conversation open(Session client, Runnable onLost) {
      return this;
    }

    @Override
    public void submit(Call call) {
      call.answer(replyFrame.retain());
    }

    @Override
    public void close() {}
  }

  @Setup
  public void start() {
    node.addTarget(new Answering());
    node.meters().set(new Meters.Settings(timed, timed, 0));
    for (int index = 0; index < filters; index++) {
      node.addFilter(new Passing(index % 2 == 0 ? Stage.COORDINATOR : Stage.CONVERSION));
    }
  }

  @Benchmark
  public void call() {
    response = -1;
    session.submit(DATABASE, request.frame().retain(), request.bufferCount());
    require(response == Response.OK, "the response");
  }
}
