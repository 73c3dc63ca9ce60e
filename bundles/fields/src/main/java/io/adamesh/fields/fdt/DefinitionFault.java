package io.adamesh.fields.fdt;

/** What is wrong with one definition. The parser adds the place. */
final class DefinitionFault extends RuntimeException {
  private static final long serialVersionUID = 1L;

  DefinitionFault(String cause) {
    super(cause, null, /* enableSuppression= */ false, /* writableStackTrace= */ false);
  }

  static void require(boolean condition, String cause) {
    if (!condition) {
      throw new DefinitionFault(cause);
    }
  }
}
