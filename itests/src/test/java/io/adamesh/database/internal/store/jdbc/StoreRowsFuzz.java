package io.adamesh.database.internal.store.jdbc;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.adamesh.database.internal.load.Leftovers;
import io.adamesh.database.internal.load.LoadLog;
import io.adamesh.database.internal.store.Store;
import io.adamesh.database.internal.store.StoreException;
import io.adamesh.itests.fuzz.FuzzTarget;
import io.adamesh.itests.fuzz.Inputs;
import io.adamesh.itests.fuzz.Table;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;

/**
 * What a database reads of a crash when it opens: a prepared transaction's row, and then index
 * keys, among which are the marks of unfinished loads.
 */
public final class StoreRowsFuzz implements FuzzTarget {
  private final Path file = Path.of("rows", "db12.sqlite").toAbsolutePath();
  private final Store store = open(file);

  static Store open(Path file) {
    return SqliteStore.open(file, "UTF-8", new Unwatched());
  }

  @Override
  public List<byte[]> seeds() {
    String prepared = "T1|0|1|8 bytes.|changes<~>";
    String key = "<~>\0\13AAANNA\0\0\0\2\0\0";
    return Inputs.texts(
        prepared + "\0\0\1\0\13<~>\0\0\1\0\13\0\0\0\1\0\0\0\3" + key,
        prepared + "\0\0\3\0\13" + key);
  }

  @Override
  public boolean accepts(byte[] input) throws SQLException {
    List<byte[]> rows = Inputs.parts(input);
    Object[] branch = Table.cells(rows.get(0), 5);
    for (int blob : List.of(0, 3, 4)) {
      branch[blob] = branch[blob].toString().getBytes(ISO_8859_1);
    }
    Table.replace(file, "prepared", List.<Object[]>of(branch));
    Table.replace(
        file, "index_keys", rows.stream().skip(1).limit(8).map(key -> new Object[] {key}).toList());
    try {
      store.prepared();
      LoadLog.settleAll(store, () -> {});
      Leftovers.removeAll(store);
      return true;
    } catch (StoreException refusal) {
      return false;
    }
  }

  private static final class Unwatched implements Stores.Watcher {
    @Override
    public boolean isClosing() {
      return false;
    }

    @Override
    public void down(String cause) {}

    @Override
    public void up() {}
  }
}
