package io.adamesh.deck;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Says what is wrong with a value, in words that follow {@code KEYWORD=value}. */
class BadValue extends RuntimeException {
  private static final long serialVersionUID = 1;

  BadValue(String cause) {
    super(cause);
  }

  /** A value that a deck gets away with, at the price of a warning. SET refuses it. */
  static final class Tolerated extends BadValue {
    private static final long serialVersionUID = 1;

    private final @Nullable Integer substitute;

    /** The default is used. */
    Tolerated(String cause) {
      super(cause);
      this.substitute = null;
    }

    Tolerated(String cause, int substitute) {
      super(cause);
      this.substitute = substitute;
    }

    Optional<Integer> substitute() {
      return Optional.ofNullable(substitute);
    }
  }
}
