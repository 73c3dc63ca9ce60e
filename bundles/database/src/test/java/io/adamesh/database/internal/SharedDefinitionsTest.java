package io.adamesh.database.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.adamesh.api.call.CommandCode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real applications' FDTs as files of a database. */
class SharedDefinitionsTest {
  private static final Path SHARED = Path.of(System.getProperty("adamesh.shared", "absent"));
  private static final Path FDTS = SHARED.resolve("spec/fdt");
  private static final int FDT_TIME = 8;

  @TempDir Path folder;

  @BeforeEach
  void requireDefinitions() {
    assumeTrue(Files.isDirectory(FDTS), "the definitions are not at " + FDTS);
  }

  @Test
  void shouldServeEveryFdt() throws IOException {
    List<Path> fdts;
    try (Stream<Path> spec = Files.list(FDTS);
        Stream<Path> samples = Files.list(SHARED.resolve("samples/fdt"))) {
      fdts = Stream.concat(spec, samples).filter(each -> each.toString().endsWith(".fdt")).toList();
    }
    assertThat(fdts).hasSizeGreaterThan(10);
    StringBuilder deck = new StringBuilder("DATABASE 12\n");
    for (int file = 1; file <= fdts.size(); file++) {
      Files.copy(fdts.get(file - 1), folder.resolve(file + ".fdt"));
      deck.append("FILE 12.%1$d FDT=%1$d.fdt\n".formatted(file));
    }
    try (Rig rig = new Rig(folder, deck.toString())) {
      assertThat(rig.problems()).isEmpty();
      Client anna = rig.client();
      for (int file = 1; file <= fdts.size(); file++) {
        boolean required = Files.readString(fdts.get(file - 1)).contains(",NN");
        assertThat(anna.code(anna.write(CommandCode.N1, "", 0, ".", "").file(Rig.DATABASE, file)))
            .as("an empty record in %s", fdts.get(file - 1))
            .isEqualTo(required ? "52" : "0");
      }
    }
  }

  @Test
  void shouldListFieldsAndConstraintsAsARealServerDid() throws IOException {
    Files.copy(FDTS.resolve("employees-9.fdt"), folder.resolve("9.fdt"));
    Files.copy(FDTS.resolve("employees-nat-11.fdt"), folder.resolve("11.fdt"));
    String vehicles = Files.readString(FDTS.resolve("vehicles-12.fdt"));
    Rig.write(folder, "12.fdt", vehicles + "\nHO=REFINT(AC,9,AA/DX,UX)");
    String deck = "DATABASE 12\nFILE 12.12 FDT=12.fdt\nFILE 12.9 FDT=9.fdt\nFILE 12.11 FDT=11.fdt";
    try (Rig rig = new Rig(folder, deck)) {
      assertThat(rig.problems()).isEmpty();
      assertThat(listed(rig, 9)).isEqualTo(recorded("employees-9"));
      assertThat(listed(rig, 11)).isEqualTo(recorded("employees-nat-11"));
      assertThat(listed(rig, 12)).endsWith("5210484f090000004141414302000000");
    }
  }

  private static String listed(Rig rig, int file) {
    Client anna = rig.client();
    return withoutTime(
        anna.call(anna.read(CommandCode.LF, " X", 0, "").file(Rig.DATABASE, file)).ok().bytes('R'));
  }

  private static String recorded(String name) throws IOException {
    return withoutTime(
        HexFormat.of()
            .parseHex(
                Files.readAllLines(FDTS.resolve(name + ".lfx.hex")).stream()
                    .filter(line -> !line.startsWith("#"))
                    .collect(Collectors.joining())));
  }

  private static String withoutTime(byte[] reply) {
    Arrays.fill(reply, FDT_TIME, FDT_TIME + Long.BYTES, (byte) 0);
    return HexFormat.of().formatHex(reply);
  }
}
