package io.adamesh.database.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.RequestBuilder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class RandomCallsTest extends PeopleFixture {
  private static final int USERS = 8;

  private final long seed = System.nanoTime();

  @Test
  void shouldAgreeWithAModelWhileSeveralTransactionsAreOpen() {
    Random random = new Random(seed);
    List<Client> users = List.of(anna, ben, rig.client());
    Map<Long, String> names =
        new TreeMap<>(Map.of(1L, "MILLER", 2L, "ADAMS ", 3L, "MILLER", 4L, "ZHANG "));
    // For each user, what its records were before its transaction; null for no record.
    List<Map<Long, String>> undo = List.of(new HashMap<>(), new HashMap<>(), new HashMap<>());
    for (int step = 0; step < 1500; step++) {
      int user = random.nextInt(users.size());
      Client client = users.get(user);
      Map<Long, String> own = undo.get(user);
      long isn = 1 + random.nextInt(60);
      String name = "NAME" + random.nextInt(10, 16);
      int action = random.nextInt(20);
      if (action == 0) {
        client.commit();
        own.clear();
      } else if (action == 1) {
        client.backOut();
        own.forEach((changed, before) -> names.compute(changed, (key, now) -> before));
        own.clear();
      } else if (undo.stream().noneMatch(other -> other != own && other.containsKey(isn))) {
        String before = names.get(isn);
        if (!own.containsKey(isn)) {
          own.put(isn, before);
        }
        names.put(isn, name);
        if (before == null) {
          client
              .call(client.write(CommandCode.N2, "", isn, "ID,NA.", "%04d".formatted(isn) + name))
              .ok();
        } else if (action < 8) {
          client.delete(isn).ok();
          names.remove(isn);
        } else {
          client.update(isn, "NA.", name).ok();
        }
      }
      if (step % 10 == 0) {
        compare(names, random);
      }
    }
  }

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

  private void compare(Map<Long, String> names, Random random) {
    List<Long> byName = new ArrayList<>(names.keySet());
    byName.sort(Comparator.comparing(names::get));
    boolean descending = random.nextBoolean();
    if (descending) {
      Collections.reverse(byName);
    }
    assertThat(pass(CommandCode.L3, descending ? "MD" : "MA", random))
        .as("seed " + seed)
        .isEqualTo(byName);
    assertThat(pass(CommandCode.L2, "M", random))
        .as("seed " + seed)
        .containsExactlyElementsOf(names.keySet());
  }

  private List<Long> pass(CommandCode command, String options, Random random) {
    List<Long> isns = new ArrayList<>();
    RequestBuilder next =
        anna.read(command, options, 0, "NA.")
            .set(Acbx.COMMAND_ID, "PASS")
            .set(Acbx.ADDITIONS_1, "NA")
            .set(Acbx.ISN_LOWER_LIMIT, 1 + random.nextInt(12))
            .output('M', 1000);
    for (Reply reply = anna.call(next); !reply.code().equals("3"); reply = anna.call(next)) {
      reply.fetched().forEach(isn -> isns.add((long) isn));
      next.control().setBytes(Acbx.ADDITIONS_1, reply.message().bytes(Acbx.ADDITIONS_1));
    }
    return isns;
  }
}
