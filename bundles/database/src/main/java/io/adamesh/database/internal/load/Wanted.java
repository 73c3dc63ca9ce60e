package io.adamesh.database.internal.load;

import io.adamesh.database.internal.data.Exits;
import io.adamesh.database.internal.data.FileIndex;
import io.adamesh.database.internal.store.StoredFile;
import io.adamesh.fields.Encoding;
import io.adamesh.fields.fdt.Constraint;
import io.adamesh.fields.fdt.Definition;
import io.adamesh.fields.fdt.Fdt;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement with its FDT, and what the store has of the file. */
record Wanted(FileSpec spec, Fdt fdt, @Nullable StoredFile stored) {
  boolean isNewOrChanged() {
    return stored == null || !FileSetup.storedFdt(stored).equals(fdt);
  }

  List<Definition> newDescriptors() {
    return stored == null
        ? fdt.descriptors()
        : FileSetup.storedFdt(stored).changeTo(fdt).addedDescriptors();
  }

  List<Constraint> newConstraints() {
    return stored == null
        ? fdt.constraints()
        : FileSetup.storedFdt(stored).changeTo(fdt).addedConstraints();
  }

  /** For the first records of a new file. */
  Loader loaderOf(Path source, Encoding encoding, Exits exits) {
    return new Loader(
        source,
        spec.number(),
        fdt,
        encoding,
        new FileIndex(spec.number(), fdt, encoding, exits),
        spec.ownerLength(),
        /* vault= */ null,
        /* topIsn= */ 0);
  }

  SetupException refused(String cause) {
    return new SetupException(spec.place(), refusal(cause));
  }

  String refusal(String cause) {
    return "the FDT " + spec.fdt() + " of file " + spec.number() + " is refused: " + cause;
  }
}
