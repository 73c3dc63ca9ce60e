package io.adamesh.node.internal.console;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.cache.Lease;
import io.adamesh.api.operator.CommandException;
import io.adamesh.api.transactions.ResourceManager;
import io.adamesh.deck.Deck;
import io.adamesh.itests.fuzz.FuzzTarget;
import io.adamesh.itests.fuzz.Inputs;
import io.adamesh.itests.fuzz.Refusals;
import io.adamesh.node.internal.SteppedNode;
import io.adamesh.node.internal.mesh.Parrot;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/**
 * What another node answers to EXPLAIN, PROBE, the map, a manager or a cache: who asks, and the
 * answer.
 */
public final class AnswersFuzz implements FuzzTarget {
  private final Deck deck = SteppedNode.deck("ADARUN TARGETID=1\nNODE OWN");

  @Override
  public List<byte[]> seeds() {
    return Inputs.texts(
        "explain<~>\0\5OTHER\0\2\0\3one\0\3two\0\0\0\15\0\13\0\1\0\2\0",
        "probe<~>\0\0031.2",
        "links<~>\0\5OTHER\0\4LINK\0\4TCPI\0\3OWN\0\4OPEN\0\0011\0\0012",
        "branches<~>\0\2T1\0\10PREPARED" + "\0".repeat(7) + "\7",
        "complete<~>\1",
        "lease<~>" + ("\0".repeat(7) + "\1").repeat(3) + "\1");
  }

  @Override
  public boolean accepts(byte[] input) {
    SteppedNode node = new SteppedNode(deck, 12);
    Parrot other = new Parrot(node, Inputs.part(input, 1));
    node.loop.runTasksAtOnce();
    try {
      return understands(node, Inputs.text(Inputs.part(input, 0)));
    } catch (CommandException | CompletionException refusal) {
      Refusals.checkWords(refusal);
      return false;
    } finally {
      other.close("the input is over");
      node.finish();
    }
  }

  private static boolean understands(SteppedNode node, String asker) {
    ResourceManager database = node.core.transactions().resourceManager(13);
    return switch (asker) {
      case "explain" -> {
        List<String> lines = new Explain(node.core, node.mesh).command().handler().run("13.11");
        lines.forEach(Refusals::checkWords);
        yield lines.stream().anyMatch(line -> line.startsWith("AMH0171I: 2 "));
      }
      case "probe" -> {
        BundleVersion self = new BundleVersion("node", "1", Instant.EPOCH);
        yield !new NodeProbes(node.core, node.mesh, self)
            .commands()
            .get(0)
            .handler()
            .run("OTHER")
            .isEmpty();
      }
      case "links" ->
          new LinkMap(node.core, node.mesh).report().source().rows("").findAny().isPresent();
      case "branches" -> {
        List<ResourceManager.Branch> branches = outcomeOf(database.branches());
        assertThat(branches).noneMatch(branch -> branch.age().isNegative());
        yield true;
      }
      case "complete" ->
          outcomeOf(database.complete("T1", /* commit= */ true, /* forced= */ false));
      case "lease" -> {
        Lease lease = node.core.leases().on(13, 11);
        lease.use();
        node.loop.pass(Duration.ofSeconds(1));
        yield lease.isKnown();
      }
      default -> false;
    };
  }

  private static <T> T outcomeOf(CompletableFuture<T> result) {
    assertThat(result).isDone();
    return result.join();
  }
}
