package io.adamesh.node.internal.sim;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Response;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.LongSupplier;

/**
 * A user whose transactions span two databases. It ends its session after a failure, and often
 * while they are prepared.
 */
public final class SimTeller {
  public final SimNode node;
  public final List<SimTransfer> transfers = new ArrayList<>();
  public final List<SimClient.Outcome> failures = new ArrayList<>();

  private final Scheduler time;
  private final SimManager manager;
  private final Random random;
  private final LongSupplier numbers;
  private final List<SimBranches> disks;
  private SimClient client;
  private boolean stopping;
  private boolean stopped;

  /** Starts to work. The first of the disks is that of target 1. */
  public SimTeller(
      Scheduler time,
      SimManager manager,
      List<SimBranches> disks,
      Random random,
      LongSupplier numbers) {
    this.time = time;
    this.manager = manager;
    this.disks = disks;
    this.random = random;
    this.numbers = numbers;
    node = manager.node;
    begin();
  }

  /** Ends the session after the running transaction. */
  public void stop() {
    stopping = true;
  }

  public boolean hasStopped() {
    return stopped;
  }

  private void begin() {
    if (stopping) {
      endSession();
      stopped = true;
      return;
    }
    if (client == null) {
      client = new SimClient(time, node, node.loops.get(random.nextInt(node.loops.size())), false);
    }
    SimTransfer transfer = manager.begin();
    transfers.add(transfer);
    int one = random.nextInt(disks.size());
    int other = (one + 1 + random.nextInt(disks.size() - 1)) % disks.size();
    store(transfer, 1 + one, () -> store(transfer, 1 + other, () -> prepare(transfer, 1 + one)));
  }

  private void store(SimTransfer transfer, int target, Runnable next) {
    long number = numbers.getAsLong();
    transfer.records.put(target, number);
    call(transfer, target, CommandCode.N1, number, next);
  }

  private void prepare(SimTransfer transfer, int target) {
    call(
        transfer,
        target,
        CommandCode.ET,
        transfer.number,
        () -> {
          if (random.nextInt(3) == 0) {
            endSession();
          }
          soon(() -> decide(transfer));
        });
  }

  private void decide(SimTransfer transfer) {
    transfer.records.forEach(
        (target, record) ->
            assertThat(disks.get(target - 1).prepared.get(transfer.id()))
                .as("what database %d keeps prepared of %s", target, transfer)
                .containsExactly(record));
    manager.decide(transfer, /* commit= */ transfers.size() % 5 != 0);
    soon(this::begin);
  }

  private void call(
      SimTransfer transfer, int target, CommandCode command, long number, Runnable next) {
    client.afterReply =
        outcome -> {
          if (outcome.response() == Response.OK) {
            soon(next);
          } else {
            failures.add(outcome);
            endSession();
            manager.decide(transfer, /* commit= */ false);
            soon(this::begin);
          }
        };
    client.send(target, command, number);
  }

  private void endSession() {
    if (client != null) {
      client.close();
      client = null;
    }
  }

  private void soon(Runnable step) {
    node.loops.get(0).schedule(Duration.ofMillis(random.nextInt(600)), step);
  }
}
