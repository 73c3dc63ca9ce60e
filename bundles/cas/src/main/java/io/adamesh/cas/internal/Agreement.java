package io.adamesh.cas.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.adamesh.api.coordinator.Group.Shared;
import io.adamesh.cas.internal.Replica.Head;
import io.adamesh.cas.internal.engine.GroupSettings;
import io.adamesh.cas.internal.engine.Members;
import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;

/**
 * Keeps the members' {@link Replica}s alike. The oldest member compares them and makes each change,
 * but only while a majority answers. Since a replica takes one text for each version, at most one
 * side of a split can have a change accepted.
 */
final class Agreement {
  private static final Duration HEAD_PATIENCE = Duration.ofMillis(1500);
  private static final Duration TEXT_PATIENCE = Duration.ofSeconds(8);
  private static final Duration CHANGE_PATIENCE = Duration.ofSeconds(20);
  private static final int MOST_BYTES = 16 << 20;

  private final GroupSettings settings;
  private final Members members;
  private final Replica replica;
  private final Lock leading = new ReentrantLock(/* fair= */ true);

  Agreement(GroupSettings settings, Members members, Replica replica) {
    this.settings = settings;
    this.members = members;
    this.replica = replica;
  }

  CompletableFuture<Shared> replace(long expectedVersion, String text) {
    List<String> names = members.names();
    if (text.length() > MOST_BYTES || text.getBytes(UTF_8).length > MOST_BYTES) {
      return CompletableFuture.failedFuture(
          new IllegalStateException("the members share at most 16 MiB"));
    }
    if (names.size() < settings.majority()) {
      return CompletableFuture.failedFuture(noMajority(names.size()));
    }
    return members
        .send(
            names.get(0),
            Members.Lane.CHANGE,
            List.of(Long.toString(expectedVersion), text),
            CHANGE_PATIENCE)
        .thenApply(done -> new Shared(expectedVersion + 1, text));
  }

  /** Makes a change that a member has asked for. It waits for the others. */
  List<String> onChange(List<String> words) {
    Shared next = new Shared(Words.version(words, 0) + 1, Words.text(words, 1));
    leading.lock();
    try {
      Map<String, Head> heads = heads();
      if (heads.size() < settings.majority()) {
        throw noMajority(heads.size());
      }
      long version = level(heads).version();
      if (version != next.version() - 1) {
        throw new IllegalStateException(
            "group "
                + settings.name()
                + " is at version "
                + version
                + ", and the change was made from version "
                + (next.version() - 1));
      }
      Head wanted = new Head(next.version(), Digests.of(next.text()));
      long took =
          offer(heads.keySet(), next, /* settlesConflict= */ false).values().stream()
              .filter(wanted::equals)
              .count();
      if (took < settings.majority()) {
        throw new IllegalStateException(
            "only "
                + took
                + " members of group "
                + settings.name()
                + " confirmed the change, which is no majority; it may still take effect");
      }
      return List.of();
    } finally {
      leading.unlock();
    }
  }

  /** Answers the oldest member about this one's replica. */
  List<String> onState(List<String> words) {
    return switch (Words.text(words, 0)) {
      case "HEAD" -> replica.head().words();
      case "TEXT" -> {
        Shared known = replica.known();
        yield List.of(Long.toString(known.version()), known.text());
      }
      case "OFFER" ->
          replica
              .offer(
                  new Shared(Words.version(words, 1), Words.text(words, 2)),
                  Boolean.parseBoolean(Words.text(words, 3)))
              .words();
      case "CONFLICT" -> {
        replica.onConflict(Words.text(words, 1));
        yield List.of();
      }
      default ->
          throw new IllegalArgumentException(
              "member " + settings.node() + " does not know the errand " + words.get(0));
    };
  }

  /**
   * Brings members up to date that have joined or come back, if this one is the oldest. It waits
   * for them.
   */
  void compare() {
    if (members.names().indexOf(settings.node()) != 0) {
      return;
    }
    leading.lock();
    try {
      Map<String, Head> heads = heads();
      if (!heads.isEmpty()) {
        level(heads);
      }
    } finally {
      leading.unlock();
    }
  }

  /**
   * Gives all the highest version. Of several texts, the one that most members have wins, and then
   * the oldest member's.
   */
  private Head level(Map<String, Head> heads) {
    String source =
        Collections.max(
            heads.keySet(),
            Comparator.<String>comparingLong(name -> requireNonNull(heads.get(name)).version())
                .thenComparingInt(name -> Collections.frequency(heads.values(), heads.get(name))));
    Head best = requireNonNull(heads.get(source));
    List<String> behind =
        heads.keySet().stream().filter(name -> !best.equals(heads.get(name))).toList();
    if (behind.isEmpty()) {
      return best;
    }
    List<String> text =
        members.send(source, Members.Lane.STATE, List.of("TEXT"), TEXT_PATIENCE).join();
    if (Words.version(text, 0) != best.version()) {
      throw new IllegalStateException(
          "group " + settings.name() + " changed while its members were compared");
    }
    List<String> losers =
        behind.stream()
            .filter(name -> requireNonNull(heads.get(name)).version() == best.version())
            .toList();
    if (!losers.isEmpty()) {
      String words =
          "members "
              + source
              + " and "
              + String.join(", ", losers)
              + " of group "
              + settings.name()
              + " had different texts under version "
              + best.version()
              + "; that of "
              + source
              + " is kept";
      askEach(heads.keySet(), List.of("CONFLICT", words), HEAD_PATIENCE, Function.identity());
    }
    Shared winner = new Shared(best.version(), Words.text(text, 1));
    offer(losers, winner, /* settlesConflict= */ true);
    offer(
        behind.stream().filter(name -> !losers.contains(name)).toList(),
        winner,
        /* settlesConflict= */ false);
    return best;
  }

  private Map<String, Head> heads() {
    return askEach(members.names(), List.of("HEAD"), HEAD_PATIENCE, Head::of);
  }

  private Map<String, Head> offer(Collection<String> to, Shared state, boolean settlesConflict) {
    return askEach(
        to,
        List.of(
            "OFFER",
            Long.toString(state.version()),
            state.text(),
            Boolean.toString(settlesConflict)),
        TEXT_PATIENCE,
        Head::of);
  }

  /** The answers of those who give one that can be read, in their order. */
  private <T> Map<String, T> askEach(
      Collection<String> names,
      List<String> words,
      Duration patience,
      Function<List<String>, T> reader) {
    Map<String, CompletableFuture<Optional<T>>> asked = new LinkedHashMap<>();
    for (String name : names) {
      asked.put(
          name,
          members
              .send(name, Members.Lane.STATE, words, patience)
              .thenApply(reader)
              .handle((answer, fault) -> Optional.ofNullable(answer)));
    }
    Map<String, T> answers = new LinkedHashMap<>();
    asked.forEach((name, answer) -> answer.join().ifPresent(given -> answers.put(name, given)));
    return answers;
  }

  private IllegalStateException noMajority(int reached) {
    return new IllegalStateException(
        "only "
            + reached
            + " of the "
            + settings.members().size()
            + " members of group "
            + settings.name()
            + " can be reached, which is no majority");
  }
}
