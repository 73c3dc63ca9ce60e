package io.adamesh.database.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.adamesh.api.call.CommandCode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** SQLite on a small file system that really fills up. */
@Tag("sqlite")
class FullDiskTest {
  private static final int DISK_MIB = 18;

  @TempDir Path folder;
  private Path disk;
  private boolean mounted;

  @BeforeEach
  void mountDisk() throws IOException {

    disk = Files.createDirectory(folder.resolve("store"));
    mounted =
        succeeds("mount", "-t", "tmpfs", "-o", "size=" + DISK_MIB + "m", "tmpfs", disk.toString());
    assumeTrue(mounted, "this user may not mount a tmpfs; FaultsIT refuses writes without one");
  }

  @AfterEach
  void unmountDisk() throws IOException {
    assertThat(!mounted || succeeds("umount", "--lazy", disk.toString())).isTrue();
  }

  @Test
  void shouldBackOutWhatItCannotCommitAndComeUpWithoutACall() throws IOException {
    try (Rig rig = Rig.people(folder, "")) {
      Client anna = rig.client();
      anna.update(1, "NA.", "KEPT  ").ok();
      anna.commit();
      Path filler = fillDisk();

      anna.update(2, "NA.", "UNDONE").ok();
      assertThat(anna.code(CommandCode.ET)).isEqualTo("9/9102");
      assertThat(rig.problems()).singleElement().asString().contains("disk is full");
      assertThat(anna.get(1, "NA.").text()).isEqualTo("KEPT  ");

      Files.delete(filler);
      await().until(() -> rig.problems().isEmpty());
      anna.update(3, "NA.", "LATER ").ok();
      anna.commit();
    }

    Path filler = fillDisk();
    try (Rig rig = new Rig(folder, "DATABASE 12\nFILE 12.1 FDT=people.fdt")) {
      assertThat(rig.problems()).singleElement().asString().contains("db12.sqlite");
      Files.delete(filler);
      await().until(() -> rig.problems().isEmpty());
      assertThat(rig.client().find("NA,S,NA.", "KEPT  UNDONE")).containsExactly(1, 3);
    }
  }

  @Test
  void shouldStopALoadWhileItCanStillBeUndone() {
    Random random = new Random(1);
    Rig.write(
        folder,
        "big.csv",
        IntStream.range(0, 30_000)
            .mapToObj(
                row -> "%04x,%s".formatted(row, Long.toHexString(random.nextLong()).repeat(50)))
            .collect(Collectors.joining("\n", "ID,LB\n", "\n")));
    try (Rig rig = Rig.people(folder, "")) {
      assertThatThrownBy(() -> rig.command("LOAD", "12.1 big.csv"))
          .hasMessageContaining("less than 16 MiB to spare");

      Client anna = rig.client();
      assertThat(anna.get(5, "NA.").code()).isEqualTo("113");
      anna.update(1, "NA.", "LATER ").ok();
      anna.commit();
      assertThat(rig.problems()).isEmpty();
    }
  }

  private Path fillDisk() {
    Path filler = disk.resolve("filler");
    assertThatIOException()
        .isThrownBy(
            () -> {
              try (OutputStream out = Files.newOutputStream(filler)) {
                out.write(new byte[DISK_MIB << 20]);
              }
            });
    return filler;
  }

  private static boolean succeeds(String... command) throws IOException {
    return new ProcessBuilder(command).start().onExit().join().exitValue() == 0;
  }
}
