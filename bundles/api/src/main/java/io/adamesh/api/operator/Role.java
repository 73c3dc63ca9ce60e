package io.adamesh.api.operator;

/** What a user may do. Each role includes those before it. */
public enum Role {
  VIEWER,
  OPERATOR,
  ADMIN
}
