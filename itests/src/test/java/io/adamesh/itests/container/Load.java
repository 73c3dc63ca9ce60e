package io.adamesh.itests.container;

import static io.adamesh.itests.process.NodeProcess.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.itests.support.Client;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;

/** Users who call until they are closed, and then fail the test if any call went wrong. */
final class Load implements AutoCloseable {
  private static final int RECORDS_A_TRANSACTION = 3;
  private static final int ROUNDS_OF_PROGRESS = 10;

  /** Keeps users from taking all cores, and those who connect anew from using up the ports. */
  private static final Duration THINKING = Duration.ofMillis(5);

  /** Staff numbers are unique in the file, so a store that ran twice gets response 198. */
  private static final AtomicInteger NUMBERS = new AtomicInteger();

  private final List<User> users = new ArrayList<>();
  private final AtomicReference<Throwable> firstFault = new AtomicReference<>();
  private volatile boolean closed;

  private record User(Thread thread, AtomicInteger rounds) {}

  private interface Round {
    void play() throws IOException;
  }

  /** Adds users who store records in transactions, and read them back. */
  Load writers(int count, int port, int database) throws IOException {
    for (int i = 0; i < count; i++) {
      var client = new Client(port, database);
      start(() -> transact(client), client);
    }
    return this;
  }

  /** Adds a user who connects for each call. */
  Load visitor(int port, int database) {
    start(
        () -> {
          try (var client = new Client(port, database)) {
            assertThat(client.staffNumber(1)).isEqualTo(Client.FIRST_STAFF_NUMBER);
          }
        },
        () -> {});
    return this;
  }

  /** Adds a user of the example driver. */
  Load textReader(int port, int database) throws IOException {
    var client = new TextClient(port);
    start(
        () ->
            assertThat(client.ask(database + ".11 1 AA."))
                .isEqualTo("OK " + Client.FIRST_STAFF_NUMBER),
        client);
    return this;
  }

  /** Waits until each user has done some more rounds. */
  void awaitProgress() {
    users.forEach(user -> user.rounds().set(0));
    eventually()
        .until(
            () ->
                firstFault.get() != null
                    || users.stream().allMatch(user -> user.rounds().get() >= ROUNDS_OF_PROGRESS));
    requireNoFault();
  }

  @Override
  public void close() throws InterruptedException {
    closed = true;
    for (User user : users) {
      // The clients' own timeouts bound this.
      user.thread().join();
    }
    requireNoFault();
  }

  private void requireNoFault() {
    if (firstFault.get() != null) {
      throw new AssertionError("A call was lost: " + firstFault.get(), firstFault.get());
    }
  }

  private void start(Round round, AutoCloseable connection) {
    var rounds = new AtomicInteger();
    var thread =
        new Thread(
            () -> {
              try (connection) {
                while (!closed) {
                  round.play();
                  rounds.incrementAndGet();
                  LockSupport.parkNanos(THINKING.toNanos());
                }
              } catch (Exception | AssertionError fault) {
                firstFault.compareAndSet(null, fault);
              }
            },
            "load");
    users.add(new User(thread, rounds));
    thread.start();
  }

  private static void transact(Client client) throws IOException {
    Map<Long, String> stored = new LinkedHashMap<>();
    for (int i = 0; i < RECORDS_A_TRANSACTION; i++) {
      String number = "L%07d".formatted(NUMBERS.incrementAndGet());
      stored.put(client.store(number), number);
    }
    client.commit();
    for (var record : stored.entrySet()) {
      assertThat(client.staffNumber(record.getKey())).isEqualTo(record.getValue());
    }
  }
}
