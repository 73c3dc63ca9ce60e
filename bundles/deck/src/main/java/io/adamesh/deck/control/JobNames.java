package io.adamesh.deck.control;

/**
 * The names by which a session finds its controls, in capitals.
 *
 * @param step empty if it has none, as are {@code transaction} and {@code choice}
 * @param choice the control of the type API that it asks for
 */
public record JobNames(
    String type,
    String job,
    String login,
    String step,
    String transaction,
    String choice,
    boolean terminal) {}
