package io.adamesh.database.internal.load;

import static java.util.Objects.requireNonNull;

import io.adamesh.api.Text;
import io.adamesh.database.internal.data.DataFile;
import io.adamesh.database.internal.store.Store;
import io.adamesh.database.internal.store.StoredFile;
import io.adamesh.deck.TextFile;
import io.adamesh.fields.Encoding;
import io.adamesh.fields.FieldsException;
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

/** Brings a store in line with the FILE statements. A stored file that none names is left alone. */
public final class FileSetup {
  /** Follows the work. It can end a load or an index build by throwing. */
  public interface Progress {
    /** Told of each record that is loaded or indexed. */
    void working(FileSpec file, long records);

    /** Told once a file has been created or changed, with a sentence that says how. */
    void done(String what);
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
   * Creates and loads the files that are new, and applies FDTs that add to a file, once every FDT
   * has been accepted.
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
        checkCompatible(spec, stored, fdt);
      }
      fdts.put(spec, fdt);
    }
    fdts.forEach(
        (spec, fdt) -> {
          StoredFile stored = before.get(spec.number());
          if (stored == null) {
            create(spec, fdt);
          } else if (!storedFdt(stored).equals(fdt)) {
            extend(spec, stored, fdt);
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
      batch.defineFile(
          new StoredFile(
              spec.number(),
              fdt.toText(),
              nowMicros,
              /* topIsn= */ 0,
              /* ownerLength= */ 0,
              /* ciphered= */ false));
      Path load = spec.load();
      Loader loader = new Loader(batch, spec.number(), fdt, encoding);
      long records = load == null ? 0 : loader.load(load, count -> progress.working(spec, count));
      batch.commit();
      progress.done("created file " + spec.number() + " with " + records + " records");
    }
  }

  /** Records read as they are under an FDT that only adds, so only the indexes need work. */
  private void extend(FileSpec spec, StoredFile stored, Fdt fdt) {
    FdtChange change = storedFdt(stored).changeTo(fdt);
    try (Store.Batch batch = store.begin()) {
      batch.defineFile(
          new StoredFile(
              stored.number(),
              fdt.toText(),
              nowMicros,
              stored.topIsn(),
              stored.ownerLength(),
              stored.ciphered()));
      new IndexBuilder(store, batch, spec.number(), fdt, encoding)
          .build(change.addedDescriptors(), count -> progress.working(spec, count));
      batch.commit();
    } catch (FieldsException e) {
      throw refused(
          spec, "a new descriptor cannot be built, and the data is untouched: " + e.getMessage());
    }
    progress.done("has applied the new FDT of file " + spec.number());
  }

  private static Fdt storedFdt(StoredFile stored) {
    return Fdt.parse("the stored FDT", stored.definition());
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

  private static void checkCompatible(FileSpec spec, StoredFile stored, Fdt fdt) {
    if (stored.ciphered() || stored.ownerLength() != 0) {
      throw refused(
          spec, "the stored file is ciphered or has owners, which this version cannot serve");
    }
    List<String> conflicts = storedFdt(stored).changeTo(fdt).conflicts();
    if (!conflicts.isEmpty()) {
      throw refused(
          spec,
          "it does more than add to the stored file's, whose data is untouched: "
              + String.join("; ", conflicts));
    }
  }

  private static SetupException refused(FileSpec spec, String cause) {
    return new SetupException(
        spec.place(),
        "the FDT " + spec.fdt() + " of file " + spec.number() + " is refused: " + cause);
  }
}
