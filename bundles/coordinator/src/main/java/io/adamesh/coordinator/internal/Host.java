package io.adamesh.coordinator.internal;

import io.adamesh.api.Health;
import io.adamesh.api.Node;
import io.adamesh.deck.Configuration;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;

/**
 * What the node lends the coordinator.
 *
 * @param store the node's folder {@code store}
 * @param fixes a line for each bundle of the coordinator and its products
 */
public record Host(
    Node node,
    Configuration configuration,
    Health health,
    Outputs outputs,
    Path store,
    Supplier<List<String>> fixes) {}
