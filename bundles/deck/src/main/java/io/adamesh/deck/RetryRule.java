package io.adamesh.deck;

import java.time.Duration;

/**
 * One RETRY of a runtime control.
 *
 * @param announced whether COR030I and COR031I tell of it
 */
public record RetryRule(ResponsePattern on, int times, Duration delay, boolean announced) {}
