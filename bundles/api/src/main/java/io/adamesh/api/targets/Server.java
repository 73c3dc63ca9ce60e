package io.adamesh.api.targets;

import java.util.regex.Pattern;

/**
 * A named server under a target, as DISPLAY CSCI lists it. The network only makes the name known:
 * what a call to the target must hold to reach the server is the target's affair.
 *
 * @param name 1 to 32 visible ASCII characters
 * @param number counts the servers that its node has registered
 */
public record Server(String name, int target, int number) {
  private static final Pattern NAME = Pattern.compile("\\p{Graph}{1,32}");

  /** Checks the name. */
  public Server {
    if (!NAME.matcher(name).matches()) {
      throw new IllegalArgumentException("A server's name has 1 to 32 visible ASCII characters");
    }
  }
}
