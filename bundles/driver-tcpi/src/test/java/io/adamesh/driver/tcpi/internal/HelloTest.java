package io.adamesh.driver.tcpi.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.adamesh.api.NodeInfo;
import io.adamesh.api.driver.FramingException;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HelloTest {
  private static final Hello EDGE =
      new Hello(new NodeInfo("EDGE", 65535, 7), 60001, 20, true, "OUT");

  private static ByteBuf written(Hello hello) {
    ByteBuf out = Unpooled.buffer();
    hello.writeTo(out);
    return out;
  }

  @Test
  void shouldKeepTheLayoutOfVersionOne() {
    assertThat(ByteBufUtil.hexDump(written(EDGE)))
        .isEqualTo(
            "4144414d455348"
                + "00010001"
                + "000445444745"
                + "ffff"
                + "0000000000000007"
                + "ea61"
                + "00000014"
                + "01"
                + "00034f5554");
  }

  @Test
  void shouldReadALaterNodeThatStillSpeaksThisVersion() {
    assertThat(Hello.readFrom(written(EDGE).setShort(9, 5).writeLong(-1))).isEqualTo(EDGE);
  }

  @Test
  void shouldNameTheVersionsWhereNoneIsShared() {
    assertThatThrownBy(() -> Hello.readFrom(written(EDGE).setShort(7, 2).setShort(9, 5)))
        .hasMessageContaining("2 to 5, the other 1 to 1");
  }

  @ParameterizedTest
  @CsvSource({"'',1,1", "'A B',1,1", "A,0,1", "A,1,-1", "A,1,1000000"})
  void shouldRefuseABadNameIdOrWeight(String name, int id, int weight) {
    ByteBuf hello = written(new Hello(new NodeInfo(name, id, 1), 1, weight, false, "OUT"));
    assertThatThrownBy(() -> Hello.readFrom(hello)).hasMessageContaining("not valid");
  }

  @Test
  void shouldThrowNothingButFramingFaults() {
    int refused = 0;
    for (int seed = 0; seed < 5000; seed++) {
      Random random = new Random(seed);
      ByteBuf hello = written(EDGE);
      hello.setByte(random.nextInt(hello.writerIndex()), random.nextInt(256));
      hello.writerIndex(
          random.nextBoolean() ? hello.writerIndex() : random.nextInt(hello.writerIndex()));
      Throwable fault = catchThrowable(() -> Hello.readFrom(hello));
      if (fault != null) {
        assertThat(fault).as("seed %d", seed).isInstanceOf(FramingException.class);
        refused++;
      }
    }
    assertThat(refused).isBetween(1000, 4900);
  }
}
