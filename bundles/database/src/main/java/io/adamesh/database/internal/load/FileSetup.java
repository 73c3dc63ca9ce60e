package io.adamesh.database.internal.load;

import static java.util.Objects.requireNonNull;

import io.adamesh.api.Text;
import io.adamesh.database.internal.data.DataFile;
import io.adamesh.database.internal.store.Store;
import io.adamesh.database.internal.store.StoredFile;
import io.adamesh.deck.TextFile;
import io.adamesh.fields.Encoding;
import io.adamesh.fields.fdt.Constraint;
import io.adamesh.fields.fdt.Definition;
import io.adamesh.fields.fdt.Fdt;
import io.adamesh.fields.fdt.FdtChange;
import io.adamesh.fields.fdt.FdtException;
import io.adamesh.fields.fdt.Hyper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Brings a store in line with the FILE statements. A stored file that none names is left alone. */
public final class FileSetup {
  /** Follows a load, and can end it by throwing. */
  public interface Progress {
    void loaded(FileSpec file, long records, boolean complete);
  }

  private final Store store;
  private final Encoding encoding;
  private final long nowMicros;
  private final Progress progress;

  /** Takes the store's encoding, and the time that a new file's FDT gets. */
  public FileSetup(Store store, Encoding encoding, long nowMicros, Progress progress) {
    this.store = store;
    this.encoding = encoding;
    this.nowMicros = nowMicros;
    this.progress = progress;
  }

  /**
   * Creates and loads the files that are new, once every FDT has been accepted.
   *
   * @throws SetupException if a file is refused; nothing of that file has then changed
   */
  public List<DataFile> open(List<FileSpec> specs) {
    Map<Integer, StoredFile> before = storedFiles();
    Map<FileSpec, Fdt> fdts = new LinkedHashMap<>();
    for (FileSpec spec : specs) {
      Fdt fdt = read(spec);
      checkServable(spec, fdt);
      StoredFile stored = before.get(spec.number());
      if (stored != null) {
        checkUnchanged(spec, stored, fdt);
      }
      fdts.put(spec, fdt);
    }
    fdts.forEach(
        (spec, fdt) -> {
          if (!before.containsKey(spec.number())) {
            create(spec, fdt);
          }
        });
    Map<Integer, StoredFile> after = storedFiles();
    List<DataFile> files = new ArrayList<>();
    fdts.forEach(
        (spec, fdt) -> {
          StoredFile stored = requireNonNull(after.get(spec.number()));
          files.add(new DataFile(store, stored, fdt, encoding, spec.reuse(), nowMicros));
        });
    return files;
  }

  private Map<Integer, StoredFile> storedFiles() {
    return store.files().stream().collect(Collectors.toMap(StoredFile::number, file -> file));
  }

  private void create(FileSpec spec, Fdt fdt) {
    try (Store.Batch batch = store.begin()) {
      batch.createFile(
          new StoredFile(
              spec.number(),
              fdt.toText(),
              nowMicros,
              /* topIsn= */ 0,
              /* ownerLength= */ 0,
              /* ciphered= */ false));
      Path load = spec.load();
      Loader loader = new Loader(batch, spec.number(), fdt, encoding);
      long records =
          load == null
              ? 0
              : loader.load(load, count -> progress.loaded(spec, count, /* complete= */ false));
      batch.commit();
      progress.loaded(spec, records, /* complete= */ true);
    }
  }

  private static Fdt read(FileSpec spec) {
    try {
      return Fdt.parse(spec.fdt().toString(), TextFile.read(spec.fdt()));
    } catch (IOException e) {
      throw new SetupException(spec.fdt().toString(), Text.causeOf(e));
    } catch (FdtException e) {
      throw new SetupException(e);
    }
  }

  private static void checkServable(FileSpec spec, Fdt fdt) {
    for (Definition definition : fdt.definitions()) {
      if (definition instanceof Constraint) {
        throw refused(
            spec, "the referential constraint " + definition.name() + " would not be enforced");
      }
      if (definition instanceof Hyper hyper) {
        throw refused(
            spec,
            "the hyperdescriptor "
                + hyper.name()
                + " needs exit "
                + hyper.exit()
                + ", and there is none");
      }
    }
  }

  private static void checkUnchanged(FileSpec spec, StoredFile stored, Fdt fdt) {
    if (stored.ciphered() || stored.ownerLength() != 0) {
      throw refused(
          spec, "the stored file is ciphered or has owners, which this version cannot serve");
    }
    Fdt old = Fdt.parse("the stored FDT", stored.definition());
    if (!old.equals(fdt)) {
      FdtChange change = old.changeTo(fdt);
      Stream<String> added =
          Stream.concat(change.addedFields().stream(), change.addedDescriptors().stream())
              .distinct()
              .map(definition -> definition.toText() + " is new");
      String differences =
          Stream.concat(change.conflicts().stream(), added).collect(Collectors.joining("; "));
      throw refused(
          spec,
          "it differs from the stored file's, whose data is untouched: "
              + (differences.isEmpty() ? "the definitions are in another order" : differences));
    }
  }

  private static SetupException refused(FileSpec spec, String cause) {
    return new SetupException(
        spec.place(),
        "the FDT " + spec.fdt() + " of file " + spec.number() + " is refused: " + cause);
  }
}
