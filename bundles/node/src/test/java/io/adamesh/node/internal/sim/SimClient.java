package io.adamesh.node.internal.sim;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.Loop;
import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Architecture;
import io.adamesh.api.call.Call;
import io.adamesh.api.call.Caller;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Identity;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.MessageCheck;
import io.adamesh.api.call.RequestBuilder;
import io.adamesh.api.driver.ClientSession;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** A client of a simulated node. */
public final class SimClient {
  public static final Identity IDENTITY =
      new Identity("ANNA", "DESK", 7, 99, Identity.Proof.ADDRESS);

  public final List<Outcome> outcomes = new ArrayList<>();
  public final Loop loop;
  public Consumer<Outcome> afterReply = outcome -> {};

  private final Scheduler scheduler;
  private ClientSession session;

  /** What a reply said. Its text is the response and subcode. */
  public record Outcome(int response, int subcode, long isn, int marks, long fileVersion) {
    @Override
    public String toString() {
      return response + "/" + subcode;
    }
  }

  public SimClient(Scheduler scheduler, SimNode node) {
    this(scheduler, node, node.loops.get(node.loops.size() - 1), false);
  }

  public SimClient(Scheduler scheduler, SimNode node, Loop loop, boolean secured) {
    this(scheduler, node, loop, IDENTITY, secured);
  }

  public SimClient(Scheduler scheduler, SimNode node, Loop loop, Identity identity) {
    this(scheduler, node, loop, identity, false);
  }

  private SimClient(
      Scheduler scheduler, SimNode node, Loop loop, Identity identity, boolean secured) {
    this.scheduler = scheduler;
    this.loop = loop;
    Caller caller = new Caller(identity, Architecture.LITTLE_ASCII, "IN", "127.0.0.1:1", secured);
    loop.execute(() -> session = node.core.openSession(loop, caller, this::onReply));
  }

  private void onReply(Call call) {
    Message reply = call.reply();
    if (!loop.inLoop() || MessageCheck.faultOf(reply) != null) {
      throw new AssertionError(
          "A reply is on another loop, or has the fault " + MessageCheck.faultOf(reply));
    }
    Outcome outcome =
        new Outcome(
            reply.response(),
            reply.subcode(),
            reply.get(Acbx.ISN),
            call.marks(),
            call.fileVersion());
    outcomes.add(outcome);
    afterReply.accept(outcome);
  }

  /** Starts a call, soon. */
  public void send(int target, RequestBuilder builder) {
    loop.execute(
        () -> {
          Message request = builder.file(target, 1).build(loop.allocator());
          session.submit(target, request.frame(), request.bufferCount());
        });
  }

  public void send(int target, CommandCode command, long isn) {
    send(target, RequestBuilder.of(command).set(Acbx.ISN, isn));
  }

  /** Makes a call, lets time pass until its reply, and returns that as response/subcode. */
  public String call(int target, RequestBuilder builder) {
    send(target, builder);
    return awaitReply();
  }

  public String call(int target, CommandCode command, long isn) {
    return call(target, RequestBuilder.of(command).set(Acbx.ISN, isn));
  }

  public String awaitReply() {
    int before = outcomes.size();
    for (int step = 0; step < 10_000 && outcomes.size() == before; step++) {
      scheduler.pass(Duration.ofMillis(10));
    }
    assertThat(outcomes).hasSize(before + 1);
    return last().toString();
  }

  public Outcome last() {
    return outcomes.get(outcomes.size() - 1);
  }

  public void setAttribute(String name, String value) {
    loop.execute(() -> session.setAttribute(name, value));
  }

  public ClientSession session() {
    return session;
  }

  public void close() {
    loop.execute(() -> session.close());
  }
}
