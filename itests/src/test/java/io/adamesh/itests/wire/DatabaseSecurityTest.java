package io.adamesh.itests.wire;

import static io.adamesh.api.call.CommandCode.ET;
import static io.adamesh.api.call.CommandCode.L1;
import static io.adamesh.api.call.CommandCode.N2;
import static io.adamesh.api.call.CommandCode.OP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Architecture;
import io.adamesh.api.call.RequestBuilder;
import io.adamesh.api.operator.OperatorCommand;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** A file with all three protections, which clients reach through another node. */
class DatabaseSecurityTest {
  private static final String PASSWORD = "HUSH42";
  private static final String CODE = "73914682";

  @RegisterExtension final Bench bench = new Bench();

  private List<OperatorCommand> commands;
  private TestNode data;
  private TestNode edge;

  @BeforeEach
  void protectAFile(@TempDir Path folder) throws Exception {
    Path fdt = Files.writeString(folder.resolve("a.fdt"), "1,AA,8,A,DE\n");
    data =
        bench.keep(
            new TestNode(
                "ADARUN TARGETID=102",
                "NODE DATA",
                TestNode.TCPI + ",ACCEPTUI=Y",
                "DATABASE 12 UES=Y",
                "FILE 12.11 FDT='" + fdt + "',CIPHER=Y,OWNERLEN=4"));
    commands = EmbeddedDatabases.start(bench, data, folder);
    data.awaitTarget(12);
    edge = bench.node(Pair.deck("", NodeLinkTest.linkTo(data.nodePort)));
    edge.awaitTarget(12);
    adascr("PROTECT=11,ACCESS=1,UPDATE=1");
    adascr("INSERT=" + PASSWORD + ",FILE=11,ACCESS=1,UPDATE=1");
    adascr("OWNER=ACME,USERID=(ANNA,ALEX)");

    Client anna = open("ANNA", Architecture.LITTLE_ASCII);
    RequestBuilder store = anna.request(N2).set(Acbx.ISN, 1).input('F', "AA.");
    assertThat(anna.outcomeOf(with(store.input('R', "F0001001"), PASSWORD, CODE))).isEqualTo("0");
    assertThat(anna.outcomeOf(ET)).isEqualTo("0");
  }

  @Test
  void shouldDemandPasswordCodeAndOwnerInEitherByteOrder() throws IOException {
    Client alex =
        open(
            "ALEX",
            new Architecture(
                /* bigEndian= */ true, /* ebcdic= */ false, Architecture.IEEE, "ISO-8859-1"));
    Client ben = open("BEN", Architecture.LITTLE_ASCII);

    assertThat(read(alex, "GUESS", CODE)).isEqualTo("201/0");
    assertThat(read(alex, PASSWORD, "")).isEqualTo("200/9106");
    assertThat(read(alex, PASSWORD, "GUESS")).isEqualTo("200/9107");
    assertThat(read(ben, PASSWORD, CODE)).isEqualTo("113/0");
    assertThat(read(alex, PASSWORD, CODE)).isEqualTo("0");
    assertThat(List.of(data.log(), edge.log(), edge.command("D ERRORS")).toString())
        .doesNotContain(PASSWORD, CODE);
  }

  @Test
  void shouldReportNoRecordsOfACipheredFile() {
    assertThatThrownBy(() -> data.report("Database", "Records", "12.11"))
        .hasMessageContaining("File 11 is ciphered");
  }

  @Test
  void shouldServeOnWhenClientsVanishWhileTheirPasswordsAreHashed() throws IOException {
    for (int i = 0; i < 10; i++) {
      try (Client forgetful = open("", Architecture.LITTLE_ASCII)) {
        forgetful.start(with(readOf(forgetful), "WRONG" + i, CODE));
      }
    }

    assertThat(read(open("ALEX", Architecture.LITTLE_ASCII), PASSWORD, CODE)).isEqualTo("0");
  }

  private void adascr(String statement) {
    OperatorCommand adascr =
        commands.stream()
            .filter(each -> each.spellings().contains("ADASCR"))
            .findFirst()
            .orElseThrow();
    assertThat(adascr.handler().run("12 " + statement))
        .singleElement()
        .asString()
        .startsWith("AMH0630I");
  }

  private Client open(String userId, Architecture architecture) throws IOException {
    Client client = bench.client(edge, architecture);
    assertThat(
            client.outcomeOf(client.request(OP).set(Acbx.ADDITIONS_1, userId).input('R', "UPD.")))
        .isEqualTo("0");
    return client;
  }

  private static String read(Client client, String password, String code) throws IOException {
    // Not outcomeOf, which takes the record's length in additions 2 for a subcode.
    client.start(with(readOf(client), password, code));
    return client.receive().outcome();
  }

  private static RequestBuilder readOf(Client client) {
    return client.request(L1).set(Acbx.ISN, 1).input('F', "AA.").output('R', 8);
  }

  private static RequestBuilder with(RequestBuilder request, String password, String code) {
    return request.set(Acbx.ADDITIONS_3, password).set(Acbx.ADDITIONS_4, code);
  }
}
