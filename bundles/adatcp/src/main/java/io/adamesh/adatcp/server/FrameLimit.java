package io.adamesh.adatcp.server;

import io.adamesh.adatcp.DataFrame;
import io.adamesh.adatcp.FrameHeader;
import io.adamesh.api.Loop;
import io.adamesh.api.Node;
import io.adamesh.api.Registration;
import io.adamesh.api.call.Architecture;
import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Problem;
import io.adamesh.api.driver.FramingException;
import io.netty.buffer.ByteBuf;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Holds one client to the largest frame. Of a longer one only the head is kept, which takes its
 * turn like any call and is answered with 152.
 */
final class FrameLimit {

  /** How long a frame above the limit may take to bring the bytes that its reply is made from. */
  private static final Duration HEAD_TIME = Duration.ofSeconds(1);

  private final Loop loop;
  private final Node node;
  private final Consumer<String> drop;
  private @Nullable Registration headTimer;

  FrameLimit(Loop loop, Node node, Consumer<String> drop) {
    this.loop = loop;
    this.node = node;
    this.drop = drop;
  }

  /**
   * How much to read of the frame that begins here.
   *
   * @param admitted whether the client has a session, without which no head is waited for
   */
  int lengthToRead(ByteBuf start, Architecture architecture, boolean admitted) {
    long length = FrameHeader.lengthOf(start);
    int limit = node.maxFrameBytes();
    if (length <= limit) {
      return (int) length;
    }
    String cause = FrameHeader.tooLong(length, limit);
    if (!admitted) {
      throw new FramingException(cause);
    }
    if (headTimer == null) {
      headTimer = loop.schedule(HEAD_TIME, () -> drop.accept(cause));
    }
    return Math.min(limit, DataFrame.headLength(start, architecture));
  }

  boolean awaitsHead() {
    return headTimer != null;
  }

  void stopWaiting() {
    if (headTimer != null) {
      headTimer.close();
      headTimer = null;
    }
  }

  /** Why only the head of this frame was kept, or null if it is whole. */
  @Nullable Failure whyCut(ByteBuf frame) {
    long length = FrameHeader.lengthOf(frame);
    if (length == frame.writerIndex()) {
      return null;
    }
    int limit = node.maxFrameBytes();
    return length > limit
        ? Problem.TOO_LARGE.because(FrameHeader.tooLong(length, limit))
        : Problem.BUFFERS_FULL.because(FrameHeader.noRoomFor(length));
  }
}
