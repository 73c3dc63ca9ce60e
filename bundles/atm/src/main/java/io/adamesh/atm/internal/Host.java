package io.adamesh.atm.internal;

import io.adamesh.api.Health;
import io.adamesh.api.Messages;
import io.adamesh.api.Node;
import io.adamesh.api.operator.Registry;
import io.adamesh.deck.Configuration;
import java.nio.file.Path;
import java.time.Clock;

/**
 * What the manager needs of its node.
 *
 * @param store the folder of all that the node stores
 */
public record Host(
    Node node,
    Configuration configuration,
    Registry registry,
    Health health,
    Messages messages,
    Path store,
    Clock clock) {}
