package io.adamesh.node.internal.sim;

import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Response;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.LongSupplier;

/**
 * A user who stores numbered records in transactions, now and then starts a new session, and notes
 * what was said of each call. A call's number is its ISN.
 */
public final class SimWriter {
  private static final String COMMIT_IN_DOUBT = "149/9004";

  public final SimNode node;
  public final List<Long> succeeded = new ArrayList<>();
  public final List<Long> acknowledged = new ArrayList<>();
  public final List<Long> undone = new ArrayList<>();
  public final List<Long> saidNotToHaveRun = new ArrayList<>();

  /** Transactions that may or may not have been committed. */
  public final List<List<Long>> inDoubt = new ArrayList<>();

  public final List<SimClient.Outcome> failures = new ArrayList<>();

  private final Scheduler time;
  private final Random random;
  private final LongSupplier numbers;
  private final int target;
  private final List<Long> uncommitted = new ArrayList<>();
  private SimClient client;
  private CommandCode sent;
  private long number;
  private long sentNanos;
  private boolean stopping;

  /** Starts to write. {@code numbers} must give each number once. */
  public SimWriter(Scheduler time, SimNode node, int target, Random random, LongSupplier numbers) {
    this.time = time;
    this.node = node;
    this.target = target;
    this.random = random;
    this.numbers = numbers;
    openSession();
    next();
  }

  public boolean awaitsReply() {
    return sent != null;
  }

  /** Ends the session after the running call, with its transaction open. */
  public void stop() {
    stopping = true;
  }

  /** Notes what the crash of its node means for its transaction. */
  public void onCrash() {
    if (sent == CommandCode.ET) {
      doubt();
    } else {
      if (sent != null) {
        uncommitted.add(number);
      }
      endTransaction(undone);
    }
  }

  private void openSession() {
    client = new SimClient(time, node, node.loops.get(random.nextInt(node.loops.size())), false);
    client.afterReply = this::onReply;
  }

  private void next() {
    if (stopping || random.nextInt(12) == 0) {
      client.close();
      endTransaction(undone);
      if (stopping) {
        return;
      }
      openSession();
    }
    int choice = random.nextInt(20);
    sent = choice == 0 ? CommandCode.BT : choice < 7 ? CommandCode.ET : CommandCode.N1;
    number = numbers.getAsLong();
    sentNanos = client.loop.nanoTime();
    client.send(target, sent, number);
  }

  private void onReply(SimClient.Outcome outcome) {
    if (sent == null || outcome.isn() != number) {
      throw new AssertionError("Call " + number + " got a reply to call " + outcome.isn());
    }
    if (client.loop.nanoTime() - sentNanos > node.replyTime.toNanos()) {
      throw new AssertionError("Call " + number + " was unanswered after REPLYTIM");
    }
    if (outcome.response() == Response.OK) {
      onSuccess();
    } else {
      onFailure(outcome);
    }
    sent = null;
    client.loop.schedule(Duration.ofMillis(random.nextInt(600)), this::next);
  }

  private void onSuccess() {
    succeeded.add(number);
    switch (sent) {
      case ET -> endTransaction(acknowledged);
      case BT -> endTransaction(undone);
      default -> uncommitted.add(number);
    }
  }

  private void onFailure(SimClient.Outcome outcome) {
    failures.add(outcome);
    undone.add(number);
    if (outcome.response() == Response.BACKED_OUT) {
      endTransaction(undone);
    } else if (outcome.response() == Response.UNREACHABLE) {
      saidNotToHaveRun.add(number);
    } else if (outcome.toString().equals(COMMIT_IN_DOUBT)) {
      doubt();
    }
  }

  private void doubt() {
    inDoubt.add(List.copyOf(uncommitted));
    uncommitted.clear();
  }

  private void endTransaction(List<Long> fate) {
    fate.addAll(uncommitted);
    uncommitted.clear();
  }
}
