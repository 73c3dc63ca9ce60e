package io.adamesh.itests.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The tables of the coordinator, the SAF kernel, Fastpath and the embedded databases. */
class ProductReportsTest {
  @RegisterExtension final Bench bench = new Bench();
  @TempDir Path folder;

  @Test
  void shouldListSessionsWhileTheDaemonIsInactiveAndTraceThemOnceItRuns() throws Exception {
    CoordinatedNode cor = new CoordinatedNode(bench, "", "NODE ONE", TestNode.TCPX);
    cor.node.addTarget(12);
    Client client = cor.job("PAY", "<b>x</b>");
    client.outcomeOf(CommandCode.L1);

    assertThat(cor.node.attribute("Coordinator", "State")).isEqualTo("INACTIVE");
    assertThat(
            cor.node.cells(
                "Coordinator",
                "Sessions",
                "",
                "Session",
                "Job",
                "Login",
                "User",
                "Commands",
                "Databases"))
        .containsExactly("1 BATCH.PAY <B>X</B> <b>x</b> 1 12");
    assertThat(cor.node.cells("Coordinator", "Jobs", "", "Job", "Sessions"))
        .containsExactly("BATCH.PAY 1");

    cor.command("ADD CONTROL BATCH.PAY TRACE=1");
    client.call(client.request(CommandCode.E1).set(Acbx.ISN, 7));

    assertThat(cor.node.cells("Coordinator", "Trace", "1", "Command", "File", "ISN", "Response"))
        .containsExactly("E1 12.11 7 0");
    assertThat(cor.node.cells("Coordinator", "Session", "1", "Controls", "Parameters"))
        .containsExactly("BATCH.PAY TRACE=1");
  }

  @Test
  void shouldListControlsWithTheirKeywordsAndHistory() throws Exception {
    CoordinatedNode cor = new CoordinatedNode(bench, "", "NODE ONE", "CONTROL BATCH.OLD IDLE=5");
    cor.command("ADD CONTROL BATCH.PAY SITE='a on b: c'");
    cor.command("MODIFY CONTROL BATCH.PAY RSP9=N");

    assertThat(cor.node.cells("Coordinator", "Controls", "", "Control", "Source", "Parameters"))
        .containsExactly("BATCH.OLD text.deck:2 IDLE=5", "BATCH.PAY store RSP9=N,SITE='a on b: c'");
    assertThat(
            cor.node.cells(
                "Coordinator",
                "Keywords",
                "batch.pay",
                "Keyword",
                "Value",
                "Default",
                "Product",
                "Switch",
                "Effect"))
        .contains("RSP9 N Y COR Y Y", "AFPRATE  4 AFP N Y", "APILIST   COR N Y", "PULSE   COR N N");
    assertThat(cor.node.cells("Coordinator", "History", "", "Node", "Change"))
        .containsExactly(
            "ONE MODIFY BATCH.PAY RSP9=N (was RSP9=)", "ONE ADD BATCH.PAY SITE='a on b: c'");
    assertThatThrownBy(() -> cor.node.report("Coordinator", "Keywords", "BATCH.PA"))
        .hasMessageContaining("There is no CONTROL BATCH.PA");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Sessions", "Controls"})
  void shouldRefuseAReportWhereSafRefusesItsDisplay(String report) throws Exception {
    CoordinatedNode cor = new CoordinatedNode(bench, "PRODUCT=CAS SAF=YES", "NODE ONE");

    assertThatThrownBy(() -> cor.node.report("Coordinator", report, ""))
        .hasMessageContaining("AMH1022E");
  }

  @Test
  void shouldKeepTheLatestViolationsAndExplainThem() throws Exception {
    SecuredNode secured =
        new SecuredNode(
            bench, "", SecuredNode.RULES, "NODE DATA", TestNode.TCPX, "LINK MODEL TCPX SAF=Y");
    TestNode node = secured.node;
    node.addTarget(12);
    Client bert = secured.clientAt("BERT");
    bert.outcomeOf(CommandCode.L1);
    for (int i = 0; i < 1000; i++) {
      bert.outcomeOf(CommandCode.E1);
    }
    secured.clientAt("A' B,C").outcomeOf(CommandCode.L1);

    assertThat(
            node.cells("Saf", "Violations", "", "User", "Access", "Resource", "Class", "Outcome"))
        .hasSize(1000)
        .startsWith(
            "A' B,C READ CMD012.FIL011 ADASEC REFUSED", "BERT UPDATE CMD012.FIL011 ADASEC REFUSED");
    assertThat(node.cells("Saf", "Violations", "", "Number")).startsWith("1001").endsWith("2");
    assertThat(
            node.cells(
                "Saf", "Why", "'A'' B,C' 'CMD012.FIL011' READ 'ADASEC'", "Verdict", "Reason"))
        .containsExactly("DENIED " + node.cells("Saf", "Violations", "", "Reason").get(0));
    assertThat(node.cells("Saf", "Checks", "", "Kind", "Granted", "Denied", "From cache"))
        .contains("NET-WORK 1 2 999");
    assertThat(node.cells("Saf", "Users", "", "User", "Granted", "Denied")).contains("BERT 1 1");
  }

  @Test
  void shouldCountFastpathsCallsByFileAndJob() throws Exception {
    FastpathNode edge =
        new FastpathNode(bench, folder, FastpathNode.database(folder, ""), "FASTPATH 12.11");
    People client = edge.job("PAY", "ANNA");
    client.fill(1);
    edge.hit(client, client.name(1));

    assertThat(edge.node.cells("Fastpath", "Files", "", "File", "State", "Direct"))
        .containsExactly("12.11 Optimised 1");
    assertThat(edge.node.cells("Fastpath", "Jobs", "", "Job", "Hits")).containsExactly("PAY 1");
    assertThat(edge.node.cells("Fastpath", "Statements", "", "File", "Settings"))
        .singleElement()
        .asString()
        .contains("12.11", "DIRECT=Y");
  }

  @Test
  void shouldPageThroughCommittedRecordsPastAHold() throws Exception {
    TestNode node = FastpathNode.dataNode(bench, folder, "DATA", "");
    People client = new People(bench.client(node));
    client.fill(21);
    client.ok(client.rename(21, "UNSURE"));

    assertThat(node.cells("Database", "Records", "12.11", "ISN", "Field", "Value", "Next"))
        .contains("1 NA NAME01 21", "20 ID 20 21")
        .noneMatch(row -> row.startsWith("21 "));
    assertThat(node.cells("Database", "Records", "12.11 21", "ISN", "Field", "Value", "Next"))
        .contains("21 NA NAME00 0");
    assertThat(node.report("Database", "Records", "12.11 9999999999")).isEmpty();
    assertThat(node.cells("Database", "Holds", "12", "File", "ISN", "State"))
        .containsExactly("12.11 21 holds");
    assertThat(node.cells("Database", "Users", "12", "Holds", "State"))
        .containsExactly("1 in transaction");
    assertThat(node.cells("Database", "Files", "12", "File", "Records"))
        .containsExactly("12.11 21", "12.12 0");
    assertThat(node.cells("Database", "Databases", "", "Database", "State"))
        .containsExactly("12 OPEN");
    assertThat(node.cells("Database", "Fdt", "12.11", "Name", "Length", "Format", "Options"))
        .contains("LG 2 A DE,NU,MU", "SP   DE,NU");
    assertThatThrownBy(() -> node.report("Database", "Records", "12.11 x"))
        .hasMessageContaining("is given as");
  }

  @Test
  void shouldCutLongValuesAndRecordsWithManyOfThem() throws Exception {
    Path fdt = Files.writeString(folder.resolve("wide.fdt"), "1,TX,0,A\n1,MV,2,A,MU\n");
    Path data =
        Files.writeString(
            folder.resolve("wide.jsonl"),
            "{\"TX\":\"%s\",\"MV\":[%s\"z\"]}".formatted("x".repeat(250), "\"a\",".repeat(600)));
    TestNode node = database("DATABASE 12", "FILE 12.11 FDT='" + fdt + "',LOAD='" + data + "'");

    assertThat(node.cells("Database", "Records", "12.11", "Field", "Occurrence", "Value"))
        .hasSize(500)
        .contains("TX  " + "x".repeat(200) + "…", "MV 497 a")
        .endsWith("MORE  Only the first 498 values are shown");
  }

  @Test
  void shouldGiveNoRecordsOfASecuredDatabaseWithoutAdasaf() throws Exception {
    TestNode node = database(FastpathNode.database(folder, "SAF=Y"));

    assertThatThrownBy(() -> node.report("Database", "Records", "12.11"))
        .hasMessageContaining("refuses ULD");
  }

  private TestNode database(String... deck) throws Exception {
    TestNode node = bench.keep(new TestNode("NODE DATA", String.join("\n", deck)));
    EmbeddedDatabases.start(bench, node, folder);
    node.awaitTarget(12);
    return node;
  }
}
