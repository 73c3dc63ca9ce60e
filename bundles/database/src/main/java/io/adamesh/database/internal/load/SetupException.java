package io.adamesh.database.internal.load;

import io.adamesh.fields.fdt.FdtException;

/** A file cannot be served as its statement asks. The message names the place and the cause. */
public final class SetupException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final int missingExit;

  SetupException(String place, String cause) {
    this(place, cause, /* missingExit= */ 0);
  }

  SetupException(String place, String cause, int missingExit) {
    super(place + ": " + cause);
    this.missingExit = missingExit;
  }

  SetupException(FdtException faults) {
    super(String.join("; ", faults.faults()), faults);
    this.missingExit = 0;
  }

  /** The number of the exit for want of which the file was refused, or 0. */
  public int missingExit() {
    return missingExit;
  }
}
