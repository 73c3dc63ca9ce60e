package io.adamesh.itests.wire;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.RequestBuilder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** TMETDATA=ATM, with database 13 as the store. */
class CentralEtDataTest {
  @RegisterExtension final Bench bench = new Bench();
  @TempDir Path folder;
  private Bank bank;

  @BeforeEach
  void start() throws Exception {
    bank = new Bank(bench, folder, "TMETDATA=ATM,TMETDBID=13", Map.of());
  }

  @Test
  void shouldCommitTheDataWithTheChangesAndGiveItBackAtEitherDatabase() throws Exception {
    People client = opened("PAYROLL");
    client.ok(client.rename(1, "NEW   ").file(12, 11));

    assertThat(store(client, CommandCode.ET, "step 7")).isEmpty();

    assertThat(bank.count("TwoPhaseCommits")).isEqualTo(1);
    assertThat(bank.records()).containsExactly("NEW", "OLD");
    assertThat(read(client, 12)).isEqualTo("step 7");
    assertThat(read(client, 13)).isEqualTo("step 7");
    assertThat(storedAt(12)).isEmpty();
    assertThat(storedAt(13)).isEqualTo("step 7");
  }

  @Test
  void shouldGiveTheDataOfAClToTheNextOpen() throws Exception {
    assertThat(store(opened("PAYROLL"), CommandCode.CL, "step 9")).isEmpty();

    People next = bank.client();
    Message reply = next.ok(open(next, "PAYROLL").set(Acbx.OPTIONS, " E"));

    assertThat(new String(reply.bufferBytes(0), ISO_8859_1)).isEqualTo("step 9");
    assertThat(reply.get(Acbx.ISN_QUANTITY)).isNotZero();
    next.ok(next.request(CommandCode.CL));
    assertThat(read(opened("PAYROLL"), 12)).isEqualTo("step 9");
  }

  @Test
  void shouldKeepTheOldDataWhenTheTransactionFails() throws Exception {
    People client = opened("PAYROLL");
    store(client, CommandCode.ET, "step 1");
    client.ok(client.rename(1, "NEW   ").file(12, 11));
    bank.crashData(12);
    bank.startData(12);
    bank.edge.awaitTarget(12);

    assertThat(store(client, CommandCode.ET, "step 2")).startsWith("9/");

    assertThat(storedAt(13)).isEqualTo("step 1");
    assertThat(bank.records()).containsOnly("OLD");
  }

  @Test
  void shouldKeepTheIdWhenTheStoreRestarts() throws Exception {
    People client = opened("PAYROLL");
    bank.crashData(13);
    bank.startData(13);
    bank.edge.awaitTarget(13);

    Bench.eventually(() -> assertThat(store(client, CommandCode.ET, "step 3")).isEmpty());

    assertThat(storedAt(13)).isEqualTo("step 3");
  }

  @Test
  void shouldRefuseASecondUserIdInOneTransaction() throws Exception {
    People client = opened("PAYROLL");
    client.ok(open(client, "OTHER").file(13, 0));
    client.ok(client.rename(1, "NEW   ").file(13, 11));

    assertThat(store(client, CommandCode.ET, "step 4")).isEqualTo("240/476");
    assertThat(storedAt(13)).isEmpty();
  }

  private People opened(String userId) throws IOException {
    People client = bank.client();
    client.ok(open(client, userId));
    return client;
  }

  private static RequestBuilder open(People client, String userId) {
    return client
        .request(CommandCode.OP)
        .set(Acbx.ADDITIONS_1, userId)
        .buffer('R', 20, new byte[] {'.'});
  }

  /** Returns the response and subcode, or nothing for 0. */
  private static String store(People client, CommandCode command, String data) throws IOException {
    Message reply = client.call(client.request(command).set(Acbx.OPTIONS, " E").input('R', data));
    return reply.response() == 0 ? "" : reply.response() + "/" + reply.subcode();
  }

  private static String read(People client, int database) throws IOException {
    return People.text(
        client.call(client.request(CommandCode.RE).file(database, 0).output('R', 6)));
  }

  /** What a database itself has, asked on its own node. */
  private String storedAt(int database) throws IOException {
    People direct = new People(bench.client(bank.data.get(database)));
    return new String(
        direct
            .ok(
                direct
                    .request(CommandCode.RE)
                    .file(database, 0)
                    .set(Acbx.OPTIONS, "I")
                    .set(Acbx.ADDITIONS_1, "PAYROLL")
                    .output('R', 6))
            .bufferBytes(0),
        ISO_8859_1);
  }
}
