package io.adamesh.api;

/** The operator's log, as a service. It never blocks, so an event loop may use it. */
public interface Messages {
  /**
   * Logs one line. Control characters in it are escaped, and a flood of one ID is cut short.
   *
   * @param id such as {@code AMH0201W}; its last letter is the severity: I, W or E
   */
  void issue(String id, String text);

  /** A line that begins with its ID, in the form that MSGFORM and UCMSG ask for. */
  default String styled(String line) {
    return line;
  }
}
