package io.adamesh.saf.kernel.internal.rules;

import io.adamesh.deck.Finding;
import java.util.List;
import java.nio.file.Path;

/**
 * What reading the files in {@code security/} gave.
 *
 * @param repository must not be used if there is a fault
 * @param fingerprint differs whenever the files' names or contents do
 */
public record RuleFiles(
    Repository repository, List<Finding> faults, List<Finding> warnings, String fingerprint) {
  /** Reads the folder {@code security} of a configuration, in name order. It need not exist. */
  public static RuleFiles read(Path etc, SecuritySystem system) {
    throw new UnsupportedOperationException();
  }
}
