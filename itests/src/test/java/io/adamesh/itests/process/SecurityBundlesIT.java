package io.adamesh.itests.process;

import static io.adamesh.itests.process.NodeProcess.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.itests.support.Client;
import io.adamesh.itests.support.Decks;
import io.adamesh.itests.support.Ports;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.LongAdder;
import org.junit.jupiter.api.Test;

/** The security bundles come and go in a real node, while clients try what they may not. */
class SecurityBundlesIT {
  private static final String BUNDLES = "org.apache.karaf:type=bundle,name=root";
  private static final int REFUSED = 200;
  private static final String DECK =
      """
      NODE GUARDED
      DRIVER TCPX SERVERID=%d
      LINK MODEL TCPX SAF=Y
      DRIVER TCPX DRVNAME=OPEN,SERVERID=%d
      DATABASE 13 SAF=Y
      FILE 13.11 FDT=demo/staff.fdt,LOAD=demo/staff.jsonl
      """;

  /** The test's client calls its node "adamesh". */
  private static final String RULES =
      """
      SETROPTS CLASSACT(ADASEC)
      ADDUSER ADAMESH
      RDEFINE ADASEC (CMD012.FIL011 CMD00013.FIL00011) UACC(READ)
      """;

  /** Reads and deletes in turn, and counts the responses. */
  private static final class Prober implements AutoCloseable {
    final Map<Integer, LongAdder> reads = new ConcurrentHashMap<>();
    final Map<Integer, LongAdder> deletes = new ConcurrentHashMap<>();
    volatile int lastRead = -1;
    private volatile boolean closed;
    private final FutureTask<Void> work;

    Prober(int port, int database) throws IOException {
      Client client = new Client(port, database);
      work =
          new FutureTask<>(
              () -> {
                try (client) {
                  while (!closed) {
                    deletes
                        .computeIfAbsent(client.responseToDelete(1), any -> new LongAdder())
                        .increment();
                    lastRead = client.responseToRead(1);
                    reads.computeIfAbsent(lastRead, any -> new LongAdder()).increment();
                  }
                }
                return null;
              });
      new Thread(work, "prober").start();
    }

    void awaitRead(int response) {
      lastRead = -1;
      eventually().until(() -> lastRead == response);
    }

    @Override
    public void close() throws ExecutionException, InterruptedException {
      closed = true;
      work.get();
    }
  }

  @Test
  void shouldLetNoForbiddenCallThroughWhileABundleIsAway() throws Exception {
    int securedPort = Ports.free();
    int openPort = Ports.free();
    try (var node = new NodeProcess(DECK.formatted(securedPort, openPort) + Decks.DATABASE)) {
      Files.writeString(node.file("etc/saf.parms"), "REMOTE=NODE\nGWMSGL=0\n");
      Files.writeString(Files.createDirectories(node.file("etc/security")).resolve("rules"), RULES);
      node.start().awaitHealthy();

      try (var onLink = new Prober(securedPort, 12);
          var atDatabase = new Prober(openPort, 13)) {
        for (String name : List.of("saf.kernel", "netsaf", "adasaf")) {
          String bundle = "io.adamesh." + name;
          node.web.ask(Web.exec(BUNDLES, "stop", bundle));
          onLink.awaitRead(name.equals("adasaf") ? 0 : REFUSED);
          atDatabase.awaitRead(name.equals("netsaf") ? 0 : REFUSED);
          node.web.ask(Web.exec(BUNDLES, "start", bundle));
          node.web.ask(Web.exec(BUNDLES, "update(java.lang.String)", bundle));
          node.web.ask(Web.exec(BUNDLES, "refresh(java.lang.String)", bundle));
          onLink.awaitRead(0);
          atDatabase.awaitRead(0);
        }

        for (Prober prober : List.of(onLink, atDatabase)) {
          assertThat(prober.deletes).containsOnlyKeys(REFUSED);
          assertThat(prober.reads).containsOnlyKeys(0, REFUSED);
        }
      }
      node.awaitHealthy();
      assertThat(node.file("data/log/saf-audit.log"))
          .content()
          .contains("ADAMESH lacks UPDATE", "security/rules:3");
    }
  }
}
