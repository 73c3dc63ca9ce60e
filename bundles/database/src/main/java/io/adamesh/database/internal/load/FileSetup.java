package io.adamesh.database.internal.load;

import static java.util.Objects.requireNonNull;

import io.adamesh.api.Text;
import io.adamesh.api.transactions.ResourceManager;
import io.adamesh.database.internal.data.DataFile;
import io.adamesh.database.internal.data.Exits;
import io.adamesh.database.internal.data.FileIndex;
import io.adamesh.database.internal.store.Store;
import io.adamesh.database.internal.store.StoreException;
import io.adamesh.database.internal.store.StoredBranch;
import io.adamesh.database.internal.store.StoredFile;
import io.adamesh.database.internal.store.WriteSet;
import io.adamesh.database.internal.store.WriteSetCodec;
import io.adamesh.fields.Encoding;
import io.adamesh.fields.FieldsException;
import io.adamesh.fields.fdt.Constraint;
import io.adamesh.fields.fdt.Fdt;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Brings a store in line with the FILE statements. A stored file that none names is left alone. */
public final class FileSetup {
  /** Follows the work. It can end a load or an index build by throwing. */
  public interface Progress {
    /** Told of each record that is read, written or indexed. */
    void working(int file, long records);

    /** Told once a file has been created or changed, with a sentence that says how. */
    void done(String what);
  }

  private final Store store;
  private final List<FileSpec> specs;
  private final Encoding encoding;
  private final Exits exits;
  private final long nowMicros;
  private final Progress progress;
  private final WantedFiles statements;

  /** Takes the store's encoding, and the time that a new file's FDT gets. */
  public FileSetup(
      Store store,
      List<FileSpec> specs,
      Encoding encoding,
      Exits exits,
      long nowMicros,
      Progress progress) {
    this.store = store;
    this.specs = specs;
    this.encoding = encoding;
    this.exits = exits;
    this.nowMicros = nowMicros;
    this.progress = progress;
    statements = new WantedFiles(specs, exits);
  }

  /**
   * Creates and loads the files that are new, and applies FDTs that add to a file, once every FDT
   * has been accepted.
   *
   * @throws SetupException if a file is refused; nothing has then changed of that file, nor of
   *     those that constraints tie it to
   */
  public List<DataFile> open() {
    Map<Integer, Wanted> wanted = statements.accept(store.files());
    Set<Integer> constrained = new HashSet<>();
    for (Wanted file : wanted.values()) {
      statements.checkExits(file, file.newDescriptors());
      for (Constraint constraint : file.fdt().constraints()) {
        constrained.addAll(List.of(file.spec().number(), constraint.otherFile()));
      }
    }
    List<Wanted> tied = new ArrayList<>();
    for (Wanted file : wanted.values()) {
      if (file.isNewOrChanged() && constrained.contains(file.spec().number())) {
        tied.add(file);
      } else if (file.isNewOrChanged()) {
        apply(List.of(file));
      }
    }
    if (!tied.isEmpty()) {
      apply(tied);
    }
    return serve();
  }

  /**
   * The FDTs of the files that {@link #stage} would create or extend, by number.
   *
   * @throws SetupException if an FDT is refused
   */
  public Map<Integer, Fdt> changes() {
    return statements.changed(store.files()).stream()
        .collect(Collectors.toMap(file -> file.spec().number(), Wanted::fdt));
  }

  /** Creates and extends files in a batch that it leaves open, and returns a sentence for each. */
  public List<String> stage(StagedBatch batch) {
    return write(batch, statements.changed(store.files()));
  }

  /**
   * Some files, and all that constraints lead to from them in any number of steps.
   *
   * @param changes FDTs that count beside the stored ones
   */
  public static Set<Integer> tiedTo(
      Set<Integer> files, List<StoredFile> stored, Map<Integer, Fdt> changes) {
    Map<Integer, Fdt> all = new HashMap<>(changes);
    stored.forEach(file -> all.putIfAbsent(file.number(), storedFdt(file)));
    return Constraints.tiedTo(files, all);
  }

  /** Refuses a backup's files if the database could not be opened with them. */
  public void checkRestorable(List<StoredFile> saved) {
    statements
        .accept(saved)
        .values()
        .forEach(file -> statements.checkExits(file, file.fdt().descriptors()));
  }

  /** Replaces all that the store has, in one batch, with what a start would make of a backup. */
  public void restore(SavedData backup) throws IOException {
    Map<Integer, Wanted> wanted = statements.accept(backup.files());
    // Only a database that is down gets here with any. Their changes are to data that is being
    // replaced.
    List<StoredBranch> prepared =
        store.prepared().stream()
            .filter(each -> each.state() == ResourceManager.State.PREPARED)
            .toList();
    try (Store.Batch batch = store.begin()) {
      batch.clear();
      WriteSet ended = new WriteSet();
      prepared.forEach(branch -> ended.endedBranches.add(branch.transaction()));
      batch.write(ended);
      Restorer restorer = new Restorer(backup, batch, progress);
      for (StoredFile saved : backup.files()) {
        Wanted file = wanted.get(saved.number());
        Fdt fdt = file == null ? storedFdt(saved) : file.fdt();
        batch.defineFile(file != null && file.isNewOrChanged() ? redefined(saved, fdt) : saved);
        restorer.copyRecords(saved, fdt, new FileIndex(saved.number(), fdt, encoding, exits));
      }
      restorer.copyRules();
      restorer.copyEtData();
      wanted.values().stream()
          .filter(file -> file.stored() == null)
          .forEach(file -> create(batch, file));
      wanted
          .values()
          .forEach(file -> file.newConstraints().forEach(each -> checkData(batch, file, each)));
      try {
        batch.commit();
      } catch (StoreException e) {
        throw new StoreException("the store has all of the backup or its old data", e);
      }
    }
  }

  /**
   * Makes the files that have a statement ready for calls, as the store has them now. One without a
   * statement is never changed, but its constraints still refuse.
   */
  public List<DataFile> serve() {
    return serve(store.files());
  }

  /** The same for files as the store is about to have them. */
  public List<DataFile> serve(Collection<StoredFile> present) {
    Map<Integer, FileSpec> stated =
        specs.stream().collect(Collectors.toMap(FileSpec::number, spec -> spec));
    Map<Integer, DataFile> files = new TreeMap<>();
    for (StoredFile stored : present) {
      FileSpec spec = stated.get(stored.number());
      boolean reuse = spec != null && spec.reuse();
      files.put(
          stored.number(), new DataFile(store, stored, storedFdt(stored), encoding, exits, reuse));
    }
    for (DataFile file : files.values()) {
      for (Constraint constraint : file.fdt().constraints()) {
        DataFile primary = requireNonNull(files.get(constraint.otherFile()));
        file.referTo(primary, constraint, stated.containsKey(file.number()));
      }
    }
    return specs.stream().map(spec -> requireNonNull(files.get(spec.number()))).toList();
  }

  private void apply(List<Wanted> together) {
    List<String> outcomes;
    try (Store.Batch batch = store.begin()) {
      outcomes = write(batch, together);
      batch.commit();
    }
    outcomes.forEach(progress::done);
  }

  /**
   * Constraints are checked last, so files may refer to each other in any order, or in a circle.
   */
  private List<String> write(Store.Batch batch, List<Wanted> together) {
    together.forEach(this::checkNothingPrepared);
    List<String> outcomes = new ArrayList<>();
    for (Wanted file : together) {
      StoredFile stored = file.stored();
      outcomes.add(stored == null ? create(batch, file) : extend(batch, file, stored));
    }
    together.forEach(file -> file.newConstraints().forEach(each -> checkData(batch, file, each)));
    return outcomes;
  }

  /**
   * A prepared write set has the keys of the old FDT, and has not been checked against a new
   * constraint.
   */
  private void checkNothingPrepared(Wanted file) {
    Set<Integer> files = new HashSet<>(Set.of(file.spec().number()));
    file.newConstraints().forEach(constraint -> files.add(constraint.otherFile()));
    for (StoredBranch branch : store.prepared()) {
      if (branch.state() == ResourceManager.State.PREPARED
          && WriteSetCodec.decode(branch).records().stream()
              .anyMatch(id -> files.contains(id.file()))) {
        throw file.refused(
            "the prepared transaction "
                + branch.transaction()
                + " has to end first, under the old FDT");
      }
    }
  }

  private String create(Store.Batch batch, Wanted file) {
    FileSpec spec = file.spec();
    batch.defineFile(
        new StoredFile(
            spec.number(),
            file.fdt().toText(),
            nowMicros,
            /* topIsn= */ 0,
            spec.ownerLength(),
            spec.ciphered()));
    Path load = spec.load();
    long records = 0;
    if (load != null) {
      Loader loader = file.loaderOf(load, encoding, exits);
      records = loader.read(chunk -> loader.write(batch, chunk), progress);
      WriteSet top = new WriteSet();
      top.topIsns.put(spec.number(), loader.topIsn());
      batch.write(top);
    }
    return "created file " + spec.number() + " with " + Text.counted(records, "record");
  }

  /**
   * Records read as they are under an FDT that only adds, so only the indexes need work. A ciphered
   * file has none in the store.
   */
  private String extend(Store.Batch batch, Wanted file, StoredFile stored) {
    FileSpec spec = file.spec();
    batch.defineFile(redefined(stored, file.fdt()));
    try {
      new IndexBuilder(store, batch, spec.number(), file.fdt(), indexOf(file))
          .build(
              spec.ciphered() ? List.of() : file.newDescriptors(),
              count -> progress.working(spec.number(), count));
    } catch (FieldsException e) {
      throw file.refused(
          "a new descriptor cannot be built, and the data is untouched: " + e.getMessage());
    }
    return "has applied the new FDT of file " + spec.number();
  }

  private StoredFile redefined(StoredFile stored, Fdt fdt) {
    return new StoredFile(
        stored.number(),
        fdt.toText(),
        nowMicros,
        stored.topIsn(),
        stored.ownerLength(),
        stored.ciphered());
  }

  private FileIndex indexOf(Wanted file) {
    return new FileIndex(file.spec().number(), file.fdt(), encoding, exits);
  }

  private void checkData(Store.Batch batch, Wanted file, Constraint constraint) {
    FileSpec spec = file.spec();
    OptionalLong orphan =
        Constraints.findOrphan(
            batch, spec.number(), constraint, count -> progress.working(spec.number(), count));
    if (orphan.isEmpty()) {
      return;
    }
    String cause = Constraints.orphanFault(constraint);
    Path load = spec.load();
    throw file.stored() == null && load != null
        ? file.loaderOf(load, encoding, exits).faultOfRecord(orphan.getAsLong(), cause)
        : file.refused("ISN " + orphan.getAsLong() + ": " + cause + ". The data is untouched");
  }

  public static Fdt storedFdt(StoredFile stored) {
    return Fdt.parse("the stored FDT", stored.definition());
  }
}
