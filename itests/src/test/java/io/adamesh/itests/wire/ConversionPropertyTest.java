package io.adamesh.itests.wire;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Message;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * For random FDTs, records and buffers, every client understands every database and every other
 * client.
 */
class ConversionPropertyTest {
  private static final int ROWS_A_WRITER = 3;

  /** By DBID, each as a client that needs no conversion for it. */
  private static final Map<Integer, Speaker> DATABASES =
      Map.of(
          12,
          Speaker.PC,
          13,
          Speaker.HOST,
          14,
          new Speaker(false, true, false, "IBM273", "UTF-8", ""),
          15,
          new Speaker(true, false, false, "UTF-8", "UTF-8", ",ACODE=1208"));

  private static final List<Speaker> CLIENTS =
      List.of(
          Speaker.PC,
          Speaker.PC.naming("UTF-8", ",ACODE=4091"),
          new Speaker(true, false, false, "windows-1252", "UTF-16BE", ",ACODE=1252,WCODE=4095"),
          new Speaker(false, false, false, "ISO-8859-1", "UTF-16LE", ",WCHARSET='UTF-16'"),
          Speaker.HOST.naming("IBM037", ",ACODE=37"),
          new Speaker(true, true, true, "IBM01141", "UTF-8", ",ACODE=1141"),
          new Speaker(false, true, false, "IBM500", "UTF-8", ",ACODE=500"));

  @RegisterExtension final Bench bench = new Bench();

  static LongStream seeds() {
    long first = Long.getLong("adamesh.seed", 1);
    return LongStream.range(first, first + Long.getLong("adamesh.seeds", 8));
  }

  @ParameterizedTest(name = "seed {0}")
  @MethodSource("seeds")
  void shouldReadBackWhatWasWrittenAndStoreItAsAnotherEncoderWould(long seed, @TempDir Path folder)
      throws Exception {
    RandomFile file = new RandomFile(new Random(seed));
    Path fdt = Files.writeString(folder.resolve("random.fdt"), file.fdt());
    List<String> deck = new ArrayList<>(List.of("NODE MIXED", TestNode.TCPX));
    DATABASES.forEach(
        (id, own) ->
            deck.add(
                "DATABASE %d ENCODING=%s,BYTEORDER=%s\nFILE %d.11 FDT='%s'"
                    .formatted(id, own.text(), own.bigEndian() ? "BIG" : "LITTLE", id, fdt)));
    TestNode node = new ConvertingNode(bench, folder, deck.toArray(String[]::new)).node;

    for (var database : DATABASES.entrySet()) {
      List<Speaking> sessions = new ArrayList<>();
      for (Speaker speaker :
          Stream.concat(Stream.of(database.getValue()), CLIENTS.stream()).toList()) {
        sessions.add(bench.keep(new Speaking(node, database.getKey(), speaker)));
      }
      for (int round = 0; round < ROWS_A_WRITER * sessions.size(); round++) {
        String place =
            "seed %d, database %d, FDT%n%s".formatted(seed, database.getKey(), file.fdt());
        writeAndRead(file, sessions.get(round % sessions.size()), sessions, place);
      }
      // All that the first session did but its OP, so what it read are the stored bytes.
      assertThat((long) node.attribute("Ues,name=" + database.getKey(), "PassedThrough"))
          .isGreaterThanOrEqualTo(ROWS_A_WRITER * (3L * sessions.size() + 1));
    }
  }

  private static void writeAndRead(
      RandomFile file, Speaking writer, List<Speaking> readers, String place) throws IOException {
    RandomFile.Row row = file.row();
    RandomFile.Buffers update = file.update(row, writer.speaker);
    Message stored = writer.store(update.text(), update.bytes());
    assertThat(Speaking.outcomeOf(stored))
        .as("%s stores %s, %s", writer.speaker, update.text(), place)
        .isEqualTo("0");
    long isn = stored.get(Acbx.ISN);
    for (Speaking reader : readers) {
      RandomFile.Buffers read = file.read(row, reader.speaker);
      Message reply = reader.read(isn, read.text(), read.bytes().length);
      String what =
          "%s reads %s from %s, %s".formatted(reader.speaker, read.text(), writer.speaker, place);
      assertThat(Speaking.outcomeOf(reply)).as(what).isEqualTo("0");
      assertThat(Speaking.bufferOf(reply, 'R')).as(what).isEqualTo(read.bytes());
      assertThat(reply.get(Acbx.RETURNED_LENGTH)).as(what).isEqualTo(read.bytes().length);
      RandomFile.Buffers plain = file.plainRead(row, reader.speaker);
      assertThat(Speaking.bufferOf(reader.read(isn, plain.text(), 4096), 'R'))
          .as("%s reads %s, %s", reader.speaker, plain.text(), place)
          .isEqualTo(plain.bytes());
      RandomFile.Buffers search = file.search(row, reader.speaker);
      assertThat(reader.find(search.text(), search.bytes()))
          .as("%s finds %s, %s", reader.speaker, search.text(), place)
          .contains((int) isn);
    }
  }
}
