package io.adamesh.node.internal.console;

import io.adamesh.api.NodeInfo;
import io.adamesh.deck.NodeParameters;
import io.adamesh.deck.Statement;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The form of messages, as MSGFORM and UCMSG ask for it.
 *
 * @param sender what follows a message's ID: a blank and the node's name or ID, or nothing
 */
record MessageStyle(boolean severity, String sender, boolean capitals) {
  private static final Pattern ID = Pattern.compile("([A-Z]{3,4}\\d{2,4})([IWE]?)(?=[: ])");

  static MessageStyle of(Statement settings, NodeInfo node) {
    String form = settings.get(NodeParameters.MSGFORM);
    String sender =
        switch (form) {
          case "N", "M" -> " " + node.name();
          case "I", "J" -> Layout.format(" %05d", node.id());
          default -> "";
        };
    return new MessageStyle(
        !form.equals("N") && !form.equals("I"), sender, settings.get(NodeParameters.UCMSG));
  }

  /** A line without an ID is data, such as an FDT, and stays as it is. */
  String apply(String line) {
    Matcher id = ID.matcher(line);
    if (!id.lookingAt()) {
      return line;
    }
    String text = line.substring(id.end());
    return id.group(1)
        + (severity ? id.group(2) : "")
        + sender
        + (capitals ? text.toUpperCase(Locale.ROOT) : text);
  }
}
