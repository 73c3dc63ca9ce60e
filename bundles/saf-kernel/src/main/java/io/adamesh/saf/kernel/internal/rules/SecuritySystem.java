package io.adamesh.saf.kernel.internal.rules;

/** The security systems whose commands can be read. */
public enum SecuritySystem {
  RACF,
  TOP_SECRET,
  ACF2
}
