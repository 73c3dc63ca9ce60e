package io.adamesh.database.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.RequestBuilder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Random calls of several users against a model. -Dadamesh.seed=n gives other calls. */
class ModelTest {
  private static final int USERS = 4;
  private static final int STEPS = Integer.getInteger("adamesh.steps", 5000);

  @TempDir Path folder;
  private final long seed = Long.getLong("adamesh.seed", 1);
  private final Random random = new Random(seed);
  private final Model model = new Model();
  private final ModelReads reads = new ModelReads(model.records, random);
  private final Client[] clients = new Client[USERS];
  private final Set<String> responses = new HashSet<>();
  private Rig rig;

  @AfterEach
  void closeDatabase() {
    rig.close();
  }

  @Test
  void shouldAgreeWithTheModel() {
    Rig.write(folder, "model.fdt", Person.FDT);
    open();
    for (int step = 0; step < STEPS; step++) {
      try {
        step(random.nextInt(USERS));
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError("seed " + seed + ", step " + step + ": " + e.getMessage(), e);
      }
    }
    restart();
    reads.physical(clients[0]);
    assertThat(responses).containsExactlyInAnyOrder("0", "98", "113", "145");
  }

  private void step(int user) {
    Client client = clients[user];
    long isn = anyIsn();
    switch (random.nextInt(20)) {
      case 0, 1 -> store(user, CommandCode.N1, model.nextIsn());
      case 2 -> store(user, CommandCode.N2, isn);
      case 3, 4, 5, 6 -> update(user, isn);
      case 7, 8 ->
          expect(
              user, client.request(CommandCode.E1, "R", isn), model.change(user, isn, old -> null));
      case 9 -> hold(user, isn);
      case 10, 11 -> end(user);
      case 12, 13 -> reads.byIsn(client, isn);
      case 14 -> reads.physical(client);
      case 15 -> reads.logical(client);
      case 16 -> reads.values(client);
      default -> reads.search(client);
    }
    assertThat(rig.statistic("Holds")).isEqualTo(model.holds());
  }

  private void store(int user, CommandCode command, long isn) {
    Person person = new Person(Map.of());
    StringBuilder text = new StringBuilder();
    for (String field : Person.FIELDS) {
      List<String> values = values(field);
      person = person.with(field, values);
      values.forEach(text::append);
    }
    long given = command == CommandCode.N1 ? 0 : isn;
    String expected = model.store(user, isn, person);
    Reply reply =
        expect(
            user,
            clients[user].write(command, "R", given, Person.FORMAT, text.toString()),
            expected);
    if (expected.equals("0")) {
      assertThat(reply.isn()).isEqualTo(isn);
    }
  }

  private void update(int user, long isn) {
    String field = reads.pick(Person.FIELDS);
    List<String> values = values(field);
    String format = field + (Person.isList(field) ? "1-3." : ".");
    expect(
        user,
        clients[user].write(CommandCode.A1, "RH", isn, format, String.join("", values)),
        model.change(user, isn, old -> old.with(field, values)));
  }

  private void hold(int user, long isn) {
    Client client = clients[user];
    switch (random.nextInt(3)) {
      case 0 -> expect(user, client.request(CommandCode.HI, "R", isn), model.hold(user, isn));
      case 1 -> expect(user, client.read(CommandCode.L4, "R", isn, "ID."), model.hold(user, isn));
      default -> expect(user, client.request(CommandCode.RI, "", isn), model.release(user, isn));
    }
  }

  private void end(int user) {
    int percent = random.nextInt(100);
    if (percent < 65) {
      clients[user].commit();
      model.commit(user);
    } else if (percent < 90) {
      clients[user].backOut();
      model.backOut(user);
    } else if (percent < 98) {
      clients[user].conversation.close();
      model.backOut(user);
      rig.awaitStatistic("Holds", model.holds());
      clients[user] = rig.client();
    } else {
      restart();
    }
  }

  private Reply expect(int user, RequestBuilder request, String response) {
    Reply reply = clients[user].call(request);
    assertThat(reply.code()).as("%s", reply.message().command()).isEqualTo(response);
    responses.add(response);
    return reply;
  }

  private long anyIsn() {
    return model.records.isEmpty() || random.nextInt(4) == 0
        ? 1 + random.nextLong(model.nextIsn() + 2)
        : reads.pick(new ArrayList<>(model.records.keySet()));
  }

  private List<String> values(String field) {
    boolean mayBeEmpty = !field.equals("ID") && !field.equals("AG");
    return Stream.generate(
            () -> mayBeEmpty && random.nextInt(3) == 0 ? Person.BLANK : reads.value(field))
        .limit(Person.isList(field) ? Person.PLACES : 1)
        .toList();
  }

  private void restart() {
    rig.close();
    model.restart();
    open();
  }

  private void open() {
    rig = new Rig(folder, "DATABASE 12\nFILE 12.1 FDT=model.fdt");
    assertThat(rig.problems()).isEmpty();
    for (int user = 0; user < USERS; user++) {
      clients[user] = rig.client();
    }
  }
}
