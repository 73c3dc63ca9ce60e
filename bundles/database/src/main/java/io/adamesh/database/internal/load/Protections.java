package io.adamesh.database.internal.load;

import io.adamesh.database.internal.store.StoredFile;
import io.adamesh.fields.fdt.Collation;
import io.adamesh.fields.fdt.Definition;
import io.adamesh.fields.fdt.Fdt;
import io.adamesh.fields.fdt.Field;
import io.adamesh.fields.fdt.Hyper;
import io.adamesh.fields.fdt.Option;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What ciphered and multiclient files cannot do. Each method returns the cause of a refusal. */
final class Protections {
  private Protections() {}

  static Optional<String> faultOf(FileSpec spec, Fdt fdt, @Nullable StoredFile stored) {
    if (stored != null && stored.ciphered() != spec.ciphered()) {
      return Optional.of(
          "CIPHER cannot be changed: the stored file has CIPHER="
              + (stored.ciphered() ? "Y" : "N"));
    }
    if (stored != null && stored.ownerLength() != spec.ownerLength()) {
      return Optional.of(
          "OWNERLEN cannot be changed: the stored file has OWNERLEN=" + stored.ownerLength());
    }
    if (!spec.ciphered()) {
      return Optional.empty();
    }
    if (stored == null && spec.load() != null) {
      return Optional.of(
          "LOAD cannot fill a file with CIPHER=Y, since a deck has no cipher code; use ada:load with CIPHER=code");
    }
    for (Definition descriptor : fdt.descriptors()) {
      if (descriptor instanceof Hyper) {
        return Optional.of(
            "a file with CIPHER=Y cannot have the hyperdescriptor " + descriptor.name());
      }
      if (stored != null
          && stored.topIsn() > 0
          && mayNotFit(descriptor)
          && !isDescriptorOf(stored, descriptor.name())) {
        return Optional.of(
            "the new descriptor "
                + descriptor.name()
                + " cannot be checked against the records without the cipher code");
      }
    }
    return Optional.empty();
  }

  static Optional<String> faultOfConstraint(FileSpec foreign, FileSpec primary) {
    if (foreign.ciphered() || primary.ciphered()) {
      return Optional.of("neither of its files may have CIPHER=Y");
    }
    return primary.ownerLength() == 0
        ? Optional.empty()
        : Optional.of("its primary file has OWNERLEN, so a key may stand for several records");
  }

  /** Whether a stored value could be there twice, or be unfit for an index. */
  private static boolean mayNotFit(Definition descriptor) {
    return descriptor.has(Option.UQ)
        || descriptor instanceof Collation
        || (descriptor instanceof Field field && field.isLong())
        || descriptor.parents().stream().anyMatch(Field::isLong);
  }

  private static boolean isDescriptorOf(StoredFile stored, String name) {
    Definition old = FileSetup.storedFdt(stored).find(name);
    return old != null && old.isDescriptor();
  }
}
