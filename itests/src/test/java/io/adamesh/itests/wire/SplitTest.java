package io.adamesh.itests.wire;

import static io.adamesh.itests.wire.VistaUser.on;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** SPLIT and VERIFY. */
class SplitTest {
  private static final int RECORDS = 700;
  private static final String FDT =
      "1,AA,4,A,DE,UQ\n1,AB,0,W,NU\n1,AC,4,F,NC\n1,AM,3,A,MU,NU\n1,PG,PE\n2,PA,3,P,NU\n2,PM,2,A,MU,NU\n1,LO,0,A,LB,NU\n";
  private static final String WHOLE =
      "AA,AB,ACS,AC,AMC,AM1-N,PGC,PA1-N,PM1C,PM1(1-N),PM2C,PM2(1-N),LO.";

  @RegisterExtension final Bench bench = new Bench();
  @TempDir static Path folders;
  private VistaNode vista;
  private VistaUser user;

  private void start(String encoding) throws Exception {
    Path folder = Files.createTempDirectory(folders, "node");
    Files.writeString(folder.resolve("a.fdt"), FDT);
    Files.write(
        folder.resolve("a.jsonl"),
        IntStream.rangeClosed(1, RECORDS).mapToObj(SplitTest::record).toList());
    vista =
        new VistaNode(
            bench,
            folder,
            """
            NODE EDGE
            DRIVER TCPX SERVERID=$CLIENTS
            DATABASE 12 ENCODING=%2$s
            DATABASE 13 ENCODING=%2$s
            FILE 12.11 FDT=%1$s/a.fdt,LOAD=%1$s/a.jsonl
            FILE 12.21 FDT=%1$s/a.fdt
            FILE 13.21 FDT=%1$s/a.fdt
            PARTITION 60.1 ID=1,TO=12.21,FIELD=AA,HIGH='M'
            PARTITION 60.1 ID=2,TO=13.21
            """
                .formatted(folder, encoding));
    user = new VistaUser(vista.coordinated.job("USER"));
  }

  /** Even ISNs belong in the first partition. */
  private static String record(int isn) {
    String more =
        switch (isn % 5) {
          case 0 -> "";
          case 1 -> ",\"AB\":\"Åsa €\",\"AC\":0,\"AM\":[\"X\",\"YZ\"]";
          case 2 -> ",\"PG\":[{\"PA\":1,\"PM\":[\"A\",\"B\"]},{\"PA\":-2,\"PM\":[\"C\"]}]";
          case 3 -> ",\"AC\":-7,\"PG\":[{\"PA\":5}]";
          default -> isn == 4 ? ",\"LO\":\"" + "x".repeat(100_000) + "\"" : ",\"LO\":\"short\"";
        };
    return "{\"AA\":\"%s%03d\"%s}".formatted(isn % 2 == 0 ? "A" : "Z", isn, more);
  }

  private String whole(String file, long isn) throws IOException {
    return user.send(
        on(CommandCode.L1, file).set(Acbx.ISN, isn).input('F', WHOLE).output('R', 200_000));
  }

  @Test
  void shouldGoOnAfterAFailureAndCopyEachRecordOnce() throws Exception {
    start("ISO-8859-1");
    assertThat(
            user.send(
                on(CommandCode.N2, "12.21")
                    .set(Acbx.ISN, 600)
                    .input('F', "AA.")
                    .input('R', "ZZZZ")))
        .isEqualTo("0");
    assertThat(user.send(CommandCode.ET, "12")).isEqualTo("0");
    assertThat(vista.node.refusalOf("SPLIT 12.11 60.1")).contains("another record under ISN 600");
    assertThat(vista.node.command("avi:verify 60.1"))
        .contains(
            "ISN 600 of partition 1 (12.21) belongs in partition 2", "501 records, 1 misplaced");
    assertThat(
            List.of(
                user.send(on(CommandCode.E1, "12.21").set(Acbx.ISN, 600)),
                user.send(CommandCode.ET, "12")))
        .containsOnly("0");

    assertThat(vista.node.command("SPLIT 12.11 60.1"))
        .contains("200 records stored, 500 there already", "700 records, 0 misplaced");

    assertThat(vista.node.attribute("Vista", "Progress"))
        .isEqualTo("SPLIT 12.11 60.1 is done, 700 records copied, 700 records checked");
    for (int isn = 1; isn <= RECORDS; isn++) {
      assertThat(whole("60.1", (1L + isn % 2 << 24) + isn))
          .matches("(?s)[AZ]\\d{3}.*")
          .isEqualTo(whole("12.11", isn));
    }
    assertThat(vista.node.command("D PARTITIONS 60"))
        .contains("60.1 ID 1 IN 12.21 AA UP TO M ACCESS FULL CRITICAL PRESENT");
    assertThat(
            vista.node.cells(
                "Vista", "Partitions", "", "File", "ID", "Target", "Field", "Up to", "State"))
        .contains("60.1 1 12.21 AA M PRESENT");
    assertThat(vista.node.refusalOf("SPLIT 12.21 60.1")).contains("itself a partition");
    assertThat(vista.node.refusalOf("F SYSCO,VERIFY 12.11")).contains("No PARTITION statement");
    assertThat(vista.node.command("F SYSCO,VERIFY")).doesNotContain("AMH1212E");
  }

  @Test
  void shouldEndHoldsAndSequencesInThePartitions() throws Exception {
    start("ISO-8859-1");
    user.fill("60.1", "A001", "Z001");
    VistaUser other = new VistaUser(vista.coordinated.job("OTHER"));
    long second = (2L << 24) + 1;
    assertThat(List.of(user.hold("60.1", (1L << 24) + 1), user.hold("60.1", second)))
        .containsExactly("A001", "Z001");
    byte[] listed =
        ByteBuffer.allocate(12)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putInt(1)
            .putInt(1)
            .putInt((int) second)
            .array();
    assertThat(user.send(on(CommandCode.ET, "60").set(Acbx.OPTIONS, "M").input('I', listed)))
        .isEqualTo("0");
    assertThat(List.of(other.hold("12.21", 1), other.hold("13.21", 1)))
        .containsExactly("145/0", "Z001");

    assertThat(
            List.of(
                user.next("60.1", "SEQ"),
                user.send(CommandCode.RC, "60"),
                user.next("60.1", "SEQ")))
        .containsExactly("A001", "0", "A001");
    vista.close();
    vista.startBundle();
    assertThat(
            List.of(
                user.next("60.1", "SEQ"), user.send(CommandCode.CL, "60"), other.hold("12.21", 1)))
        .containsExactly("21/249", "0", "A001");
  }

  @Test
  void shouldSplitAFileInEbcdic() throws Exception {
    start("IBM037");
    assertThat(vista.node.command("SPLIT 12.11 60.1"))
        .contains("(12.21) has 350 records", "700 records, 0 misplaced");
  }
}
