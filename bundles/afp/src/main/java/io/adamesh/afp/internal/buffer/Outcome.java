package io.adamesh.afp.internal.buffer;

/** What became of a call. Each call has exactly one. */
public enum Outcome {
  DIRECT("DirectHits", "Calls answered from the buffer"),
  AHEAD("ReadAheadHits", "Calls answered from what was read ahead"),
  MISS("Misses", "Calls that could be optimised, and had to go to the database"),
  UNSUITABLE("Unsuitable", "Excluded: no command or option that is optimised"),
  HOLD("WithHold", "Excluded: a read with hold"),
  UNDEFINED("NotDefined", "Excluded: no FASTPATH statement covers the file and command"),
  DISABLED("Disabled", "Excluded: turned off for the file or the job, or at this time of day"),
  SUSPENDED("Suspended", "Excluded: the file changes too often"),
  MULTIFETCH("Multifetch", "Excluded: the client has set multifetch"),
  LONG_QUERY("SetIdTooLong", "Excluded: the format, search and value buffers pass SETIDLIMIT"),
  LONG_REPLY("RecordTooLong", "Excluded: the reply passes RBLIMIT, or its list LISTLIMIT"),
  PROTECTED("Protected", "Excluded: a security check applies, and the file has SECURE=N"),
  NO_MAX_AGE("NoMaxAge", "Excluded: a real server's file has no MAXAGE"),
  NO_POSITION("NoPosition", "Excluded: the position in the sequence could not be restored"),
  SESSION(
      "SessionState",
      "Excluded: the session's OP or command ID is unknown, or the session may move");

  private final String title;
  private final String help;

  Outcome(String title, String help) {
    this.title = title;
    this.help = help;
  }

  public String title() {
    return title;
  }

  public String help() {
    return help;
  }

  public boolean isHit() {
    return this == DIRECT || this == AHEAD;
  }

  public boolean isExclusion() {
    return !isHit() && this != MISS;
  }
}
