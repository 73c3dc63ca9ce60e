package io.adamesh.node.internal.diagnosis;

import io.adamesh.api.Text;

/** A message as a line of DDPRINT, before MSGFORM and UCMSG. */
public final class MessageLine {
  private MessageLine() {}

  /** The vendor's messages that have no severity have no colon either. */
  public static String of(String id, String text) {
    boolean bare = Character.isDigit(id.charAt(id.length() - 1));
    return id + (bare ? " " : ": ") + Text.printable(text);
  }
}
