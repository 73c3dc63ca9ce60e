package io.adamesh.itests.process;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.itests.support.Decks;
import io.adamesh.itests.support.Ports;
import io.adamesh.itests.support.Program;
import java.nio.file.Files;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Data goes in and out of a real node, over SSH, Jolokia and the command line. */
class UtilitiesIT {
  private static final String DATABASE = "adamesh:type=Database";
  private static final int CLIENT_PORT = Ports.free();
  private static final int RECORDS = 600;
  private static NodeProcess node;

  @BeforeAll
  static void start() throws Exception {
    node =
        new NodeProcess(
                Decks.single(CLIENT_PORT) + "FILE 12.10 FDT=parts.fdt\nFILE 12.20 FDT=parts.fdt\n")
            .withUser("vera", "secret", "viewergroup");
    Files.writeString(node.file("etc/parts.fdt"), "1,NR,4,P,DE,UQ\n1,NA,8,A,DE\n1,WT,4,G\n");
    Files.writeString(node.file("etc/My Parts.csv"), parts(RECORDS));
    node.start().awaitHealthy();
    assertThat(console("ada:load 12.10 'My Parts.csv'"))
        .contains("loaded 600 records into file 10");
  }

  @AfterAll
  static void stop() {
    node.close();
  }

  @Test
  void shouldFindAndSortWhatWasLoaded() throws Exception {
    assertThat(isns("find", "NR=-1..1 or (NA=part599 and WT>1.25)"))
        .containsExactly(10, 11, 12, 600);
    assertThat(isns("find", "NR!=0", "--sort", "NR", "--desc"))
        .hasSize(RECORDS - 1)
        .startsWith(600, 599)
        .endsWith(1);
    assertThat(isns("find", "NA=none")).isEmpty();
    assertThat(isns("read", "--by", "NA", "--limit", "3")).containsExactly(1, 2, 11);
    assertThat(isns("read", "--by", "NR", "--desc", "--limit", "2")).containsExactly(600, 599);
    assertThat(isns("read", "--isn", "9,3")).containsExactly(9, 3);
  }

  @Test
  void shouldUnloadBackUpAndRestore() throws Exception {
    node.web.ask(Web.exec(DATABASE, "backup", "12 ../all.bak"));
    node.web.ask(Web.command("UNLOAD 12 10 parts.jsonl"));
    node.web.ask(Web.command("ada:load 12.20 parts.jsonl"));
    assertThat(console("ada:files")).containsPattern("12\\.20 +600 ");

    assertThat(console("ada:restore 12 ../all.bak")).contains("restored 3 files");

    assertThat(node.web.ask(Web.exec(DATABASE, "files"))).containsPattern("12\\.20 +0 ");
  }

  @Test
  void shouldShowAViewerNoRecords() throws Exception {
    assertThat(node.web.askAs("vera", "secret", Web.exec(DATABASE, "fdt", "12.10")).text())
        .contains("1,NR,4,P");
    assertThat(node.web.askAs("vera", "secret", Web.command("UNLOAD 12.10 vera.csv")).text())
        .contains("needs the role admin");
    assertThat(node.file("etc/vera.csv")).doesNotExist();
  }

  @Test
  void shouldKeepNothingOfALoadThatIsKilled() throws Exception {
    Files.writeString(node.file("etc/many.csv"), parts(1_000_000));
    Future<Program> load =
        ForkJoinPool.commonPool().submit(() -> node.run("client", "ada:load 12.20 many.csv"));
    NodeProcess.eventually().until(() -> node.log().contains("is at record 100000 of file 20"));

    node.close();
    node.start().awaitHealthy();

    assertThat(load.get().output()).doesNotContain("loaded");
    assertThat(node.log()).contains("has undone a load into file 20");
    assertThat(console("ada:files 12")).containsPattern("12\\.20 +0 +0 ");
  }

  private static String parts(int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> (i - 10) + ";part" + i % 10_000 + ";1.5\r\n")
        .collect(Collectors.joining("", "NR;NA;WT\r\n", ""));
  }

  private static String console(String command) throws Exception {
    return node.run("client", "-r", "5", command).output();
  }

  private static List<Integer> isns(String command, String... rest) throws Exception {
    Stream<String> first =
        Stream.of(command, "adatcp://127.0.0.1:" + CLIENT_PORT, "12.10", "--json");
    Program program =
        node.run("adamesh", Stream.concat(first, Stream.of(rest)).toArray(String[]::new));
    assertThat(program.exitCode()).as(program.output()).isZero();
    return program
        .output()
        .lines()
        .map(line -> Integer.valueOf(line.replaceAll("\\{\"ISN\":(\\d+).*", "$1")))
        .toList();
  }
}
