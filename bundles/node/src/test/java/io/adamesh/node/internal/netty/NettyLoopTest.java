package io.adamesh.node.internal.netty;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import io.netty.channel.DefaultEventLoop;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class NettyLoopTest {
  private static final int ROUNDS = 100;
  private static final int TASKS_IN_A_ROUND = 300;

  private final NettyLoop sender = new NettyLoop(new DefaultEventLoop(), 0);
  private final NettyLoop receiver = new NettyLoop(new DefaultEventLoop(), 1);

  @AfterEach
  void stopLoops() {
    sender.events.shutdownGracefully(0, 0, SECONDS);
    receiver.events.shutdownGracefully(0, 0, SECONDS);
  }

  @Test
  void shouldRunReusedAndPlainTasksOnceEachAndInOrder() throws Exception {
    List<Integer> ran = new ArrayList<>();
    for (int round = 0; round < ROUNDS; round++) {
      int first = round * TASKS_IN_A_ROUND;
      send(() -> IntStream.range(first, first + TASKS_IN_A_ROUND).forEach(n -> add(ran, n)));
    }

    assertThat(ran).isEqualTo(IntStream.range(0, ROUNDS * TASKS_IN_A_ROUND).boxed().toList());
  }

  @Test
  void shouldKeepNothingOfATaskThatHasRun() throws Exception {
    List<WeakReference<Object>> arguments = new ArrayList<>();
    for (int task = 0; task < TASKS_IN_A_ROUND; task++) {
      send(
          () -> {
            Object argument = new Object();
            arguments.add(new WeakReference<>(argument));
            receiver.execute((first, second) -> {}, argument, argument);
          });
    }
    System.gc();

    assertThat(arguments).hasSize(TASKS_IN_A_ROUND).allMatch(each -> each.refersTo(null));
  }

  private void add(List<Integer> ran, int number) {
    if (number % 3 == 0) {
      receiver.execute(() -> ran.add(number));
    } else {
      receiver.execute((list, item) -> list.add(item), ran, number);
    }
  }

  /** Returns once the receiver has run all that the work has handed over. */
  private void send(Runnable work) throws Exception {
    sender.events.submit(work).get(30, SECONDS);
    receiver.events.submit(() -> {}).get(30, SECONDS);
  }
}
