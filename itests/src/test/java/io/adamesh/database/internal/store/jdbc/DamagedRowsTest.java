package io.adamesh.database.internal.store.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.adamesh.database.internal.load.Leftovers;
import io.adamesh.database.internal.load.LoadLog;
import io.adamesh.database.internal.store.Span;
import io.adamesh.database.internal.store.Store;
import io.adamesh.database.internal.store.StoreException;
import io.adamesh.itests.fuzz.Table;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Rows that SQLite reads without complaint, and that no database has written. */
class DamagedRowsTest {
  private Path file;
  private Store store;

  @BeforeEach
  void open(@TempDir Path folder) {
    file = folder.resolve("db12.sqlite");
    store = StoreRowsFuzz.open(file);
  }

  @AfterEach
  void close() {
    store.close();
  }

  @ParameterizedTest
  @CsvSource({"3, 8", "-1, 8", "0, 7", "0, 0"})
  void shouldNameADamagedPreparedTransaction(int kind, int timeBytes) throws SQLException {
    Object[] row = {new byte[] {'T', '1'}, 0, kind, new byte[timeBytes], new byte[1]};
    Table.replace(file, "prepared", List.<Object[]>of(row));

    assertThatThrownBy(store::prepared)
        .isInstanceOf(StoreException.class)
        .hasMessageEndingWith("db12.sqlite: the prepared transaction T1 is damaged");
  }

  @ParameterizedTest
  @CsvSource({
    "000001000B 000001000B00000001FFFFFFF0, the log of a load",
    "000001000B 000001000B0000000200000001, the log of a load",
    "000001000B 000001000B01, the log of a load",
    "000002, the log of a load",
    "0000010000, the log of a load",
    "000001000B 000001000B0000000100000002 000B41, an index",
    "000003000B 000B41FF41000000010000, an index",
    "00000441 0000030000, the mark of an unfinished change",
    "00000301, the mark of an unfinished change"
  })
  void shouldNameADamagedKeyAndRemoveNothing(String keys, String what) throws SQLException {
    List<Object[]> rows =
        Stream.of(keys.split(" ")).map(key -> new Object[] {HexFormat.of().parseHex(key)}).toList();
    Table.replace(file, "index_keys", rows);

    assertThatThrownBy(
            () -> {
              LoadLog.settleAll(store, () -> {});
              Leftovers.removeAll(store);
            })
        .isInstanceOf(StoreException.class)
        .hasMessage(
            "its store is damaged: %s has the key X'%s'",
            what, keys.substring(keys.lastIndexOf(' ') + 1));
    assertThat(store.keys(Span.keys(new byte[1], new byte[] {1}), 10).rows()).hasSameSizeAs(rows);
  }
}
