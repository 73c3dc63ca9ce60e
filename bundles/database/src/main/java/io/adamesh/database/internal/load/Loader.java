package io.adamesh.database.internal.load;

import io.adamesh.database.internal.data.FileIndex;
import io.adamesh.database.internal.data.Limits;
import io.adamesh.database.internal.data.Vault;
import io.adamesh.database.internal.store.Row;
import io.adamesh.database.internal.store.Store;
import io.adamesh.fields.Encoding;
import io.adamesh.fields.FieldsException;
import io.adamesh.fields.fdt.Fdt;
import io.adamesh.fields.text.SavedText;
import io.adamesh.fields.value.FieldRecord;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Streams the records of a CSV or JSON Lines file into a store, a chunk at a time. A chunk is
 * parsed before a batch is asked for, so the store's one writer is free meanwhile.
 */
final class Loader {
  private static final Pattern ISN = Pattern.compile("(\\d{1,10})(?:[.,]0{1,2})?");

  /** Never lower it: {@link LoadLog} takes a longer run in a store for damage. */
  static final int CHUNK_RECORDS = 5000;

  private static final long CHUNK_BYTES = 4 << 20;

  /** A record that is ready to be stored, with the line on which it starts. */
  record Entry(long line, Row<Long> record, FileIndex.Difference keys, boolean aboveTop) {}

  private final Path source;
  private final int file;
  private final Fdt fdt;
  private final Encoding encoding;
  private final FileIndex index;
  private final int ownerLength;
  private final @Nullable Vault vault;
  private final long topIsnBefore;
  private long topIsn;

  Loader(
      Path source,
      int file,
      Fdt fdt,
      Encoding encoding,
      FileIndex index,
      int ownerLength,
      @Nullable Vault vault,
      long topIsn) {
    this.source = source;
    this.file = file;
    this.fdt = fdt;
    this.encoding = encoding;
    this.index = index;
    this.ownerLength = ownerLength;
    this.vault = vault;
    this.topIsnBefore = topIsn;
    this.topIsn = topIsn;
  }

  /** Hands on each chunk, to be given to {@link #write}. Returns the number of records. */
  long read(Consumer<List<Entry>> chunks, FileSetup.Progress progress) {
    try {
      SavedText text = SavedText.of(source);
      try (Rows rows = Rows.open(text, fdt)) {
        return read(rows, chunks, progress);
      } catch (CharacterCodingException e) {
        throw fault(
            text.firstUndecodableLine(),
            "the text is not "
                + text.charset()
                + ", as the rest of the file is; save all of it as UTF-8");
      }
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  void write(Store.Batch batch, List<Entry> chunk) {
    for (Entry entry : chunk) {
      long isn = entry.record().key();
      if (!entry.aboveTop() && batch.record(file, isn) != null) {
        throw repeatedIsn(entry);
      }
      try {
        if (vault == null) {
          IndexBuilder.add(batch, file, entry.record(), entry.keys());
        } else {
          IndexBuilder.addSealed(batch, vault, file, entry.record(), entry.keys());
        }
      } catch (FieldsException e) {
        throw fault(entry.line(), e.getMessage());
      }
    }
  }

  long topIsn() {
    return topIsn;
  }

  /** Names the line of a record that has been loaded. */
  SetupException faultOfRecord(long wanted, String cause) {
    try (Rows rows = Rows.open(SavedText.of(source), fdt)) {
      long top = topIsnBefore;
      for (Map<String, @Nullable Object> row = rows.next(); row != null; row = rows.next()) {
        long isn = givenOrNext(row.get(Rows.ISN), top);
        if (isn == wanted) {
          break;
        }
        top = Math.max(top, isn);
      }
      return fault(rows.line(), cause);
    } catch (IOException e) {
      return unreadable(e);
    }
  }

  private long read(Rows rows, Consumer<List<Entry>> chunks, FileSetup.Progress progress)
      throws CharacterCodingException {
    List<Entry> chunk = new ArrayList<>();
    long count = 0;
    long bytes = 0;
    for (Entry entry = next(rows); entry != null; entry = next(rows)) {
      chunk.add(entry);
      bytes += entry.record().data().length;
      bytes += entry.keys().added().stream().mapToLong(key -> key.length).sum();
      if (chunk.size() == CHUNK_RECORDS || bytes >= CHUNK_BYTES) {
        chunks.accept(chunk);
        chunk.clear();
        bytes = 0;
      }
      progress.working(file, ++count);
    }
    chunks.accept(chunk);
    return count;
  }

  private @Nullable Entry next(Rows rows) throws CharacterCodingException {
    try {
      Map<String, @Nullable Object> row = rows.next();
      return row == null ? null : entryOf(row, rows.line());
    } catch (CharacterCodingException e) {
      throw e;
    } catch (IOException | FieldsException e) {
      throw fault(rows.line(), e.getMessage());
    }
  }

  private Entry entryOf(Map<String, @Nullable Object> row, long line) throws IOException {
    long isn = givenOrNext(row.remove(Rows.ISN), topIsn);
    if (isn < 1 || isn > Store.MAX_ISN) {
      throw new IOException("ISN: it must be a number from 1 to " + Store.MAX_ISN);
    }
    String owner = Objects.toString(row.remove(Rows.OWNER), "").strip();
    if (ownerLength == 0 ? !owner.isEmpty() : !FieldRecord.isOwnerId(owner, ownerLength)) {
      throw new IOException(
          ownerLength == 0
              ? "OWNER: the file has no OWNERLEN"
              : "OWNER: each record needs one, of 1 to "
                  + ownerLength
                  + " characters without blanks");
    }
    FieldRecord values = RowValues.recordOf(fdt, row, encoding);
    FieldRecord record = ownerLength == 0 ? values : values.ownedBy(owner);
    byte[] stored = record.toStored();
    if (stored.length > Limits.RECORD_BYTES) {
      throw new IOException("the record has more than " + Limits.RECORD_BYTES + " bytes");
    }
    Entry entry = new Entry(line, new Row<>(isn, stored), index.keysOf(isn, record), isn > topIsn);
    topIsn = Math.max(topIsn, isn);
    return entry;
  }

  private static long givenOrNext(@Nullable Object given, long top) {
    String text = given == null ? "" : given.toString().strip();
    if (text.isEmpty()) {
      return top + 1;
    }
    Matcher number = ISN.matcher(text);
    return number.matches() ? Long.parseLong(number.group(1)) : 0;
  }

  SetupException repeatedIsn(Entry entry) {
    return fault(entry.line(), "ISN: an earlier record has " + entry.record().key() + " too");
  }

  SetupException fault(long line, @Nullable String cause) {
    return new SetupException(source + ":" + line, String.valueOf(cause));
  }

  private SetupException unreadable(IOException cause) {
    return new SetupException(
        source.toString(),
        (cause instanceof SavedText.Unreadable ? "the file " : "cannot be read: ")
            + FileFaults.causeOf(cause));
  }
}
