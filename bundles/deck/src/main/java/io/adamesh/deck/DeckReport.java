package io.adamesh.deck;

import java.util.List;

/**
 * What reading a configuration gave.
 *
 * @param deck with any fault, it has only what a node cannot change later, such as its name and ID.
 *     So nothing of a faulty configuration runs, and RELOAD can apply the corrected one
 * @param withoutEffect what was given and changes nothing, each as {@code DRIVER TCPX API}
 */
public record DeckReport(
    Deck deck, List<Finding> faults, List<Finding> warnings, List<String> withoutEffect) {}
