package io.adamesh.api.security;

/**
 * Decides who may give commands to a database that has SAF on, as a service. While there is none,
 * such a database refuses them all.
 */
public interface DatabaseGuard {
  /**
   * Checks the operator whose command runs on this thread.
   *
   * @param function as it stands in the resource's name: a utility's three letters, such as {@code
   *     LOD}, or a command's word, such as {@code STOPU} or {@code FILES}
   * @param file the file that the command is about, or 0
   * @throws CommandException to refuse
   */
  void check(int databaseId, Kind kind, String function, int file);

  /** The kinds of command, each of which has resource names of its own. */
  enum Kind {
    /** Load, unload, backup, restore and ADASCR. */
    UTILITY,
    /** One that changes a running database. */
    OPERATOR,
    /** One that only shows something. */
    BASIC_SERVICE
  }
}
