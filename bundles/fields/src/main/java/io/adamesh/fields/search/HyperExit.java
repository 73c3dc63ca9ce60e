package io.adamesh.fields.search;

import io.adamesh.fields.fdt.Hyper;
import io.adamesh.fields.value.FieldRecord;
import java.util.List;

/** Computes the values of hyperdescriptors. */
@FunctionalInterface
public interface HyperExit {
  /** For files without hyperdescriptors. */
  HyperExit NONE =
      (descriptor, record) -> {
        throw new IllegalStateException(
            "hyperdescriptor " + descriptor.name() + " needs exit " + descriptor.exit());
      };

  /**
   * Returns canonical values in the descriptor's format: a list for each occurrence, or one list if
   * it is not PE.
   */
  List<List<byte[]>> values(Hyper descriptor, FieldRecord record);
}
