package io.adamesh.database.internal.utility;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.adamesh.api.Text;
import io.adamesh.database.internal.data.RecordCipher;
import io.adamesh.database.internal.load.CsvUnload;
import io.adamesh.database.internal.load.FileSetup;
import io.adamesh.database.internal.load.JsonUnload;
import io.adamesh.database.internal.load.Unload;
import io.adamesh.database.internal.security.Secret;
import io.adamesh.database.internal.store.Snapshot;
import io.adamesh.database.internal.store.StoredFile;
import io.adamesh.fields.fdt.Fdt;
import io.adamesh.fields.value.FieldRecord;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Unload and backup. Each reads one snapshot, and so is in no user's way. */
final class Exports {
  private Exports() {}

  static String unload(Subject database, int number, Path path, @Nullable Secret code)
      throws IOException {
    Unload format = formatOf(path);
    try (Snapshot snapshot = database.target().store().snapshot()) {
      StoredFile file = Displays.fileOf(database, snapshot.files(), number);
      RecordCipher cipher = CipherCodes.check(database, number, file.ciphered(), code);
      Fdt fdt = FileSetup.storedFdt(file);
      AtomicLong count = new AtomicLong();
      Unload.Records records =
          new Unload.Records() {
            @Override
            public boolean haveOwners() {
              return file.ownerLength() != 0;
            }

            @Override
            public void forEach(Unload.Visitor visitor) throws IOException {
              count.set(
                  SnapshotRows.forEachRecord(
                      snapshot,
                      number,
                      done -> database.progress().working(number, done),
                      row -> {
                        byte[] stored =
                            cipher == null ? row.data() : cipher.open(row.key(), row.data());
                        visitor.visit(row.key(), FieldRecord.fromStored(fdt, stored));
                      }));
            }
          };
      NewFile.write(
          path,
          out -> {
            Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
            format.write(fdt, database.encoding(), records, text);
            text.flush();
          });
      return database.issue(
          "AMH0612I",
          "unloaded %s of file %d to %s"
              .formatted(Text.counted(count.get(), "record"), number, path));
    }
  }

  static String backUp(Subject database, Path path) throws IOException {
    try (Snapshot snapshot = database.target().store().snapshot()) {
      Charset charset = database.encoding().charset();
      AtomicLong count = new AtomicLong();
      NewFile.write(
          path,
          out -> count.set(new BackupWriter(out).write(snapshot, charset, database.progress())));
      return database.issue(
          "AMH0613I",
          "saved %s with %s to %s"
              .formatted(
                  Text.counted(snapshot.files().size(), "file"),
                  Text.counted(count.get(), "record"),
                  path));
    }
  }

  private static Unload formatOf(Path path) throws IOException {
    String name = path.toString().toLowerCase(Locale.ROOT);
    return switch (name.substring(name.lastIndexOf('.') + 1)) {
      case "csv" -> new CsvUnload();
      case "jsonl", "ndjson", "json" -> new JsonUnload();
      default -> throw new IOException("its name must end in .csv or .jsonl");
    };
  }
}
