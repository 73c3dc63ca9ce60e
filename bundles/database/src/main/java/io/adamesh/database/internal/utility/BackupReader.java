package io.adamesh.database.internal.utility;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.adamesh.database.internal.data.Limits;
import io.adamesh.database.internal.data.RecordCipher;
import io.adamesh.database.internal.load.SavedData;
import io.adamesh.database.internal.security.RuleRows;
import io.adamesh.database.internal.security.SavedRules;
import io.adamesh.database.internal.store.Row;
import io.adamesh.database.internal.store.Store;
import io.adamesh.database.internal.store.StoredFile;
import io.adamesh.fields.fdt.Fdt;
import io.adamesh.fields.fdt.FdtException;
import io.adamesh.fields.value.FieldRecord;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Reads the {@link BackupFormat}. Its exceptions say what is wrong with the file. */
final class BackupReader implements SavedData, Closeable {
  private static final int BUFFER_BYTES = 1 << 16;
  private static final int MAX_RULE_BYTES = 4096;

  private final MessageDigest checksum = BackupFormat.checksum();
  private final DataInputStream in;
  private final List<StoredFile> files = new ArrayList<>();
  private final List<byte[]> rules = new ArrayList<>();
  private String charset = "";

  private BackupReader(InputStream file) {
    in =
        new DataInputStream(
            new DigestInputStream(new BufferedInputStream(file, BUFFER_BYTES), checksum));
  }

  /** Opens a backup, and reads as far as its first record. */
  static BackupReader open(Path file) throws IOException {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new IOException("it is no regular file");
    }
    BackupReader reader = new BackupReader(Files.newInputStream(file));
    try {
      reader.readHead();
      return reader;
    } catch (IOException e) {
      reader.close();
      throw e;
    }
  }

  String charset() {
    return charset;
  }

  /** Reads all that is left, to be sure of it. Returns the number of records. */
  long verify(LongConsumer progress) throws IOException {
    long records = 0;
    for (int left = files.size(); left > 0; left--) {
      while (nextRecord() != null) {
        progress.accept(++records);
      }
    }
    for (long users = 1; nextEtData() != null; users++) {
      progress.accept(users);
    }
    // Only now, since a checksum that does not match is the better explanation.
    checkFiles();
    SavedRules.check(rules);
    return records;
  }

  private void checkFiles() throws IOException {
    Set<Integer> numbers = new HashSet<>();
    for (StoredFile file : files) {
      String name = "its file " + file.number();
      if (file.number() < 1
          || file.number() > Limits.MAX_FILE_NUMBER
          || file.topIsn() < 0
          || file.topIsn() > Store.MAX_ISN
          || file.ownerLength() < 0
          || file.ownerLength() > FieldRecord.MAX_OWNER_LENGTH) {
        throw new IOException(name + " has a number, top ISN or owner length out of range");
      }
      if (!numbers.add(file.number())) {
        throw new IOException(name + " is there twice");
      }
      try {
        Fdt.parse("line", file.definition());
      } catch (FdtException e) {
        throw new IOException(
            name + " has an FDT that this version of Adamesh cannot read: " + e.faults().get(0));
      }
    }
  }

  @Override
  public List<StoredFile> files() {
    return files;
  }

  @Override
  public List<byte[]> rules() {
    return rules;
  }

  @Override
  public @Nullable Row<Long> nextRecord() throws IOException {
    long isn = Integer.toUnsignedLong(in.readInt());
    return isn == 0 ? null : new Row<>(isn, readBytes());
  }

  @Override
  public @Nullable Row<String> nextEtData() throws IOException {
    if (in.readBoolean()) {
      return new Row<>(readText(), readBytes());
    }
    byte[] computed = checksum.digest();
    byte[] stated = new byte[computed.length];
    in.readFully(stated);
    if (!Arrays.equals(computed, stated) || in.read() >= 0) {
      throw new IOException("it is damaged: its checksum does not match");
    }
    return null;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private void readHead() throws IOException {
    if (!BackupFormat.MAGIC.equals(
        new String(in.readNBytes(BackupFormat.MAGIC.length()), US_ASCII))) {
      throw new IOException("it is no backup of Adamesh");
    }
    int version = in.readInt();
    if (version != BackupFormat.VERSION && version != BackupFormat.VERSION_WITHOUT_RULES) {
      throw new IOException(
          "it has backup format %d, and this version of Adamesh reads formats up to %d"
              .formatted(version, BackupFormat.VERSION));
    }
    charset = readText();
    for (int left = bounded(in.readInt(), Limits.MAX_FILE_NUMBER); left > 0; left--) {
      files.add(
          new StoredFile(
              in.readInt(),
              readText(),
              in.readLong(),
              in.readLong(),
              in.readInt(),
              in.readBoolean()));
    }
    if (version != BackupFormat.VERSION_WITHOUT_RULES) {
      for (int left = bounded(in.readInt(), RuleRows.MAX_ROWS); left > 0; left--) {
        rules.add(readBytes(MAX_RULE_BYTES));
      }
    }
  }

  private String readText() throws IOException {
    return new String(readBytes(), UTF_8);
  }

  private byte[] readBytes() throws IOException {
    return readBytes(Limits.RECORD_BYTES + RecordCipher.OVERHEAD_BYTES);
  }

  private byte[] readBytes(int most) throws IOException {
    byte[] bytes = new byte[bounded(in.readInt(), most)];
    in.readFully(bytes);
    return bytes;
  }

  private static int bounded(int count, int most) throws IOException {
    if (count < 0 || count > most) {
      throw new IOException("it is damaged: it states a length of " + count);
    }
    return count;
  }
}
