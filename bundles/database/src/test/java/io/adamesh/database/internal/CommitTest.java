package io.adamesh.database.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.call.Architecture;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.targets.TargetInfo;
import io.adamesh.database.internal.call.Database;
import io.adamesh.database.internal.call.DatabaseTarget;
import io.adamesh.database.internal.call.Lanes;
import io.adamesh.database.internal.call.Settings;
import io.adamesh.database.internal.call.Time;
import io.adamesh.database.internal.command.Commands;
import io.adamesh.database.internal.data.DataFile;
import io.adamesh.database.internal.data.Exits;
import io.adamesh.database.internal.load.FileSetup;
import io.adamesh.database.internal.load.FileSpec;
import io.adamesh.database.internal.security.RuleRows;
import io.adamesh.database.internal.store.Store;
import io.adamesh.database.internal.store.StoreException;
import io.adamesh.fields.Encoding;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Steps the commit thread by hand, over a store that can be made to fail. */
class CommitTest {
  @TempDir Path folder;
  private final Queue<Runnable> commitTasks = new ArrayDeque<>();
  private final List<Client> clients = new ArrayList<>();
  private final List<CompletableFuture<Reply>> commits = new ArrayList<>();
  private String failingMethod = "";
  private int flushes;
  private Store store;
  private DatabaseTarget target;

  @BeforeEach
  void queueThreeCommits() {
    Rig.people(folder, "").close();
    store = Rig.store(folder);
    FileSpec spec =
        new FileSpec(Rig.PEOPLE, folder.resolve("people.fdt"), null, false, false, 0, "test");
    List<DataFile> files =
        new FileSetup(
                store,
                List.of(spec),
                Encoding.DEFAULT,
                new Exits(),
                1,
                Rig.stub(FileSetup.Progress.class, Map.of()))
            .open();
    Duration hour = Duration.ofHours(1);
    Database database =
        new Database(
            new Settings(
                Rig.DATABASE,
                Encoding.DEFAULT,
                null,
                hour,
                hour,
                Rig.MAX_FRAME_BYTES,
                /* prepares= */ false),
            Time.SYSTEM,
            new Lanes(Runnable::run, Runnable::run, commitTasks::add, Runnable::run),
            Rig.stub(
                Store.class,
                Map.of(
                    "prepared",
                    args -> List.of(),
                    "begin",
                    args -> watched(store.begin()),
                    "keys",
                    args -> store.keys(RuleRows.SPAN, 1))),
            files,
            file -> {});
    target =
        new DatabaseTarget(
            () ->
                new DatabaseTarget.Description(
                    new TargetInfo(Rig.DATABASE, false, false), List.of(), "a fake"),
            database,
            Commands::run);
    for (int isn = 1; isn <= 3; isn++) {
      Client client = client();
      client.update(isn, "NA.", "NOVAK ").ok();
      commits.add(client.start(client.request(CommandCode.ET, "", 0)));
      clients.add(client);
    }
  }

  @AfterEach
  void closeStore() {
    store.close();
  }

  @Test
  void shouldAcknowledgeAndFreeOnlyAfterOneSharedFlush() {
    assertThat(commits).noneMatch(CompletableFuture::isDone);
    assertThat(client().canHold(1)).isFalse();
    assertThat(flush()).containsOnly("0");
    assertThat(flushes).isEqualTo(1);
    assertThat(client().canHold(1)).isTrue();
  }

  @Test
  void shouldFinishACommitWhoseUserHasLeft() {
    clients.get(0).conversation.close();
    assertThat(client().canHold(1)).isFalse();
    assertThat(flush()).containsOnly("0");
    assertThat(client().find("NA.", "NOVAK ")).containsExactly(1, 2, 3);
    assertThat(client().canHold(1)).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"write,9/9102", "commit,149/9004"})
  void shouldAcknowledgeNoneOfABatchThatFails(String method, String code) {
    failingMethod = method;
    assertThat(flush()).containsOnly(code);
    assertThat(commits.get(0).join().failure().cause()).isEqualTo("DATABASE 12: disk full");
    assertThat(client().find("NA.", "NOVAK ")).isEmpty();

    failingMethod = "";
    Client again = clients.get(0);
    again.update(2, "NA.", "NOVAK ").ok();
    commits.clear();
    commits.add(again.start(again.request(CommandCode.ET, "", 0)));
    assertThat(flush()).containsOnly("0");
    assertThat(client().find("NA.", "NOVAK ")).containsExactly(2);
  }

  private Client client() {
    return new Client(target, Architecture.LITTLE_ASCII);
  }

  private List<String> flush() {
    commitTasks.remove().run();
    return commits.stream().map(reply -> Client.await(reply).code()).toList();
  }

  /** A write fails after it has reached the engine, and a commit before. */
  private Object watched(Store.Batch batch) {
    return Proxy.newProxyInstance(
        getClass().getClassLoader(),
        new Class<?>[] {Store.Batch.class},
        (proxy, method, args) -> {
          boolean commit = method.getName().equals("commit");
          boolean fails = method.getName().equals(failingMethod);
          Object result = commit && fails ? null : method.invoke(batch, args);
          flushes += commit ? 1 : 0;
          if (fails) {
            throw new StoreException("disk full");
          }
          return result;
        });
  }
}
