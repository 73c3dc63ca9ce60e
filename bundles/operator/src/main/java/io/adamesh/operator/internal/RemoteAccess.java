package io.adamesh.operator.internal;

import io.adamesh.api.Messages;
import io.adamesh.api.NodeInfo;
import io.adamesh.api.operator.RemoteCommands.Answer;
import io.adamesh.api.operator.RemoteCommands.Outcome;
import io.adamesh.deck.Configuration;
import io.adamesh.deck.NodeParameters;
import io.adamesh.deck.Statement;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Locale;
import java.util.Optional;

/** Holds a request against this node's PASSWORD and REMCMD. */
record RemoteAccess(NodeInfo self, Configuration configuration, Messages messages) {
  /** The refusal, which is logged too, or nothing if the request may go on. */
  Optional<Answer> refusal(String user, boolean local, String given) {
    Statement settings = configuration.deck().node();
    Optional<String> password = settings.find(NodeParameters.PASSWORD);
    if (!local && password.isEmpty()) {
      return refuse(
          Outcome.NOT_ALLOWED,
          user,
          "its command interface is off for other nodes; PASSWORD and REMCMD=Y on its NODE statement turn it on");
    }
    if (!local && !settings.get(NodeParameters.REMCMD)) {
      return refuse(
          Outcome.NOT_ALLOWED,
          user,
          "it takes no requests from other nodes without REMCMD=Y on its NODE statement");
    }
    if (password.isEmpty()) {
      return Optional.empty();
    }
    if (given.isEmpty()) {
      return refuse(Outcome.NOT_ALLOWED, user, "it has a PASSWORD, and the request has none");
    }
    // A deck turns a value without quotes into capitals.
    return same(given, password.get()) || same(given.toUpperCase(Locale.ROOT), password.get())
        ? Optional.empty()
        : refuse(Outcome.WRONG_PASSWORD, user, "the password is not its PASSWORD");
  }

  /** The time taken depends only on the length of the first, which the asker knows. */
  private static boolean same(String given, String password) {
    return MessageDigest.isEqual(
        given.getBytes(StandardCharsets.UTF_8), password.getBytes(StandardCharsets.UTF_8));
  }

  private Optional<Answer> refuse(Outcome outcome, String user, String cause) {
    String text = "Node " + self.name() + " refuses user " + user + ": " + cause;
    messages.issue("AMH1801W", text);
    return Optional.of(Answer.failed(outcome, "AMH1801W: " + text));
  }
}
