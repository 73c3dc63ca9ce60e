package io.adamesh.itests.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Holds the exported packages to their baseline. -Dadamesh.record=true records what was added. */
class ExportedApiTest {
  private static final Path ROOT = Path.of(System.getProperty("adamesh.root"));
  private static final Path BASELINE = ROOT.resolve("itests/exported-api.txt");

  @Test
  void shouldKeepAllThatWasReleased() throws Exception {
    List<String> recorded = Files.readAllLines(BASELINE);
    List<String> exported = Exports.ofBundles(ROOT);

    assertThat(recorded).anyMatch(line -> line.startsWith("interface api."));
    assertThat(new Surface(recorded).breaksIn(new Surface(exported)))
        .as("breaks of " + BASELINE)
        .isEmpty();

    if (Boolean.getBoolean("adamesh.record")) {
      List<String> lines =
          new ArrayList<>(recorded.stream().takeWhile(line -> line.startsWith("#")).toList());
      lines.addAll(exported);
      Files.write(BASELINE, lines);
    }
  }

  @Test
  void shouldTellEachKindOfBreak() {
    assertThat(surfaceOf(Released.class).breaksIn(surfaceOf(Broken.class)))
        .map(line -> line.replace("class Sample: ", ""))
        .containsExactlyInAnyOrder(
            "is java.io.Serializable has gone or changed",
            "static CODE: int = '1' has gone or changed",
            "removed(): void has gone or changed",
            "widened(): int has gone or changed",
            "quiet(): void has gone or changed",
            "hidden(): void has become protected",
            "fixed(): void has become final",
            "added(): void is new and abstract; give it a default");
    assertThat(surfaceOf(Released.class).breaksIn(new Surface(List.of())))
        .containsExactly("class Sample has gone");
  }

  @Test
  void shouldLetMembersBeAddedOrMoveUp() {
    assertThat(surfaceOf(Released.class).breaksIn(surfaceOf(Grown.class))).isEmpty();
  }

  private static Surface surfaceOf(Class<?> type) {
    return new Surface(
        Exports.of(type).stream()
            .map(line -> line.replaceFirst("^class \\S+", "class Sample"))
            .toList());
  }

  /** A class as it was released. */
  public abstract static class Released implements Serializable {
    public static final int CODE = 1;

    public void removed() {}

    public abstract int widened();

    public void quiet() {}

    public void hidden() {}

    public void fixed() {}
  }

  /** With a break in each member. */
  public abstract static class Broken {
    public static final int CODE = 2;

    public long widened() {
      return 0;
    }

    public void quiet() throws IOException {}

    protected void hidden() {}

    public final void fixed() {}

    public abstract void added();
  }

  /** With changes that break nothing. */
  public abstract static class Grown extends Released {
    @Override
    public int widened() {
      return 0;
    }

    public void added() {}
  }
}
