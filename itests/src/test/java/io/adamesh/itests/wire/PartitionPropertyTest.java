package io.adamesh.itests.wire;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.RequestBuilder;
import io.adamesh.api.call.Response;
import io.adamesh.node.internal.NodeRuntime;
import io.adamesh.ues.internal.UesComponent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Sends the same seeded calls of several sessions to a partitioned file and to a single one. The
 * single file gets each record under the other's ISN, so that even the ISNs must be the same.
 */
class PartitionPropertyTest {
  private static final long SEED = Long.getLong("adamesh.seed", 1);
  private static final int CALLS = Integer.getInteger("partition.calls", 250);
  private static final int SINGLE = 11;
  private static final int PARTITIONED = 60;

  @RegisterExtension final Bench bench = new Bench();
  @TempDir Path folder;

  private final Random random = new Random(SEED);
  private final List<Long> isns = new ArrayList<>();
  private final Set<Long> partitionsUsed = new HashSet<>();
  private final List<Running> running = new ArrayList<>();
  private int delivered;

  private record Twins(Speaking single, Speaking partitioned, RandomCalls calls) {}

  /** A call that is being repeated, with its last replies. */
  private static final class Running {
    final Twins session;
    final RandomCalls.Drawn call;
    int left;
    Message single;
    Message partitioned;

    Running(Twins session, RandomCalls.Drawn call) {
      this.session = session;
      this.call = call;
      left = call.repeats();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          ENCODING=ISO-8859-1           | KY | '7Z'   | 'M'    | 'b'
          ENCODING=IBM037,BYTEORDER=BIG | KY | 'q'    | 'MB'   | '1'
          ENCODING=IBM037               | S1 | 'q050' | 'M018' | '1'
          ENCODING=ISO-8859-1           | NU | -4     | 0      | 7
          """)
  void shouldAnswerAsOneFileDoes(
      String database, String field, String first, String second, String third) throws Exception {
    TestNode node = start(database, field, first, second, third);
    List<Twins> sessions = new ArrayList<>();
    for (Speaker speaker : List.of(Speaker.PC, Speaker.PC, Speaker.HOST)) {
      sessions.add(
          new Twins(
              bench.keep(new Speaking(node, SINGLE, speaker)),
              bench.keep(new Speaking(node, PARTITIONED, speaker)),
              new RandomCalls(random, speaker, isns)));
    }
    Twins loader = sessions.get(0);
    for (int record = 0; record < 80; record++) {
      send(new Running(loader, loader.calls().store()));
    }
    send(new Running(loader, new RandomCalls.Drawn(CommandCode.ET, "ET", request -> {}, 0)));

    for (int call = 0; call < CALLS; call++) {
      Twins session = sessions.get(random.nextInt(sessions.size()));
      running.add(new Running(session, session.calls().next()));
      // Sequences stay open while other calls, of the same session too, change the file.
      for (Running each : List.copyOf(running)) {
        if (!send(each) || each.left-- == 0) {
          running.remove(each);
        }
      }
    }

    assertThat(partitionsUsed).as("seed %d", SEED).hasSize(4);
    assertThat(delivered).as("seed %d", SEED).isGreaterThan(CALLS / 2);
  }

  private TestNode start(String database, String field, String... highs) throws Exception {
    Path fdt = Files.writeString(folder.resolve("file.fdt"), RandomCalls.FDT);
    List<String> deck = new ArrayList<>(List.of("NODE ONE\n" + TestNode.TCPX));
    Stream.of(SINGLE, 12, 13).forEach(id -> deck.add("DATABASE " + id + " " + database));
    Stream.of("11.11", "12.21", "12.22", "13.21", "13.22")
        .forEach(file -> deck.add("FILE " + file + " FDT=" + fdt));
    deck.add("PARTITION 60.11 ID=2,TO=12.21,FIELD=" + field + ",HIGH=" + highs[0]);
    deck.add("PARTITION 60.11 ID=1,TO=13.21,HIGH=" + highs[1]);
    deck.add("PARTITION 60.11 ID=200,TO=12.22,HIGH=" + highs[2]);
    deck.add("PARTITION 60.11 ID=7,TO=13.22");
    VistaNode vista = new VistaNode(bench, folder, deck.get(0));
    TestNode node = vista.node;
    NodeRuntime runtime = node.runtime;
    UesComponent ues =
        new UesComponent(
            runtime.configuration(),
            runtime.core(),
            node::publish,
            runtime.health(),
            node.messages);
    bench.<AutoCloseable>keep(ues::deactivate);
    vista.reload(deck.toArray(String[]::new));
    return node;
  }

  /** Compares the two replies, and returns whether the call has succeeded. */
  private boolean send(Running run) throws IOException {
    CommandCode command = run.call.command();
    Message partitioned =
        run.session
            .partitioned()
            .call(request(run.session.partitioned(), command, run, run.partitioned));
    if (command == CommandCode.A1 && Speaking.outcomeOf(partitioned).equals("249/104")) {
      return false;
    }
    boolean stores = command == CommandCode.N1;
    RequestBuilder request =
        request(run.session.single(), stores ? CommandCode.N2 : command, run, run.single);
    if (stores) {
      assertThat(Speaking.outcomeOf(partitioned)).as("seed %d", SEED).isEqualTo("0");
      isns.add(partitioned.get(Acbx.ISN));
      partitionsUsed.add(partitioned.get(Acbx.ISN) >> 24);
      request.set(Acbx.ISN, partitioned.get(Acbx.ISN));
    }
    Message single = run.session.single().call(request);
    assertThat(outputsOf(partitioned))
        .as(
            "seed %d, %s of %s, repeated: %s",
            SEED, run.call.text(), run.session.single().speaker, run.single != null)
        .isEqualTo(outputsOf(single));
    run.single = single;
    run.partitioned = partitioned;
    delivered += single.bufferBytes(single.findBuffer('R', 0)).length > 0 ? 1 : 0;
    return single.response() == Response.OK;
  }

  private static RequestBuilder request(
      Speaking session, CommandCode command, Running run, Message last) {
    RequestBuilder request = session.request(command);
    run.call.content().accept(request);
    if (last != null) {
      Stream.of(Acbx.COMMAND_ID, Acbx.ADDITIONS_1)
          .forEach(field -> request.control().setBytes(field, last.bytes(field)));
    }
    return request;
  }

  private static String outputsOf(Message reply) {
    StringBuilder text = new StringBuilder("response " + reply.response());
    if (reply.response() == Response.OK) {
      text.append(" ISN ")
          .append(reply.get(Acbx.ISN))
          .append(" ISQ ")
          .append(reply.get(Acbx.ISN_QUANTITY));
      for (char type : new char[] {'I', 'M', 'R'}) {
        text.append('\n')
            .append(type)
            .append(' ')
            .append(HexFormat.of().formatHex(reply.bufferBytes(reply.findBuffer(type, 0))));
      }
    }
    return text.toString();
  }
}
