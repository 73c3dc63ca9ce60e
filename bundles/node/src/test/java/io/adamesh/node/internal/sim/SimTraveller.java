package io.adamesh.node.internal.sim;

import io.adamesh.api.Loop;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Identity;
import io.adamesh.api.call.Response;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.LongSupplier;

/**
 * A user who stores numbered records in transactions, and goes on through any node, between calls
 * or in the middle of one. After an ET without an answer it repeats the ET until it learns
 * something.
 */
public final class SimTraveller {
  public final List<Long> acknowledged = new ArrayList<>();
  public final List<Long> undone = new ArrayList<>();
  public final List<List<Long>> inDoubt = new ArrayList<>();

  /** Records that were stored through one connection, and committed through another. */
  public int carriedOver;

  private final SimNetwork network;
  private final Loop world;
  private final Random random;
  private final LongSupplier numbers;
  private final Identity identity;
  private final int target;
  private final List<Long> uncommitted = new ArrayList<>();
  private final List<SimClient> forgotten = new ArrayList<>();
  private int storedBeforeMove;
  private SimClient client;
  private SimNode node;
  private CommandCode sent;
  private long number;
  private boolean committing;
  private boolean stopped;

  /** Starts to write. {@code numbers} must give each number once. */
  public SimTraveller(SimNetwork network, int target, Random random, LongSupplier numbers) {
    this.network = network;
    this.target = target;
    this.random = random;
    this.numbers = numbers;
    world = network.time.newLoop(0);
    identity = new Identity("ANNA", "DESK", (int) numbers.getAsLong(), 0, Identity.Proof.CLAIMED);
    connect();
    step();
  }

  /** Closes every connection, and leaves the transaction open. */
  public void stop() {
    stopped = true;
    client.afterReply = outcome -> {};
    client.close();
    forgotten.forEach(SimClient::close);
    if (committing) {
      inDoubt.add(List.copyOf(uncommitted));
    } else {
      undone.addAll(uncommitted);
    }
  }

  private void connect() {
    node = network.nodes.get(random.nextInt(network.nodes.size()));
    client =
        new SimClient(
            network.time, node, node.loops.get(random.nextInt(node.loops.size())), identity);
    client.afterReply = this::onReply;
  }

  private void step() {
    if (stopped) {
      return;
    }
    if (node.hasCrashed() || random.nextInt(sent == null ? 6 : 25) == 0) {
      move();
    }
    if (sent == null) {
      committing |= random.nextInt(4) == 0;
      sent = committing ? CommandCode.ET : CommandCode.N1;
      number = numbers.getAsLong();
      client.send(target, sent, number);
    }
    world.schedule(Duration.ofMillis(20 + random.nextInt(400)), this::step);
  }

  /** The old node may not notice that its client has gone. */
  private void move() {
    client.afterReply = outcome -> {};
    if (random.nextBoolean()) {
      client.close();
    } else {
      forgotten.add(client);
    }
    sent = null;
    storedBeforeMove = uncommitted.size();
    connect();
  }

  private void onReply(SimClient.Outcome outcome) {
    if (outcome.response() == Response.OK && committing) {
      carriedOver += storedBeforeMove;
      endTransaction(acknowledged);
    } else if (outcome.response() == Response.OK) {
      uncommitted.add(number);
    } else if (outcome.response() == Response.BACKED_OUT) {
      endTransaction(undone);
    } else if (outcome.toString().equals("149/9004")) {
      inDoubt.add(List.copyOf(uncommitted));
      endTransaction(new ArrayList<>());
    }
    if (outcome.response() != Response.OK) {
      undone.add(number);
    }
    sent = null;
  }

  private void endTransaction(List<Long> fate) {
    fate.addAll(uncommitted);
    uncommitted.clear();
    storedBeforeMove = 0;
    committing = false;
  }
}
