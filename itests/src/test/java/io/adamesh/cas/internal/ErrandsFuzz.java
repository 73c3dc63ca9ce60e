package io.adamesh.cas.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.coordinator.Group.Shared;
import io.adamesh.cas.internal.engine.GroupSettings;
import io.adamesh.cas.internal.engine.Members;
import io.adamesh.itests.fuzz.FuzzTarget;
import io.adamesh.itests.fuzz.Inputs;
import io.adamesh.itests.fuzz.Refusals;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeoutException;

/**
 * The words by which a group's members agree on their text: an errand for the oldest, and then what
 * the other member answers it. Bars part the words. The version must never go back.
 */
public final class ErrandsFuzz implements FuzzTarget {
  private static final InetSocketAddress OWN = InetSocketAddress.createUnresolved("member", 1);
  private static final GroupSettings SETTINGS =
      new GroupSettings("PROD", "A", OWN, Set.of(OWN), /* tls= */ false);
  private static final Shared STORED = new Shared(3, "ours");

  /** Member A, and a member B whose answers are given. */
  private static final class Pair implements Members {
    final Replica replica = new Replica(Runnable::run);
    final Agreement oldest = new Agreement(SETTINGS, this, replica);
    final Queue<List<String>> said = new ArrayDeque<>();

    @Override
    public List<String> names() {
      return List.of("A", "B");
    }

    @Override
    public CompletableFuture<List<String>> send(
        String member, Lane lane, List<String> words, Duration patience) {
      if (member.equals("A")) {
        return CompletableFuture.completedFuture(oldest.onState(words));
      }
      return said.isEmpty()
          ? CompletableFuture.failedFuture(new TimeoutException("B is silent"))
          : CompletableFuture.completedFuture(said.remove());
    }
  }

  @Override
  public List<byte[]> seeds() {
    return Inputs.texts(
        "STATE|OFFER|4|theirs|true<~>5|digest<~>5|newer",
        "STATE|CONFLICT|words<~>3|digest<~><~>3|digest",
        "CHANGE|3|next<~>2|digest<~>3|digest<~>4|digest");
  }

  @Override
  public boolean accepts(byte[] input) {
    Pair pair = new Pair();
    pair.replica.share(STORED, state -> {}, conflict -> {});
    for (byte[] part : Inputs.parts(input)) {
      pair.said.add(part.length == 0 ? List.of() : List.of(Inputs.text(part).split("\\|", -1)));
    }
    List<String> errand = pair.said.remove();
    List<String> words = errand.stream().skip(1).toList();
    try {
      if (errand.indexOf("CHANGE") == 0) {
        pair.oldest.onChange(words);
      } else {
        pair.oldest.onState(words);
      }
      pair.oldest.compare();
      return true;
    } catch (RuntimeException refusal) {
      Refusals.checkWords(refusal);
      return false;
    } finally {
      assertThat(pair.replica.known().version()).isGreaterThanOrEqualTo(STORED.version());
    }
  }
}
