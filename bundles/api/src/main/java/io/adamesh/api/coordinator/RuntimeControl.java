package io.adamesh.api.coordinator;

import java.time.Duration;
import java.util.Optional;

/**
 * What the runtime controls say of one session. It never changes: another object stands for a
 * change.
 */
public interface RuntimeControl {
  /** Whether a product, by its name, is to serve the session. */
  boolean uses(String product);

  /** The value of a parameter of CONTROL, as a deck would have it, if there is one. */
  Optional<String> value(String keyword);

  /** Whether the session may move to another member of the group: {@code DTR=Y}. */
  boolean mayMove();

  /** How long the session may be idle or unclaimed; zero for no limit. */
  Duration idleLimit();
}
