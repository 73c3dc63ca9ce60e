/**
 * JMX on one port. The JDK fixes this package's name: the value of {@code
 * jmx.remote.protocol.provider.pkgs}, then the protocol.
 */
@NullMarked
package io.adamesh.jmx.rmi;

import org.jspecify.annotations.NullMarked;
