package io.adamesh.fields.fdt;

import java.util.List;

/** Every fault of a field definition text. */
public final class FdtException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String[] faults;

  FdtException(List<String> faults) {
    super(String.join("\n", faults));
    this.faults = faults.toArray(new String[0]);
  }

  /** Returns the faults, each as {@code file:line: cause}. */
  public List<String> faults() {
    return List.of(faults);
  }
}
