package io.adamesh.jmh;

import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.ReplyBuilder;
import io.adamesh.api.call.RequestBuilder;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.PooledByteBufAllocator;
import java.nio.ByteBuffer;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** What the benchmarks share: JMH's settings, and the L1 that {@code adaload} sends. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@State(Scope.Thread)
public abstract class Micro {
  static final int DATABASE = 12;
  static final int RECORD_BYTES = 200;

  final Message request =
      RequestBuilder.of(CommandCode.L1)
          .file(DATABASE, 11)
          .input('F', "AA,AC,AE,AJ,AL.")
          .output('R', RECORD_BYTES)
          .build(PooledByteBufAllocator.DEFAULT);

  final ByteBuf replyFrame =
      new ReplyBuilder(request)
          .buffer(1, ByteBuffer.allocate(RECORD_BYTES))
          .build(PooledByteBufAllocator.DEFAULT);

  static void require(boolean right, String what) {
    if (!right) {
      throw new IllegalStateException("Wrong: " + what);
    }
  }
}
