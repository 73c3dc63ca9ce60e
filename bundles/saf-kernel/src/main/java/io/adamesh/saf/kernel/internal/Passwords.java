package io.adamesh.saf.kernel.internal;

import io.adamesh.api.security.Decision;

/** Checks a user's password. It may block, as a directory server can be slow. */
@FunctionalInterface
public interface Passwords {
  /** Returns GRANTED, WRONG_PASSWORD, PASSWORD_EXPIRED, REVOKED_USER or UNAVAILABLE. */
  Decision.Outcome verify(String user, char[] password);
}
