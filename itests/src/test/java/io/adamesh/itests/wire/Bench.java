package io.adamesh.itests.wire;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.call.Architecture;
import io.adamesh.deck.tls.KeyMaterial;
import io.netty.buffer.PoolArenaMetric;
import io.netty.buffer.PooledByteBufAllocator;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import org.awaitility.Awaitility;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * Holds what a test sets up on loopback, ends it afterwards, and fails the test if a frame leaked.
 */
final class Bench implements AfterEachCallback {
  static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
  static final Duration PATIENCE = Duration.ofSeconds(20);

  private final Deque<AutoCloseable> open = new ArrayDeque<>();
  private final long heldBefore = framesHeld();

  static void eventually(ThrowingRunnable assertion) {
    Awaitility.await()
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(10))
        .atMost(PATIENCE)
        .untilAsserted(assertion);
  }

  /** Above zero while any frame of the nodes' allocator is unreleased. It needs no collection. */
  static long framesHeld() {
    PooledByteBufAllocator pool = PooledByteBufAllocator.DEFAULT;
    return pool.pinnedDirectMemory()
        + pool.pinnedHeapMemory()
        + pool.metric().directArenas().stream()
            .mapToLong(PoolArenaMetric::numActiveHugeAllocations)
            .sum();
  }

  /** Runs socket code on a thread of its own. It ends when either side closes its socket. */
  static void inBackground(Callable<?> work) {
    Thread thread = new Thread(new FutureTask<>(work));
    thread.setDaemon(true);
    thread.start();
  }

  synchronized <T extends AutoCloseable> T keep(T resource) {
    open.addFirst(resource);
    return resource;
  }

  /** Starts a node and waits for its ports. See {@link TestNode} for the deck's placeholders. */
  TestNode node(String... statements) throws IOException {
    TestNode node = keep(new TestNode(statements));
    eventually(() -> assertThat(node.runtime.health().problems()).isEmpty());
    return node;
  }

  /** Starts a node that has these certificates, and the SSL driver too. */
  TestNode node(KeyMaterial certificates, String... statements) throws IOException {
    TestNode node = keep(new TestNode(certificates, statements));
    node.startSsl();
    eventually(() -> assertThat(node.runtime.health().problems()).isEmpty());
    return node;
  }

  /** A socket on which nothing has been sent yet. */
  Client socket(int port) throws IOException {
    return keep(new Client(port, Architecture.LITTLE_ASCII));
  }

  Client client(TestNode node) throws IOException {
    return client(node, Architecture.LITTLE_ASCII);
  }

  Client client(TestNode node, Architecture architecture) throws IOException {
    Client client = keep(new Client(node.clientPort, architecture));
    client.send(client.connectRequest());
    assertThat(client.receive().type()).isEqualTo(Frame.CONNECT_REPLY);
    return client;
  }

  /** A port that is held, so that no one else has it, but refuses every connection. */
  int deadPort() throws IOException {
    Socket holder = keep(new Socket());
    holder.bind(new InetSocketAddress(LOOPBACK, 0));
    return holder.getLocalPort();
  }

  void closeAll() throws Exception {
    while (!open.isEmpty()) {
      open.removeFirst().close();
    }
  }

  @Override
  public void afterEach(ExtensionContext context) throws Exception {
    closeAll();
    eventually(() -> assertThat(framesHeld()).as("frames never released").isEqualTo(heldBefore));
  }
}
