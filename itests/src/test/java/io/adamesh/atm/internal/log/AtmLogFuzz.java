package io.adamesh.atm.internal.log;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.itests.fuzz.FuzzTarget;
import io.adamesh.itests.fuzz.Inputs;
import io.adamesh.itests.fuzz.Refusals;
import io.adamesh.itests.fuzz.Table;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.zip.CRC32;

/**
 * The rows of the Transaction Manager's log: the manager's, and then entries, whose checksums are
 * made right. A log that opens must have every entry, and know its own transactions.
 */
public final class AtmLogFuzz implements FuzzTarget {
  private static final long MOST_BYTES = 1 << 20;
  private final Path file = Path.of("atm", "log").toAbsolutePath();

  @Override
  public List<byte[]> seeds() {
    DecisionLog.open(file, "EDGE", MOST_BYTES).close();
    return Inputs.texts(
        "1|EDGE-3FA9C1D0|7<~>EDGE-3FA9C1D0.7.1|COMMITTING|PAY|12,13|24|1768478400000||0:1:2|state",
        "1|E|1<~>T1|DECIDING|PAY||24,25|1<~>T2|FORCED_BACKOUT||12||2|a note");
  }

  @Override
  public boolean accepts(byte[] input) throws SQLException {
    List<byte[]> rows = Inputs.parts(input);
    Table.replace(file, "manager", List.<Object[]>of(Table.cells(rows.get(0), 4)));
    int stored =
        Table.replace(
            file, "entries", rows.stream().skip(1).limit(8).map(AtmLogFuzz::entryOf).toList());
    try (DecisionLog log = DecisionLog.open(file, "EDGE", MOST_BYTES)) {
      assertThat(log.entries()).hasSize(stored);
      assertThat(log.owns(log.idOf(1))).isTrue();
      assertThat(log.managerName()).isEqualTo(Table.cells(rows.get(0), 4)[1]);
      return true;
    } catch (LogException refusal) {
      assertThat(refusal).hasMessageStartingWith(file.toString());
      Refusals.checkWords(refusal);
      return false;
    }
  }

  private static Object[] entryOf(byte[] row) {
    Object[] cells = Table.cells(row, 10);
    byte[] engineState = cells[8].toString().getBytes(ISO_8859_1);
    CRC32 sum = new CRC32();
    sum.update("%s\n%s\n%s\n%s".formatted(cells[0], cells[1], cells[3], cells[7]).getBytes(UTF_8));
    sum.update(engineState);
    cells[8] = engineState;
    cells[9] = sum.getValue();
    return cells;
  }
}
