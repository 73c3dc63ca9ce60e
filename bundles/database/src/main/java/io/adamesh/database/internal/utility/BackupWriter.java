package io.adamesh.database.internal.utility;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.adamesh.database.internal.load.FileSetup;
import io.adamesh.database.internal.security.RuleRows;
import io.adamesh.database.internal.store.Row;
import io.adamesh.database.internal.store.Snapshot;
import io.adamesh.database.internal.store.StoredFile;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.List;

/** Writes a snapshot in the {@link BackupFormat}. */
final class BackupWriter {
  private final MessageDigest checksum = BackupFormat.checksum();
  private final DataOutputStream out;

  BackupWriter(OutputStream file) {
    out = new DataOutputStream(new DigestOutputStream(file, checksum));
  }

  /** Returns the number of records. */
  long write(Snapshot snapshot, Charset charset, FileSetup.Progress progress) throws IOException {
    out.writeBytes(BackupFormat.MAGIC);
    out.writeInt(BackupFormat.VERSION);
    writeText(charset.name());
    out.writeInt(snapshot.files().size());
    for (StoredFile file : snapshot.files()) {
      out.writeInt(file.number());
      writeText(file.definition());
      out.writeLong(file.definedMicros());
      out.writeLong(file.topIsn());
      out.writeInt(file.ownerLength());
      out.writeBoolean(file.ciphered());
    }
    List<Row<byte[]>> rules = snapshot.keys(RuleRows.SPAN, RuleRows.MAX_ROWS).rows();
    out.writeInt(rules.size());
    for (Row<byte[]> rule : rules) {
      writeBytes(rule.key());
    }
    long records = 0;
    for (StoredFile file : snapshot.files()) {
      records +=
          SnapshotRows.forEachRecord(
              snapshot,
              file.number(),
              count -> progress.working(file.number(), count),
              row -> {
                out.writeInt(row.key().intValue());
                writeBytes(row.data());
              });
      out.writeInt(0);
    }
    SnapshotRows.forEachEtData(
        snapshot,
        row -> {
          out.writeBoolean(true);
          writeText(row.key());
          writeBytes(row.data());
        });
    out.writeBoolean(false);
    out.write(checksum.digest());
    return records;
  }

  private void writeText(String text) throws IOException {
    writeBytes(text.getBytes(UTF_8));
  }

  private void writeBytes(byte[] bytes) throws IOException {
    out.writeInt(bytes.length);
    out.write(bytes);
  }
}
