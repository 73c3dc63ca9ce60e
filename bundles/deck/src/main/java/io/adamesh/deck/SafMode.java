package io.adamesh.deck;

/** Whether calls must pass a security check. */
public enum SafMode {
  /** No check. */
  N,
  /** Each call is checked. */
  Y,
  /** Each call is checked, and the check is logged. */
  L
}
