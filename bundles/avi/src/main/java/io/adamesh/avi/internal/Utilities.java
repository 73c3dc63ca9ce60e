package io.adamesh.avi.internal;

import io.adamesh.api.Messages;
import io.adamesh.api.Node;
import io.adamesh.api.driver.Network;
import io.adamesh.api.operator.OperatorCommand;
import io.adamesh.deck.Configuration;
import java.util.List;
import java.util.function.Supplier;

/** SPLIT and VERIFY. */
final class Utilities {
  Utilities(Node node, Network network, Messages messages, Configuration configuration, Supplier<Generation> generation) {}
  String progress() { return ""; }
  List<OperatorCommand> commands() { return List.of(); }
  void close() {}
}
