package io.adamesh.itests.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slf4j.LoggerFactory;

/** Plants faults that only a mutated input reaches. */
class HarnessTest {
  @TempDir Path folder;

  /** Has another kind of fault for each seed, which the first change after its word sets off. */
  public static final class Faulty implements FuzzTarget {
    private final Set<String> fired = new HashSet<>();

    private static int depth() {
      return depth() + 1;
    }

    @Override
    public List<byte[]> seeds() {
      return Inputs.texts(
          "throws.", "recurses.", "allocates.", "logs.", "leaks.", "listens.", "strays.");
    }

    @Override
    public boolean accepts(byte[] input) throws Exception {
      String[] words = Inputs.text(input).split("\\.", 2);
      if (words.length < 2 || words[1].isEmpty() || !fired.add(words[0])) {
        return true;
      }
      switch (words[0]) {
        case "throws" -> Integer.parseInt("planted");
        case "recurses" -> depth();
        case "allocates" -> Arrays.fill(new byte[300 << 20], (byte) 1);
        case "logs" -> LoggerFactory.getLogger(Faulty.class).error("Planted", new Exception());
        case "leaks" -> {
          SteppedLoop loop = new SteppedLoop();
          loop.allocator().buffer(7);
          loop.checkAllReleased();
        }
        case "listens" -> new ServerSocket(0, 1, InetAddress.getLoopbackAddress()).close();
        case "strays" -> Files.writeString(Path.of("..", "stray"), "");
        default -> {
          return true;
        }
      }
      return false;
    }
  }

  /** Never ends on anything but its seed. */
  public static final class Endless implements FuzzTarget {
    @Override
    public List<byte[]> seeds() {
      return Inputs.texts("seed");
    }

    @Override
    public boolean accepts(byte[] input) {
      while (!Inputs.text(input).equals("seed")) {
        LockSupport.park();
      }
      return true;
    }
  }

  @Test
  void shouldFindEachKindOfFaultAndRepeatItself() throws Exception {
    FuzzRun run = new FuzzRun(folder, List.of(Faulty.class.getName()));

    FuzzRun.Outcome first = run.repeatable(1, 10_000, "--dedup", "--keep_going=7");
    FuzzRun.Outcome second = run.repeatable(1, 10_000, "--dedup", "--keep_going=7");

    assertThat(first.clean()).isFalse();
    assertThat(first.log())
        .contains(
            "NumberFormatException",
            "StackOverflowError",
            "OutOfMemoryError",
            "The product logged a fault",
            "bytes never released",
            "A target may not listen on port 0",
            "A target may not touch ../stray");
    assertThat(folder.resolve("stray")).doesNotExist();
    assertThat(first.summary()).last().asString().contains("checksum");
    assertThat(second.summary()).last().isEqualTo(first.summary().get(first.summary().size() - 1));
  }

  @Test
  void shouldEndARunThatHangs() throws Exception {
    FuzzRun.Outcome outcome =
        new FuzzRun(folder, List.of(Endless.class.getName())).repeatable(1, 100, "-timeout=1");

    assertThat(outcome.clean()).isFalse();
    assertThat(outcome.log()).contains("libFuzzer: timeout");
  }
}
