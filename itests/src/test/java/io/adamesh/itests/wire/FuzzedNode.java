package io.adamesh.itests.wire;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.adasaf.internal.AdasafComponent;
import io.adamesh.afp.internal.Fastpath;
import io.adamesh.api.operator.ManagedObject;
import io.adamesh.api.security.Decision;
import io.adamesh.atm.internal.Atm;
import io.adamesh.atm.internal.Host;
import io.adamesh.avi.internal.Vista;
import io.adamesh.coordinator.internal.Sysco;
import io.adamesh.itests.fuzz.FuzzRun;
import io.adamesh.itests.fuzz.Sample;
import io.adamesh.netsaf.internal.NetsafComponent;
import io.adamesh.node.internal.NodeRuntime;
import io.adamesh.saf.kernel.internal.Kernel;
import io.adamesh.saf.kernel.internal.Records;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.time.Clock;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.awaitility.Awaitility;

/** A node with its products and embedded databases, but without drivers, for the fuzz targets. */
final class FuzzedNode {
  private static final String DECK =
      """
      DATABASE 12 DTP=RM
      FILE 12.11 FDT=sample.fdt,LOAD=sample.jsonl
      FILE 12.12 FDT=sample.fdt,LOAD=sample.jsonl
      FILE 12.21 FDT=sample.fdt,LOAD=sample.jsonl
      FILE 12.22 FDT=sample.fdt
      DATABASE 30 ENCODING=IBM037,BYTEORDER=BIG
      FILE 30.11 FDT=sample.fdt,LOAD=sample.jsonl
      DATABASE 14 SAF=Y
      FILE 14.11 FDT=sample.fdt,LOAD=sample.jsonl
      FILE 14.12 FDT=sample.fdt,LOAD=sample.jsonl
      FASTPATH 12.12
      TRANSLATE 50.1 TO=12.11
      PARTITION 60.1 ID=1,TO=12.21,FIELD=AA,HIGH='N'
      PARTITION 60.1 ID=2,TO=12.22
      """;

  /** The clients of node DESK may do anything to database 14, but nothing to its file 12. */
  private static final String RULES =
      """
      SETROPTS CLASSACT(ADASEC) GENERIC(ADASEC)
      ADDUSER (DESK ANNA)
      RDEFINE ADASEC CMD00014.FIL* UACC(UPDATE) DATA('P=SESAME')
      RDEFINE ADASEC CMD00014.FIL00012 UACC(NONE)
      """;

  private static final String HEAD = "ADARUN TARGETID=101\nNODE EDGE";

  final TestNode node = TestNode.withoutPorts(HEAD);
  final Path etc = node.deckFile().toAbsolutePath().getParent();

  /** Null on a plain node. */
  Sysco sysco;

  /** A node with the one small database 12, and no product. */
  static FuzzedNode plain() throws Exception {
    return new FuzzedNode()
        .serving(new Bench(), "DATABASE 12\nFILE 12.11 FDT=sample.fdt,LOAD=sample.jsonl");
  }

  static FuzzedNode withProducts() throws Exception {
    FuzzedNode fuzzed = new FuzzedNode();
    Bench bench = new Bench();
    TestNode node = fuzzed.node;
    NodeRuntime runtime = node.runtime;
    Sysco sysco = new CoordinatedNode(bench, "PRODUCT=AFP PRODUCT=AVI PRODUCT=ATM", node).sysco;
    fuzzed.sysco = sysco;
    FastpathNode.converting(bench, node);
    new Fastpath(
            runtime.configuration(),
            runtime.core(),
            node::publish,
            node.messages,
            () -> sysco.add(() -> "AFP"))
        .serveUnder(sysco.service());
    Vista vista =
        new Vista(runtime.core(), runtime.configuration(), runtime.network(), node.messages);
    node.publish(vista.object());
    vista.serve(sysco.service());
    sysco.add(() -> "AVI");
    Atm manager =
        new Atm(
            new Host(
                runtime.core(),
                runtime.configuration(),
                node::publish,
                runtime.health(),
                node.messages,
                fuzzed.etc,
                Clock.systemUTC()));
    manager.serveUnder(sysco.service());
    sysco.add(manager);
    node.command("ATM START");
    Files.writeString(
        fuzzed.etc.resolve("saf.parms"), "REMOTE=NODE\nNWFLEN=1\nETDATA=Y\nPASSWORD=Y\n");
    Files.writeString(
        Files.createDirectories(fuzzed.etc.resolve("security")).resolve("rules"), RULES);
    Kernel kernel =
        new Kernel(
            new Kernel.Host(
                runtime.configuration(),
                runtime.core(),
                runtime.mesh(),
                runtime.health(),
                node.messages),
            new Records(Runnable::run, line -> {}, line -> {}, node.messages),
            (user, password) -> Decision.Outcome.WRONG_PASSWORD);
    node.publish(kernel.object());
    new NetsafComponent(kernel, runtime.core(), node.messages);
    new AdasafComponent(
        kernel, runtime.configuration(), runtime.core(), runtime.health(), node.messages);
    node.openInterface();
    return fuzzed.serving(bench, DECK);
  }

  private FuzzedNode() throws IOException {}

  private FuzzedNode serving(Bench bench, String statements) throws Exception {
    Files.writeString(etc.resolve("sample.fdt"), Sample.FDT_TEXT);
    Files.writeString(etc.resolve("sample.jsonl"), Sample.JSON.repeat(3));
    node.publish(
        new ManagedObject("Databases", null, List.of(), EmbeddedDatabases.start(bench, node, etc)));
    node.edit(HEAD, statements);
    node.command("RELOAD");
    Awaitility.await()
        .pollInSameThread()
        .pollInterval(Duration.ofMillis(20))
        .atMost(FuzzRun.HANG)
        .untilAsserted(() -> assertThat(node.runtime.health().problems()).isEmpty());
    return this;
  }

  /** Gives a command, and returns false if it was refused. A fault in it is logged. */
  boolean obeys(String command) {
    try {
      node.command(command);
      return true;
    } catch (IllegalArgumentException refusal) {
      return false;
    } finally {
      forgetOutput();
    }
  }

  void forgetOutput() {
    node.log().clear();
    node.ddprint.clear();
    node.netprnt.clear();
  }

  /** The bytes of a backup of database 12. */
  byte[] backUp() throws IOException {
    node.command("BACKUP 12 first.backup");
    return Files.readAllBytes(etc.resolve("first.backup"));
  }

  /** Restores database 12 from a backup whose checksum is first made right. */
  boolean restores(byte[] backup) throws Exception {
    MessageDigest checksum = MessageDigest.getInstance("SHA-256");
    int length = Math.max(0, backup.length - checksum.getDigestLength());
    checksum.update(backup, 0, length);
    Path file = Files.write(etc.resolve("next.backup"), Arrays.copyOf(backup, length));
    Files.write(file, checksum.digest(), StandardOpenOption.APPEND);
    return obeys("RESTORE 12 next.backup");
  }
}
