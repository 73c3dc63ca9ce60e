package io.adamesh.node.internal.sim;

import io.adamesh.api.Loop;
import io.adamesh.api.Registration;
import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Call;
import io.adamesh.api.call.Problem;
import io.adamesh.api.call.ReplyBuilder;
import io.adamesh.api.call.Session;
import io.adamesh.api.targets.Conversation;
import io.adamesh.api.targets.Target;
import io.adamesh.api.targets.TargetInfo;
import io.adamesh.api.transactions.Prepare;
import io.adamesh.api.transactions.ResourceManager;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** A target that records which calls ran and which were committed. A call is known by its ISN. */
public final class SimDatabase implements Target {
  public final List<Long> ran = new ArrayList<>();
  public final List<Long> committed = new ArrayList<>();
  public final List<Talk> open = new ArrayList<>();
  public Registration registration;

  /** How long a call takes after it has had its effect. */
  public Supplier<Duration> delay = () -> Duration.ofMillis(1);

  /** What {@code Node.announce} will find. */
  public TargetInfo info;

  private SimBranches branches;
  private ResourceManager resourceManager;

  SimDatabase(TargetInfo info) {
    this.info = info;
  }

  @Override
  public TargetInfo info() {
    return info;
  }

  /** Lets it prepare. Each half of a second phase takes {@code flush}. */
  public void keepBranchesOn(SimBranches disk, Loop loop, Supplier<Duration> flush) {
    branches = disk;
    resourceManager = disk.servedOn(loop, flush);
  }

  @Override
  public ResourceManager resourceManager() {
    return resourceManager;
  }

  @Override
  public Conversation open(Session session, Runnable onLost) {
    Talk talk = new Talk(session, onLost);
    open.add(talk);
    return talk;
  }

  /** One session's uncommitted work. */
  public final class Talk implements Conversation {
    public final Session session;
    private final Runnable onLost;
    private final List<Long> uncommitted = new ArrayList<>();
    private Call running;

    Talk(Session session, Runnable onLost) {
      this.session = session;
      this.onLost = onLost;
    }

    @Override
    public void submit(Call call) {
      if (!session.loop().inLoop() || running != null) {
        throw new AssertionError("A call came on another loop, or while one was running");
      }
      running = call;
      long isn = call.request().get(Acbx.ISN);
      ran.add(isn);
      switch (call.request().command().effect()) {
        case CHANGES -> uncommitted.add(isn);
        case COMMITS -> {
          if (Prepare.isIn(call.request())) {
            branches.prepare(Prepare.transactionOf(call.request()), uncommitted);
          } else {
            committed.addAll(uncommitted);
          }
          uncommitted.clear();
        }
        case BACKS_OUT -> uncommitted.clear();
        default -> {}
      }
      session.loop().schedule(delay.get(), this::answer);
    }

    private void answer() {
      Call call = running;
      running = null;
      if (call != null) {

        call.answer(new ReplyBuilder(call.request()).build(session.loop().allocator()));
      }
    }

    /** Acts as a gateway whose socket has broken. */
    public void breakDown() {
      session.loop().execute(onLost);
    }

    @Override
    public void close() {
      open.remove(this);
      Call call = running;
      running = null;
      if (call != null) {
        call.fail(Problem.LINK_LOST.because("closed"));
      }
    }
  }
}
