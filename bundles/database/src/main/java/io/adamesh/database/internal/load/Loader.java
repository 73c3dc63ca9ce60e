package io.adamesh.database.internal.load;

import io.adamesh.database.internal.data.FileIndex;
import io.adamesh.database.internal.data.Limits;
import io.adamesh.database.internal.store.Store;
import io.adamesh.database.internal.store.WriteSet;
import io.adamesh.fields.Encoding;
import io.adamesh.fields.FieldsException;
import io.adamesh.fields.fdt.Fdt;
import io.adamesh.fields.value.FieldRecord;
import io.adamesh.fields.value.RecordMaps;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Streams the records of a CSV or JSON Lines file into a batch, which its caller commits or drops.
 */
final class Loader {
  /** The column or key that keeps a record's ISN. */
  static final String ISN = "ISN";

  private final Store.Batch batch;
  private final int file;
  private final Fdt fdt;
  private final Encoding encoding;
  private final FileIndex index;
  private long topIsn;

  /** Makes a loader for a file that is empty. */
  Loader(Store.Batch batch, int file, Fdt fdt, Encoding encoding, FileIndex index) {
    this.batch = batch;
    this.file = file;
    this.fdt = fdt;
    this.encoding = encoding;
    this.index = index;
  }

  /** Returns the number of records, and reports the count so far. */
  long load(Path source, LongConsumer progress) {
    long count = 0;
    try (Rows rows = LoadFiles.open(source, fdt)) {
      try {
        for (Map<String, @Nullable Object> row = rows.next(); row != null; row = rows.next()) {
          add(row);
          progress.accept(++count);
        }
      } catch (CharacterCodingException e) {
        throw new SetupException(
            source + ":" + LoadFiles.firstUndecodableLine(source), "the text is not UTF-8");
      } catch (IOException | FieldsException e) {
        throw new SetupException(source + ":" + rows.line(), String.valueOf(e.getMessage()));
      }
    } catch (IOException e) {
      throw new SetupException(source.toString(), "cannot be read: " + e);
    }
    WriteSet top = new WriteSet();
    top.topIsns.put(file, topIsn);
    batch.write(top);
    return count;
  }

  /** The line of a source that has been loaded on which the record with this ISN starts. */
  static long lineOf(Path source, Fdt fdt, long wanted) {
    try (Rows rows = LoadFiles.open(source, fdt)) {
      long top = 0;
      for (Map<String, @Nullable Object> row = rows.next(); row != null; row = rows.next()) {
        long isn = givenOrNext(row.get(ISN), top);
        if (isn == wanted) {
          break;
        }
        top = Math.max(top, isn);
      }
      return rows.line();
    } catch (IOException e) {
      throw new SetupException(source.toString(), "cannot be read: " + e);
    }
  }

  private void add(Map<String, @Nullable Object> row) throws IOException {
    long isn = isnOf(row.remove(ISN));
    FieldRecord record = RecordMaps.fromMap(fdt, row, encoding);
    byte[] stored = record.toStored();
    if (stored.length > Limits.RECORD_BYTES) {
      throw new IOException("the record has more than " + Limits.RECORD_BYTES + " bytes");
    }
    FileIndex.Difference keys = index.keysOf(isn, record);
    IndexBuilder.checkUnique(batch, keys);
    WriteSet changes = new WriteSet();
    changes.storedRecords.put(new WriteSet.RecordId(file, isn), stored);
    changes.addedKeys.addAll(keys.added());
    batch.write(changes);
    topIsn = Math.max(topIsn, isn);
  }

  private static long givenOrNext(@Nullable Object given, long top) {
    String text = given == null ? "" : given.toString().strip();
    if (text.isEmpty()) {
      return top + 1;
    }
    return text.matches("\\d{1,10}") ? Long.parseLong(text) : 0;
  }

  private long isnOf(@Nullable Object given) throws IOException {
    long isn = givenOrNext(given, topIsn);
    if (isn < 1 || isn > Store.MAX_ISN) {
      throw new IOException("ISN: it must be a number from 1 to " + Store.MAX_ISN);
    }
    if (isn <= topIsn && batch.record(file, isn) != null) {
      throw new IOException("ISN: an earlier record has " + isn + " too");
    }
    return isn;
  }
}
