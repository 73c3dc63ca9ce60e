package io.adamesh.itests.wire;

import static io.adamesh.api.call.CommandCode.OP;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.operator.OperatorCommand;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * A node with the fixtures' database. All that it is given stays as it is, since fixtures hold it.
 */
final class StoredDatabase {
  static final String CODE = "73914682";
  static final String PASSWORD = "HUSH42";
  static final int PLAIN = 11;
  static final int CIPHERED = 13;
  static final int MULTICLIENT = 14;
  static final int PROTECTED = 15;
  static final int HALF_LOADED = 16;

  /** Each format, and each kind of descriptor that needs no exit. */
  static final String FDT =
      """
      1,ID,4,A,DE,UQ
      1,WI,20,W,DE,NU
      1,BI,2,B,DE
      1,FI,4,F,DE
      1,GI,8,G,DE
      1,PA,3,P,DE
      1,UN,2,U,DE,NC
      1,MV,2,A,MU,NU,DE
      1,PG,PE
      2,CU,3,A,NU,DE
      2,AM,2,P,MU,NU
      1,LO,0,A,LB,NU
      1,NA,8,A,NU
      SB=ID(3,4)
      SP=NA(1,2),ID(1,4)
      PH=PHON(NA)
      CO=COLLATING(WI,'de',PRIMARY)
      """;

  static final Map<Integer, String> RECORDS =
      Map.of(
          PLAIN,
          """
          {"ISN":1,"ID":"A030","WI":"Zürich","BI":258,"FI":-7,"GI":2.5,"PA":-120,"UN":9,"MV":["EN","DE"],"PG":[{"CU":"EUR","AM":[1,2]},{"CU":"USD","AM":[]}],"LO":"","NA":"MILLER"}
          {"ISN":2,"ID":"B020","WI":"Århus","BI":3,"FI":70000,"GI":-0.5,"PA":5,"UN":null,"MV":["FR"],"PG":[],"LO":"a long object","NA":"Løkke"}
          {"ISN":5,"ID":"C010","WI":"Bonn","BI":1,"FI":2,"GI":1.5,"PA":99999,"UN":-3,"MV":[],"PG":[{"CU":"CHF","AM":[]}],"LO":"","NA":"MULLER"}
          """,
          CIPHERED,
          """
          {"ISN":1,"ID":"PAY2"}
          {"ISN":2,"ID":"PAY1"}
          """,
          MULTICLIENT,
          """
          {"ISN":1,"OWNER":"ACME","ID":"SAME"}
          {"ISN":2,"OWNER":"BOLT","ID":"SAME"}
          """,
          PROTECTED,
          """
          {"ISN":1,"ID":"OPEN"}
          {"ISN":2,"ID":"SHUT"}
          """);

  final TestNode node;
  private final Bench bench;
  private final Path folder;
  private final List<OperatorCommand> commands;

  /** The settings are those of the DATABASE statement. */
  StoredDatabase(Bench bench, Path folder, String settings) throws Exception {
    this.bench = bench;
    this.folder = Files.createDirectories(folder);
    String wide = " FDT='" + Files.writeString(folder.resolve("wide.fdt"), FDT) + "'";
    String narrow =
        " FDT='" + Files.writeString(folder.resolve("narrow.fdt"), "1,ID,4,A,DE,UQ\n") + "'";
    node =
        bench.keep(
            new TestNode(
                "ADARUN TARGETID=102",
                "NODE DATA",
                TestNode.TCPX,
                "DATABASE 12 " + settings,
                "FILE 12.11" + wide,
                "FILE 12.13" + narrow + ",CIPHER=Y",
                "FILE 12.14" + narrow + ",OWNERLEN=4",
                "FILE 12.15" + narrow,
                "FILE 12.16" + narrow));
    commands = EmbeddedDatabases.start(bench, node, folder);
    node.awaitTarget(12);
    Bench.eventually(() -> assertThat(node.runtime.health().problems()).isEmpty());
  }

  List<String> command(String name, String arguments) {
    return commands.stream()
        .filter(each -> each.spellings().contains(name))
        .findFirst()
        .orElseThrow()
        .handler()
        .run(arguments);
  }

  void load(int file, String records) throws IOException {
    command("LOAD", operands(file, Files.writeString(folder.resolve("load.jsonl"), records)));
  }

  String unload(int file) throws IOException {
    Path records = folder.resolve(file + ".jsonl");
    command("UNLOAD", operands(file, records));
    return Files.readString(records);
  }

  People open(String userId) throws IOException {
    People user = new People(bench.client(node));
    user.ok(user.request(OP).set(Acbx.ADDITIONS_1, userId).input('R', "."));
    return user;
  }

  private static String operands(int file, Path path) {
    return "12." + file + " '" + path + "'" + (file == CIPHERED ? " CIPHER=" + CODE : "");
  }
}
