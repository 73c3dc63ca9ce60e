package io.adamesh.itests.wire;

import static io.adamesh.api.call.CommandCode.BT;
import static io.adamesh.api.call.CommandCode.CL;
import static io.adamesh.api.call.CommandCode.ET;
import static io.adamesh.itests.wire.VistaUser.on;
import static io.adamesh.itests.wire.VistaUser.reading;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.RequestBuilder;
import io.adamesh.node.internal.NodeRuntime;
import io.adamesh.ues.internal.UesComponent;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Translation to embedded databases: rules, sessions, command IDs and generations. */
class TranslationTest {
  private static final String SPREAD = "TRANSLATE 50.1 TO=12.11\nTRANSLATE 50.2 TO=13.11";
  private static final String SHARED = SPREAD + "\nTRANSLATE 51.1 TO=12.12";

  @RegisterExtension final Bench bench = new Bench();
  @TempDir static Path folders;
  private Path folder;
  private VistaNode vista;
  private VistaUser user;
  private VistaUser witness;

  private void start(String rules) throws Exception {
    folder = Files.createTempDirectory(folders, "node");
    Files.writeString(folder.resolve("a.fdt"), "1,AA,4,A,DE\n");
    vista = new VistaNode(bench, folder, deck(rules));
    user = job("USER");
    witness = job("RAW");
  }

  private String deck(String rules) {
    return """
        NODE EDGE
        DRIVER TCPX SERVERID=$CLIENTS,DEFAULTDB=12
        CONTROL BATCH.RAW AVI=N
        DATABASE 12
        DATABASE 13
        FILE 12.11 FDT=%1$s
        FILE 12.12 FDT=%1$s
        FILE 13.11 FDT=%1$s
        """
            .formatted(folder.resolve("a.fdt"))
        + rules;
  }

  private VistaUser job(String name) throws IOException {
    return new VistaUser(vista.coordinated.job(name));
  }

  private void fillAll() throws IOException {
    witness.fill("12.11", "A1..", "A2..", "A3..");
    witness.fill("12.12", "B1..", "B2..", "B3..");
    witness.fill("13.11", "C1..", "C2..", "C3..");
  }

  @Test
  void shouldChooseAmongRules() throws Exception {
    start(
        """
        TRANSLATE 50.1 TO=12.11
        TRANSLATE 50.1 TO=12.12,PAGE=TEST
        TRANSLATE 50.1 TO=13.11,PAGE=OTHER
        TRANSLATE 50.2 TO=12.11,PRIORITY=5
        TRANSLATE 50.2 TO=12.12,PAGE=TEST
        TRANSLATE 50.3 TO=12.11,MANDATORY=Y
        TRANSLATE 50.3 TO=12.12,PAGE=TEST,PRIORITY=9
        TRANSLATE 50.4 TO=50.1
        TRANSLATE 50.5 TO=12.11,LIMIT=1
        TRANSLATE 1.* TO=12.*
        TRANSLATE 13.* TO=12.*,PAGE=SWAP,REDIRECT=N
        TRANSLATE 12.11 TO=13.11,PAGE=SWAP,REDIRECT=N
        TRANSLATE 13.12 NOTRANS=Y,PAGE=SWAP
        CONTROL BATCH.TESTER PAGES=(TEST,OTHER)
        CONTROL BATCH.SWAPPER PAGES=SWAP
        """);
    fillAll();
    VistaUser tester = job("TESTER");
    VistaUser swapper = job("SWAPPER");

    assertThat(
            List.of(
                user.read("50.1", 1),
                user.read("50.4", 1),
                user.read("1.12", 1),
                user.read("13.11", 1)))
        .containsExactly("A1..", "A1..", "B1..", "C1..");
    assertThat(
            List.of(
                tester.read("50.1", 1),
                tester.read("50.2", 1),
                tester.read("50.3", 1),
                tester.read("50.4", 1)))
        .containsExactly("B1..", "A1..", "A1..", "B1..");
    assertThat(List.of(swapper.read("13.11", 1), swapper.read("12.11", 1)))
        .containsExactly("A1..", "C1..");
    assertThat(swapper.read("13.12", 1)).startsWith("17/");
    assertThat(List.of(user.read("50.5", 1), user.read("50.5", 1)))
        .containsExactly("A1..", "249/202");
    assertThat(List.of(user.read("50.9", 1), witness.read("50.1", 1))).containsOnly("148/1029");
    assertThat(vista.node.command("EXPLAIN 50.1"))
        .contains("translates 50.1 to 12.11", "TEST, OTHER", "target 12");
    assertThat(vista.node.command("D TRANSLATIONS 50.5"))
        .isEqualToIgnoringWhitespace("AMH1201I: 50.5 TO 12.11 PRIORITY 0 LIMIT 1 CALLS 1");
    assertThat(vista.node.attribute("Vista", "CallsRefused")).isEqualTo(1L);
    assertThat(vista.node.cells("Vista", "Translations", "", "Source", "Target", "Limit", "Calls"))
        .contains("50.5 12.11 1 1");
    assertThat(vista.node.cells("Vista", "Generations", "", "State")).containsExactly("IN FORCE");
    assertThat(vista.node.attribute("Vista", "State")).isEqualTo("active");
  }

  @Test
  void shouldEndATransactionInEachDatabase() throws Exception {
    start(SPREAD);
    for (CommandCode end : List.of(BT, ET, CL)) {
      assertThat(
              List.of(
                  user.store("50.1", end + ".."),
                  user.store("50.2", end + ".."),
                  user.send(end, "50")))
          .containsOnly("0");
    }
    assertThat(witness.committed("12.11")).containsExactly("ET..", "CL..");
    assertThat(witness.committed("13.11")).containsExactly("ET..", "CL..");
    assertThat(vista.node.attribute("Vista", "SerialCommits")).isEqualTo(2L);
  }

  @Test
  void shouldKeepEtDataAndFreeOnlyTheListedHolds() throws Exception {
    start(SPREAD);
    fillAll();
    assertThat(user.open("50", "ANNA", "UPD.")).isEqualTo("0");
    assertThat(List.of(user.hold("50.1", 1), user.hold("50.2", 1), user.hold("50.2", 2)))
        .containsExactly("A1..", "C1..", "C2..");
    byte[] listed =
        ByteBuffer.allocate(12)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putInt(1)
            .putInt(2)
            .putInt(2)
            .array();
    assertThat(user.send(on(ET, "50").set(Acbx.OPTIONS, "M").input('I', listed))).isEqualTo("0");
    assertThat(List.of(witness.hold("12.11", 1), witness.hold("13.11", 1)))
        .allMatch(each -> each.startsWith("145"));
    assertThat(witness.hold("13.11", 2)).isEqualTo("C2..");

    assertThat(user.send(on(CL, "50").set(Acbx.OPTIONS, " E").input('R', "DATA"))).isEqualTo("0");
    assertThat(List.of(witness.hold("12.11", 1), witness.hold("13.11", 1)))
        .containsExactly("A1..", "C1..");
    VistaUser again = job("USER");
    assertThat(again.open("50", "ANNA", "UPD.")).isEqualTo("0");
    assertThat(again.send(on(CommandCode.RE, "50").output('R', 4))).isEqualTo("DATA");
    assertThat(again.hold("50.2", 3)).isEqualTo("C3..");
    assertThat(again.send(CommandCode.RI, "50")).isEqualTo("0");
    assertThat(witness.hold("13.11", 3)).isEqualTo("C3..");
  }

  @Test
  void shouldBackOutAllAndFreeOnlyTheListedHolds() throws Exception {
    start(
        "TRANSLATE 60.2 TO=12.12\nPARTITION 60.1 ID=1,TO=12.11,FIELD=AA,HIGH='B'\nPARTITION 60.1 ID=2,TO=13.11");
    fillAll();
    long second = 2L << 24;
    assertThat(
            List.of(
                user.hold("60.2", 1),
                user.hold("60.1", second + 1),
                user.hold("60.1", second + 2),
                user.store("60.1", "A4..")))
        .containsExactly("B1..", "C1..", "C2..", "0");
    ByteBuffer listed = ByteBuffer.allocate(20).order(ByteOrder.LITTLE_ENDIAN);
    listed.putInt(2).putInt(2).putInt(1).putInt(1).putInt((int) second + 2);

    assertThat(user.send(on(BT, "60").set(Acbx.OPTIONS, "M").input('I', listed.array())))
        .isEqualTo("0");

    assertThat(
            List.of(witness.hold("12.12", 1), witness.hold("13.11", 2), witness.read("12.11", 4)))
        .containsExactly("B1..", "C2..", "113/0");
    assertThat(witness.hold("13.11", 1)).startsWith("145");
    assertThat(user.send(ET, "60")).isEqualTo("0");
    assertThat(witness.hold("13.11", 1)).isEqualTo("C1..");
  }

  @Test
  void shouldKeepTheSourcesOfOneTargetApart() throws Exception {
    start(SHARED + "\nCONTROL BATCH.STRICT SHAREDCL=REJECT");
    fillAll();
    assertThat(List.of(user.open("50", "ANNA", "UPD."), user.next("50.1", "SAME")))
        .containsExactly("0", "A1..");
    assertThat(List.of(user.open("51", "BERT", "UPD."), user.open("51", "", "TZ='UTC'.")))
        .containsExactly("9/249", "249/205");
    assertThat(
            List.of(
                user.open("51", "", "UPD."),
                user.next("51.1", "SAME"),
                user.next("50.1", "SAME"),
                user.next("51.1", "SAME")))
        .containsExactly("0", "B1..", "A2..", "B2..");
    assertThat(
            List.of(
                user.send(CommandCode.RC, "51"),
                user.next("51.1", "SAME"),
                user.send(CL, "51"),
                user.next("50.1", "SAME"),
                user.next("51.1", "SAME")))
        .containsExactly("0", "B1..", "0", "A3..", "B1..");

    assertThat(user.send(search("50.1", "AA.", "A2..").set(Acbx.COMMAND_ID, "LIST")))
        .isEqualTo("0");
    assertThat(user.send(search("51.1", "AA.", "B3..").set(Acbx.COMMAND_ID, "LIST")))
        .isEqualTo("0");
    assertThat(user.call(search("51.1", "(LIST).", "")).get(Acbx.ISN)).isEqualTo(3);
    assertThat(user.send(search("50.1", "/2/AA.", "C1.."))).isEqualTo("249/203");

    VistaUser strict = job("STRICT");
    assertThat(List.of(strict.read("50.1", 1), strict.read("51.1", 1), strict.send(CL, "51")))
        .endsWith("249/22");
  }

  @Test
  void shouldServeAnEbcdicClient() throws Exception {
    start("TRANSLATE 50.11 TO=12.12\nTRANSLATE 51.11 TO=12.11");
    NodeRuntime runtime = vista.node.runtime;
    UesComponent ues =
        new UesComponent(
            runtime.configuration(),
            runtime.core(),
            vista.node::publish,
            runtime.health(),
            vista.node.messages);
    bench.<AutoCloseable>keep(ues::deactivate);
    fillAll();
    Speaking host = bench.keep(new Speaking(vista.node, 50, Speaker.HOST));
    RequestBuilder open = host.request(CommandCode.OP).input('R', Speaker.HOST.syntax("EXU=11."));
    assertThat(Speaking.outcomeOf(host.call(open))).isEqualTo("0");
    assertThat(witness.store("12.12", "NONE")).startsWith("48/");

    // The second is four blanks only to an ASCII client.
    for (int id : List.of(32, 0x2020_2020, 64)) {
      RequestBuilder next = host.request(CommandCode.L2, "AA.", 4).set(Acbx.COMMAND_ID, id);
      RequestBuilder other =
          host.request(CommandCode.L2, "AA.", 4).set(Acbx.COMMAND_ID, id).file(51, 11);
      for (int isn = 1; isn <= 2; isn++) {
        assertThat(host.text(host.call(next))).isEqualTo("B" + isn + "..");
        assertThat(host.text(host.call(other))).isEqualTo("A" + isn + "..");
      }
    }
    assertThat(Speaking.outcomeOf(host.store("AA.", "Host"))).isEqualTo("0");
    assertThat(Speaking.outcomeOf(host.call(host.request(CL)))).isEqualTo("0");
    assertThat(witness.read("12.12", 4)).isEqualTo("Host");
  }

  private static RequestBuilder search(String file, String criteria, String values) {
    return on(CommandCode.S1, file)
        .set(Acbx.OPTIONS, "H")
        .input('F', ".")
        .output('R', 0)
        .input('S', criteria)
        .input('V', values);
  }

  @Test
  void shouldTellApartTheIdsThatTwoTargetsGenerate() throws Exception {
    start(SPREAD);
    fillAll();
    long one =
        user.call(reading(CommandCode.L2, "50.1").set(Acbx.COMMAND_ID, -1)).get(Acbx.COMMAND_ID);
    long two =
        user.call(reading(CommandCode.L2, "50.2").set(Acbx.COMMAND_ID, -1)).get(Acbx.COMMAND_ID);
    assertThat(one).isNotEqualTo(two);
    assertThat(user.send(on(CommandCode.RC, "50").set(Acbx.COMMAND_ID, one))).isEqualTo("0");
    assertThat(user.send(reading(CommandCode.L2, "50.2").set(Acbx.COMMAND_ID, two)))
        .isEqualTo("C2..");
  }

  @Test
  void shouldEndTogetherWhatATargetTiesTogether() throws Exception {
    start(SHARED);
    assertThat(
            List.of(
                user.store("50.1", "LOST"),
                user.store("50.2", "LOST"),
                user.store("51.1", "LOST"),
                user.send(BT, "51")))
        .containsOnly("0");
    assertThat(user.send(ET, "50")).isEqualTo("9/9001");
    assertThat(
            List.of(
                user.store("50.1", "KEPT"),
                user.store("50.2", "KEPT"),
                user.store("51.1", "KEPT"),
                user.send(ET, "51")))
        .containsOnly("0");
    assertThat(List.of(user.store("50.1", "GONE"), user.send(ET, "51"), user.send(BT, "50")))
        .containsOnly("0");
    for (String file : List.of("12.11", "12.12", "13.11")) {
      assertThat(witness.committed(file)).containsExactly("KEPT");
    }
  }

  @Test
  void shouldKeepTheGenerationOfATransactionAndNeverMoveASequence() throws Exception {
    start(SPREAD);
    fillAll();
    VistaUser reader = job("USER");
    assertThat(
            List.of(
                reader.next("50.1", "MOVE"),
                reader.next("50.2", "STAY"),
                reader.next("12.12", "OWN"),
                user.store("50.1", "OLD1")))
        .containsExactly("A1..", "C1..", "B1..", "0");

    vista.reload(
        deck(
            "TRANSLATE 50.1 TO=12.12,REDIRECT=N\nTRANSLATE 50.2 TO=13.11\nTRANSLATE 12.12 TO=13.11"));

    assertThat(vista.node.command("D GENERATIONS"))
        .containsPattern("GENERATION \\d REPLACED, OPEN TRANSACTIONS 1");
    assertThat(
            List.of(
                reader.next("50.1", "MOVE"),
                reader.next("50.1", "MOVE"),
                reader.next("50.2", "STAY"),
                reader.next("12.12", "OWN")))
        .containsExactly("21/249", "B1..", "C2..", "21/249");
    vista.close();
    vista.startBundle();
    user.fill("50.1", "OLD2");
    user.fill("50.1", "NEW1");
    assertThat(witness.committed("12.11")).endsWith("OLD1", "OLD2");
    assertThat(witness.committed("12.12")).endsWith("B3..", "NEW1");
  }

  @Test
  void shouldLoseNothingWhileVistaIsStoppedOrTurnedOff() throws Exception {
    start("TRANSLATE 12.12 TO=13.11");
    fillAll();
    assertThat(
            List.of(
                user.next("12.12", "SEQ"),
                user.store("12.11", "HERE"),
                user.store("12.12", "AWAY")))
        .containsExactly("C1..", "0", "0");
    vista.close();
    assertThat(user.send(ET, "12")).isEqualTo("101/50");
    vista.node.command("ADD CONTROL BATCH.USER AVI=N");
    assertThat(user.send(ET, "12")).isEqualTo("101/50");
    vista.startBundle();

    assertThat(
            List.of(
                user.next("12.12", "SEQ"),
                user.send(ET, "12"),
                user.next("12.12", "SEQ"),
                user.read("12.12", 1)))
        .containsExactly("C2..", "0", "21/249", "B1..");
    assertThat(witness.committed("12.11")).endsWith("HERE");
    assertThat(witness.committed("13.11")).endsWith("AWAY");
  }

  @Test
  void shouldTakeOverASessionThatBeganWithoutVista() throws Exception {
    start("TRANSLATE 12.12 TO=13.11");
    fillAll();
    assertThat(
            List.of(
                witness.next("12.12", "SEQ"),
                witness.next("12.11", "OWN"),
                witness.store("12.12", "OLD1")))
        .containsExactly("B1..", "A1..", "0");
    vista.node.command("MODIFY CONTROL BATCH.RAW AVI=Y");
    witness.fill("12.12", "OLD2");
    assertThat(
            List.of(
                witness.next("12.12", "SEQ"),
                witness.next("12.11", "OWN"),
                witness.read("12.12", 1)))
        .containsExactly("21/249", "A2..", "C1..");
    vista.node.command("MODIFY CONTROL BATCH.RAW AVI=N");
    assertThat(witness.committed("12.12")).endsWith("OLD1", "OLD2");
  }

  @Test
  void shouldTellOnceThatTheCoordinatorBackedItOut() throws Exception {
    start(SPREAD);
    assertThat(
            List.of(
                user.open("50", "ANNA", "UPD."),
                user.store("50.1", "LOST"),
                user.store("50.2", "LOST")))
        .containsOnly("0");
    vista.node.command("PURGE SESSION " + (vista.coordinated.newestSession().id() - 1));
    assertThat(user.send(ET, "50")).isEqualTo("9/79");
    assertThat(List.of(user.store("50.1", "KEPT"), user.store("50.2", "KEPT"), user.send(ET, "50")))
        .containsOnly("0");
    assertThat(witness.committed("13.11")).containsExactly("KEPT");
  }
}
