package io.adamesh.api;

import java.util.List;

/** Whether all that the deck asks for is running, as a service. */
public interface Health {
  /** What keeps the node from being healthy, a sentence each. Empty when all is well. */
  List<String> problems();

  /** Reports that a part runs. It is named as its statement begins: {@code DATABASE 12}. */
  void up(String part);

  /** Reports that a part does not run, and why. */
  void down(String part, String cause);
}
