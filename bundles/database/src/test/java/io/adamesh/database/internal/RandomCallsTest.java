package io.adamesh.database.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.call.CommandCode;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class RandomCallsTest extends PeopleFixture {
  private static final int USERS = 8;

  private final long seed = Long.getLong("adamesh.seed", 1);

  @Test
  void shouldLoseNoUpdateAmongThreadsThatDeadlock() throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(USERS);
    List<Future<Integer>> results = new ArrayList<>();
    for (int user = 0; user < USERS; user++) {
      Random random = new Random(seed + user);
      results.add(threads.submit(() -> transfer(rig.client(), random)));
    }
    int stored = 0;
    for (Future<Integer> result : results) {
      stored += result.get();
    }
    threads.shutdown();
    assertThat(rig.statistic("Holds")).isZero();
    restart("");
    assertThat(LongStream.rangeClosed(1, 4).mapToInt(isn -> age(anna, isn)).sum())
        .as("seed " + seed)
        .isEqualTo(126);
    assertThat(anna.find("ID,LT.", "P000")).as("seed " + seed).hasSize(stored);
    assertThat(stored).isBetween(1, 100);
  }

  /** Moves years between people, and competes for unique IDs. Returns how many it committed. */
  private static int transfer(Client client, Random random) {
    int stored = 0;
    for (int round = 0; round < 60; round++) {
      boolean won = client.store("ID.", "%04d".formatted(random.nextInt(100))).code().equals("0");
      if (add(client, 1 + random.nextInt(4), 1) && add(client, 1 + random.nextInt(4), -1)) {
        client.commit();
        stored += won ? 1 : 0;
      } else {
        client.backOut();
      }
    }
    return stored;
  }

  private static boolean add(Client client, long isn, int years) {
    String code = client.code(client.request(CommandCode.HI, "", isn));
    assertThat(code).isIn("0", "9/9101");
    int age = age(client, isn) + years;
    if (!code.equals("0") || age < 0 || age > 99) {
      return false;
    }
    client.update(isn, "AG.", "%02d".formatted(age)).ok();
    return true;
  }

  private static int age(Client client, long isn) {
    return Integer.parseInt(client.get(isn, "AG.").text());
  }
}
