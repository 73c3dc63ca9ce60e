package io.adamesh.node.internal.sim;

import io.adamesh.api.Loop;
import io.adamesh.api.Registration;
import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Call;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Filter;
import io.adamesh.api.call.Problem;
import io.adamesh.api.call.ReplyBuilder;
import io.adamesh.api.call.RequestBuilder;
import io.adamesh.api.call.Response;
import io.adamesh.api.call.Stage;
import io.adamesh.api.transactions.Prepare;
import io.adamesh.api.transactions.ResourceManager;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;

/**
 * The least of a transaction manager, to drive the node's side of two-phase commit. Like the real
 * one, it logs only a decision to commit, drops that once each database has confirmed it, and backs
 * out whatever else it finds.
 */
public final class SimManager implements Filter {

  private static final Duration RECOVERY_PAUSE = Duration.ofSeconds(7);

  final SimNode node;

  private final Loop loop;
  private final int databases;
  private final Map<String, Set<Integer>> log;
  private final LongSupplier numbers;
  private final Map<String, SimTransfer> undecided = new HashMap<>();
  private Registration recovering;

  /**
   * Starts to serve a node's tellers, and to recover at the targets from 1 to {@code databases}.
   *
   * @param log the targets that are yet to confirm each commit. It outlasts the node
   */
  public SimManager(
      SimNode node, int databases, Map<String, Set<Integer>> log, LongSupplier numbers) {
    this.node = node;
    this.databases = databases;
    this.log = log;
    this.numbers = numbers;
    loop = node.loops.get(0);
    node.core.addFilter(this);
    recovering = loop.schedule(RECOVERY_PAUSE, this::recover);
  }

  public void stopRecovery() {
    recovering.close();
  }

  SimTransfer begin() {
    SimTransfer transfer = new SimTransfer(numbers.getAsLong());
    undecided.put(transfer.id(), transfer);
    return transfer;
  }

  void decide(SimTransfer transfer, boolean commit) {
    undecided.remove(transfer.id());
    transfer.committed = commit;
    if (commit) {
      log.put(transfer.id(), new TreeSet<>(transfer.records.keySet()));
    }
    transfer.records.keySet().forEach(target -> complete(transfer.id(), target, commit));
  }

  @Override
  public Stage stage() {
    return Stage.TRANSACTION;
  }

  /**
   * A teller's ET stands for the first phase alone, so that it can end its session before the
   * second.
   */
  @Override
  public void onCall(Call call) {
    SimTransfer transfer = undecided.get("T" + call.request().get(Acbx.ISN));
    if (transfer == null) {
      call.proceed();
      return;
    }
    for (int target : transfer.records.keySet()) {
      RequestBuilder commit =
          RequestBuilder.of(CommandCode.ET).file(target, 0).set(Acbx.ISN, numbers.getAsLong());
      call.send(
          target,
          Prepare.mark(commit, transfer.id()).build(call.session().loop().allocator()),
          done -> onVote(call, transfer, target, done.reply().response()));
    }
  }

  private static void onVote(Call call, SimTransfer transfer, int target, int response) {
    if (transfer.votes.put(target, response) != null) {
      throw new AssertionError("A prepare of " + transfer + " was answered twice");
    }
    if (transfer.votes.size() < transfer.records.size()) {
      return;
    }
    if (transfer.votes.values().stream().allMatch(vote -> vote == Response.OK)) {
      call.answer(new ReplyBuilder(call.request()).build(call.session().loop().allocator()));
    } else {
      call.fail(Problem.COMMIT_FAILED.because("a database did not prepare"));
    }
  }

  private void recover() {
    log.forEach(
        (id, targets) -> targets.forEach(target -> complete(id, target, /* commit= */ true)));
    IntStream.rangeClosed(1, databases).forEach(this::backOutUnknown);
    recovering = loop.schedule(RECOVERY_PAUSE, this::recover);
  }

  private void backOutUnknown(int target) {
    database(target)
        .branches()
        .thenAcceptAsync(
            branches ->
                branches.stream()
                    .map(ResourceManager.Branch::transaction)
                    .filter(id -> !undecided.containsKey(id) && !log.containsKey(id))
                    .forEach(id -> complete(id, target, /* commit= */ false)),
            loop);
  }

  private void complete(String id, int target, boolean commit) {
    database(target)
        .complete(id, commit, /* forced= */ false)
        .thenAcceptAsync(
            committed -> {
              Set<Integer> unconfirmed = log.get(id);
              if (committed
                  && unconfirmed != null
                  && unconfirmed.remove(target)
                  && unconfirmed.isEmpty()) {
                log.remove(id);
              }
            },
            loop);
  }

  private ResourceManager database(int target) {
    return node.core.transactions().resourceManager(target);
  }
}
