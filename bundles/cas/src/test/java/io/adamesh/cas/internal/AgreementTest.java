package io.adamesh.cas.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.adamesh.api.coordinator.Group.Shared;
import io.adamesh.cas.internal.engine.GroupSettings;
import io.adamesh.cas.internal.engine.Members;
import io.adamesh.cas.internal.engine.Note;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeoutException;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Three members whose engines have not noticed that some of them cannot reach each other. */
class AgreementTest {
  private static final List<String> NAMES = List.of("A", "B", "C");

  private final Map<String, Replica> replicas = new HashMap<>();
  private final Map<String, Agreement> agreements = new HashMap<>();
  private final List<String> conflicts = new ArrayList<>();
  private BiPredicate<String, String> reaches = (from, to) -> true;
  private Function<String, List<String>> view = member -> NAMES;
  private String garbled = "";

  AgreementTest() {
    Set<InetSocketAddress> addresses =
        Stream.of(1, 2, 3)
            .map(port -> InetSocketAddress.createUnresolved("member", port))
            .collect(Collectors.toSet());
    for (String name : NAMES) {
      replicas.put(name, new Replica(Runnable::run));
      agreements.put(
          name,
          new Agreement(
              new GroupSettings("PROD", name, addresses.iterator().next(), addresses, false),
              membersOf(name),
              replicas.get(name)));
    }
  }

  private Members membersOf(String self) {
    return new Members() {
      @Override
      public List<String> names() {
        return view.apply(self);
      }

      @Override
      public CompletableFuture<List<String>> send(
          String member, Lane lane, List<String> words, Duration patience) {
        if (member.equals(garbled)) {
          return CompletableFuture.completedFuture(List.of("?"));
        }
        Agreement other = agreements.get(member);
        return member.equals(self) || reaches.test(self, member)
            ? CompletableFuture.completedFuture(words)
                .thenApply(lane == Lane.CHANGE ? other::onChange : other::onState)
            : CompletableFuture.failedFuture(new TimeoutException());
      }
    };
  }

  private void assertAllHave(Shared state) {
    assertThat(replicas.values()).extracting(Replica::known).containsOnly(state);
  }

  @Test
  void shouldKeepTheTextThatMostMembersHaveAndTellAll() {
    NAMES.forEach(
        name ->
            replicas
                .get(name)
                .share(
                    new Shared(2, name.equals("A") ? "few" : "most"), state -> {}, conflicts::add));
    agreements.get("A").compare();
    agreements.get("A").compare();
    assertAllHave(new Shared(2, "most"));
    assertThat(conflicts).hasSize(3);
  }

  @Test
  void shouldGoOnWithoutAMemberWhoseAnswersCannotBeRead() {
    garbled = "C";

    assertThat(agreements.get("A").replace(0, "text").join()).isEqualTo(new Shared(1, "text"));
    assertThat(replicas.get("B").known()).isEqualTo(new Shared(1, "text"));
  }

  @Test
  void shouldSayWhyAnErrandCannotBeRead() {
    assertThatThrownBy(() -> agreements.get("A").onState(List.of("OFFER", "1", "text")))
        .hasMessage("a member's message cannot be read: it is cut short");
    assertThatThrownBy(() -> agreements.get("A").onChange(List.of("-1", "text")))
        .hasMessage("a member's message cannot be read: its version is no number");
    assertThatThrownBy(() -> Note.taken(new byte[15], 1))
        .hasMessage("its entry cannot be read: it is cut short");
    assertAllHave(new Shared(0, ""));
  }

  @Test
  void shouldChangeNothingOnTheSmallerSideOfASplit() {
    reaches = (from, to) -> !from.equals("A") && !to.equals("A");
    assertThatThrownBy(() -> agreements.get("A").replace(0, "alone").join())
        .hasMessageContaining("no majority");
    view = member -> member.equals("A") ? NAMES : List.of("B", "C");
    agreements.get("C").replace(0, "together").join();
    reaches = (from, to) -> true;
    agreements.get("A").compare();
    assertAllHave(new Shared(1, "together"));
  }

  @Test
  void shouldNeverAcceptTwoChangesOfOneVersion() {
    long seed = 7;
    Random random = new Random(seed);
    reaches = (from, to) -> random.nextInt(4) > 0;
    view =
        member ->
            Stream.concat(NAMES.stream().skip(random.nextInt(3)), Stream.of(member))
                .distinct()
                .toList();
    List<Long> accepted = new ArrayList<>();
    for (int round = 0; round < 2000; round++) {
      String name = NAMES.get(random.nextInt(3));
      agreements
          .get(name)
          .replace(replicas.get(name).known().version(), "text " + round)
          .thenAccept(state -> accepted.add(state.version()));
    }
    assertThat(accepted)
        .as("seed %d", seed)
        .hasSizeGreaterThan(100)
        .doesNotHaveDuplicates()
        .isSorted();
  }
}
