package io.adamesh.cas.internal;

import io.adamesh.api.Health;
import io.adamesh.api.Messages;
import io.adamesh.api.Node;
import io.adamesh.api.Registration;
import io.adamesh.api.coordinator.Group;
import io.adamesh.api.driver.Network;
import io.adamesh.api.operator.Registry;
import java.util.function.Function;

/**
 * What CAS needs of the node that it runs in.
 *
 * @param offer registers a group as a service
 */
record CasHost(
    Node node,
    Network network,
    Messages messages,
    Health health,
    Registry registry,
    Function<Group, Registration> offer) {}
