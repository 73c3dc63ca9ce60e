package io.adamesh.node.internal.sim;

import io.adamesh.api.Loop;
import io.adamesh.api.NodeInfo;
import io.adamesh.api.driver.Mesh;
import io.adamesh.api.driver.Peer;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import java.time.Duration;
import java.util.function.Consumer;

/** One connection between two simulated nodes. When it is cut, what is under way is lost. */
public final class SimLink {
  public final SimNode one;
  public final SimNode two;
  public Duration delay = Duration.ofMillis(2);
  public boolean secured;
  public String closedBecause;

  /** Sees each packet that is sent, in either direction. */
  public Consumer<ByteBuf> tap = packet -> {};

  private final End atOne;
  private final End atTwo;
  private int weight;
  private boolean cut;
  private boolean closing;

  public SimLink(SimNode one, SimNode two, int weight) {
    this.one = one;
    this.two = two;
    this.weight = weight;
    atOne = new End(one, two);
    atTwo = new End(two, one);
  }

  public boolean isCut() {
    return cut || closing;
  }

  public int weight() {
    return weight;
  }

  public void reweigh(int newWeight) {
    weight = newWeight;
    atOne.loop.execute(() -> atOne.attachment.reweigh());
    atTwo.loop.execute(() -> atTwo.attachment.reweigh());
  }

  /** Loses all packets from now on. Each end finds out after its own time. */
  public void cut(Duration oneLearns, Duration twoLearns) {
    if (!cut) {
      cut = true;
      atOne.loop.schedule(oneLearns, () -> atOne.attachment.detach());
      atTwo.loop.schedule(twoLearns, () -> atTwo.attachment.detach());
    }
  }

  public void cut() {
    cut(Duration.ZERO, Duration.ZERO);
  }

  /** Hands the second node any bytes, as if the first had sent them. */
  public void inject(ByteBuf packet) {
    atTwo.loop.execute(() -> atTwo.attachment.receive(packet));
  }

  private final class End implements Peer {
    final Loop loop;
    final SimNode far;
    Mesh.Attachment attachment;
    boolean closed;
    long lastArrivalNanos;

    End(SimNode near, SimNode far) {
      this.far = far;
      loop = near.loops.get(weight % near.loops.size());
      loop.execute(() -> attachment = near.mesh.attach(this));
    }

    @Override
    public NodeInfo node() {
      return far.core.info();
    }

    @Override
    public String link() {
      return "TO" + node().name();
    }

    @Override
    public int weight() {
      return weight;
    }

    @Override
    public boolean secured() {
      return secured;
    }

    @Override
    public void send(ByteBuf packet) {
      byte[] bytes = ByteBufUtil.getBytes(packet, 0, packet.writerIndex());
      if (packet.getInt(0) != bytes.length) {
        throw new AssertionError(
            "A packet of " + bytes.length + " bytes claims " + packet.getInt(0));
      }
      tap.accept(packet);
      packet.release();
      if (closed) {
        return;
      }
      End other = other();
      atOtherEnd(
          () -> {
            if (!cut && !other.closed) {
              other.attachment.receive(
                  other.loop.allocator().buffer(bytes.length).writeBytes(bytes));
            }
          });
    }

    /** What this end sent before still arrives, as on TCP. */
    @Override
    public void close(String cause) {
      closedBecause = cause;
      closing = true;
      closed = true;
      loop.execute(() -> attachment.detach());
      atOtherEnd(SimLink.this::cut);
    }

    private End other() {
      return this == atOne ? atTwo : atOne;
    }

    /** Keeps the order, however the delay changes. */
    private void atOtherEnd(Runnable arrival) {
      long now = loop.nanoTime();
      lastArrivalNanos = Math.max(lastArrivalNanos, now + delay.toNanos());
      other().loop.schedule(Duration.ofNanos(lastArrivalNanos - now), arrival);
    }
  }
}
