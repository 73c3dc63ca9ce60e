package io.adamesh.database.internal.security;

import org.jspecify.annotations.Nullable;

/** What a file or field demands, or what a password has. */
record Levels(int access, int update) {
  static final Levels NONE = new Levels(0, 0);

  static Levels of(@Nullable String row) {
    return row == null ? NONE : new Levels(RuleRows.number(row, 0), RuleRows.number(row, 1));
  }

  String toRow() {
    return access + " " + update;
  }
}
