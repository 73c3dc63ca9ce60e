package io.adamesh.node.internal.sim;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.Loop;
import io.adamesh.api.NodeInfo;
import io.adamesh.api.driver.Mesh;
import io.adamesh.api.driver.Peer;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import java.time.Duration;

/** One connection between two simulated nodes. When it is cut, what is under way is lost. */
public final class SimLink {
  public final SimNode one;
  public final SimNode two;
  public final int weight;
  public Duration delay = Duration.ofMillis(2);
  public boolean secured;
  public String closedBecause;

  private final End atOne;
  private final End atTwo;
  private boolean cut;

  public SimLink(SimNode one, SimNode two, int weight) {
    this.one = one;
    this.two = two;
    this.weight = weight;
    atOne = new End(one, two);
    atTwo = new End(two, one);
  }

  public boolean isCut() {
    return cut;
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
      assertThat(packet.getInt(0)).isEqualTo(bytes.length);
      packet.release();
      End other = this == atOne ? atTwo : atOne;
      other.loop.schedule(
          delay,
          () -> {
            if (!cut) {
              other.attachment.receive(loop.allocator().buffer(bytes.length).writeBytes(bytes));
            }
          });
    }

    @Override
    public void close(String cause) {
      closedBecause = cause;
      cut();
    }
  }
}
