package io.adamesh.database.internal.load;

import io.adamesh.api.Text;
import io.adamesh.database.internal.data.Exits;
import io.adamesh.database.internal.store.StoredFile;
import io.adamesh.deck.TextFile;
import io.adamesh.fields.fdt.Constraint;
import io.adamesh.fields.fdt.Definition;
import io.adamesh.fields.fdt.Fdt;
import io.adamesh.fields.fdt.FdtException;
import io.adamesh.fields.fdt.Hyper;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Reads the FDTs of the FILE statements, and refuses those that a store could not take. It changes
 * nothing.
 */
final class WantedFiles {
  private final List<FileSpec> specs;
  private final Exits exits;

  /** Each is read once, so that an edit cannot come between two steps. */
  private final Map<FileSpec, Fdt> fdts = new HashMap<>();

  WantedFiles(List<FileSpec> specs, Exits exits) {
    this.specs = specs;
    this.exits = exits;
  }

  /** The files that are new beside these, or whose FDTs add to them. */
  List<Wanted> changed(List<StoredFile> present) {
    List<Wanted> changed =
        accept(present).values().stream().filter(Wanted::isNewOrChanged).toList();
    changed.forEach(file -> checkExits(file, file.newDescriptors()));
    return changed;
  }

  /** Reads the statements' FDTs, and checks them against each other and against these files. */
  Map<Integer, Wanted> accept(List<StoredFile> present) {
    Map<Integer, StoredFile> before =
        present.stream().collect(Collectors.toMap(StoredFile::number, file -> file));
    Map<Integer, Wanted> wanted = new LinkedHashMap<>();
    for (FileSpec spec : specs) {
      wanted.put(
          spec.number(),
          new Wanted(
              spec, fdts.computeIfAbsent(spec, WantedFiles::read), before.get(spec.number())));
    }
    for (Wanted file : wanted.values()) {
      StoredFile stored = file.stored();
      Optional<String> fault = Protections.faultOf(file.spec(), file.fdt(), stored);
      if (fault.isPresent()) {
        throw new SetupException(
            file.spec().place(), "file " + file.spec().number() + " is refused: " + fault.get());
      }
      if (stored != null) {
        checkCompatible(file, stored);
      }
      for (Constraint constraint : file.fdt().constraints()) {
        checkDefinition(file, constraint, wanted.get(constraint.otherFile()));
      }
    }
    return wanted;
  }

  private static Fdt read(FileSpec spec) {
    try {
      return Fdt.parse(spec.fdt().toString(), TextFile.read(spec.fdt()));
    } catch (IOException e) {
      throw new SetupException(spec.fdt().toString(), Text.causeOf(e));
    } catch (FdtException e) {
      throw new SetupException(spec.fdt().toString(), e);
    }
  }

  /** An index that is built already can be read without its exit. */
  void checkExits(Wanted file, List<Definition> toBuild) {
    for (Definition descriptor : toBuild) {
      if (descriptor instanceof Hyper hyper && exits.find(hyper.exit()) == null) {
        String cause =
            "the hyperdescriptor %s needs exit %d, and there is none"
                .formatted(hyper.name(), hyper.exit());
        throw new SetupException(file.spec().place(), file.refusal(cause), hyper.exit());
      }
    }
  }

  private static void checkDefinition(
      Wanted file, Constraint constraint, @Nullable Wanted primary) {
    Optional<String> fault =
        Constraints.faultOf(constraint, file.fdt(), primary == null ? null : primary.fdt());
    if (fault.isEmpty() && primary != null) {
      fault = Protections.faultOfConstraint(file.spec(), primary.spec());
    }
    if (fault.isPresent()) {
      throw file.refused("the referential constraint " + constraint.name() + ": " + fault.get());
    }
  }

  private static void checkCompatible(Wanted file, StoredFile stored) {

    List<String> conflicts = FileSetup.storedFdt(stored).changeTo(file.fdt()).conflicts();
    if (!conflicts.isEmpty()) {
      throw file.refused(
          "it does more than add to the stored file's, whose data is untouched: "
              + String.join("; ", conflicts));
    }
  }
}
