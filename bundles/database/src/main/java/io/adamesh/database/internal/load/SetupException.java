package io.adamesh.database.internal.load;

import io.adamesh.fields.fdt.FdtException;

/** A file cannot be served as its statement asks. The message names the place and the cause. */
public final class SetupException extends RuntimeException {
  private static final long serialVersionUID = 1;

  SetupException(String place, String cause) {
    super(place + ": " + cause);
  }

  SetupException(FdtException faults) {
    super(String.join("; ", faults.faults()), faults);
  }
}
