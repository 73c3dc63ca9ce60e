package io.adamesh.deck;

import java.util.List;

/**
 * What reading a configuration gave.
 *
 * @param deck empty if there is any fault, so that nothing of a faulty configuration is applied
 * @param withoutEffect what was given and changes nothing, each as {@code DRIVER TCPX API}
 */
public record DeckReport(
    Deck deck, List<Finding> faults, List<Finding> warnings, List<String> withoutEffect) {}
