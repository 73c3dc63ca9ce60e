package io.adamesh.deck.driver;

import io.adamesh.api.Health;
import io.adamesh.api.Messages;
import io.adamesh.api.Node;
import io.adamesh.api.driver.Network;
import io.adamesh.deck.Configuration;

/** The services of a node that a driver of the deck needs. */
public record DriverHost(
    Configuration configuration, Node node, Network network, Messages messages, Health health) {}
