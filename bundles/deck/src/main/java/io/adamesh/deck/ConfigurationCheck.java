package io.adamesh.deck;

import java.util.function.Consumer;

/**
 * Checks the files that a product reads for itself, without a node. {@code adamesh check} finds
 * each with {@link java.util.ServiceLoader}, among the distribution's bundles.
 */
public interface ConfigurationCheck {
  /** Reports what a node would, in the directory of a deck that may itself have faults. */
  void check(Deck deck, Consumer<Finding> faults, Consumer<Finding> warnings);
}
