package io.adamesh.itests.wire;

import static io.adamesh.itests.wire.Speaker.PC;
import static io.adamesh.itests.wire.Speaking.outcomeOf;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.operator.OperatorCommand;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** A node with UES, where database 12 has a mainframe's architecture and 13 a PC's. */
abstract class ConvertedDatabases {
  static final String FDT =
      """
      1,AA,4,A,DE
      1,AV,0,A,NU
      1,NV,4,A,NV
      1,UN,3,U,DE
      1,BI,2,B
      1,FL,4,G
      1,LO,0,A,LB,NB,NU
      1,MU,2,F,MU,NU
      1,w1,8,W,NU
      SB=UN(1,3),BI(1,2)
      PH=PHON(AA)
      CO=COLLATING(w1,'de')
      """;
  static final Speaker UTF8 = PC.naming("UTF-8", ",ACODE=1208");

  @RegisterExtension final Bench bench = new Bench();
  @TempDir Path folder;
  ConvertingNode converting;
  TestNode node;

  String[] deck(String database) {
    String file = ".11 FDT='" + folder.resolve("a.fdt") + "'";
    return new String[] {
      "ADARUN TARGETID=102",
      "NODE DATA",
      TestNode.TCPX,
      TestNode.TCPI + ",ACCEPTUI=Y",
      "DATABASE 12 " + database,
      "FILE 12" + file,
      "DATABASE 13",
      "FILE 13" + file
    };
  }

  void start(String database) throws Exception {
    Files.writeString(folder.resolve("a.fdt"), FDT);
    converting = new ConvertingNode(bench, folder, deck(database));
    node = converting.node;
  }

  void start() throws Exception {
    start("ENCODING=IBM037,BYTEORDER=BIG");
  }

  Speaking open(Speaker speaker) throws IOException {
    return bench.keep(new Speaking(node, 12, speaker));
  }

  OperatorCommand databaseCommand(String word) {
    return converting.databaseCommands.stream()
        .filter(each -> each.spellings().get(0).equals(word))
        .findFirst()
        .orElseThrow();
  }

  static byte[] hex(String digits) {
    return HexFormat.of().parseHex(digits.replace(" ", ""));
  }

  static void storeAll(Speaking session, String... keys) throws IOException {
    for (String key : keys) {
      assertThat(outcomeOf(session.store("AA.", key))).isEqualTo("0");
    }
  }
}
