package io.adamesh.api.security;

/** What a user wants to do with a resource, or may. */
public enum Access {
  NONE,
  EXECUTE,
  READ,
  UPDATE,
  CONTROL,
  ALTER
}
