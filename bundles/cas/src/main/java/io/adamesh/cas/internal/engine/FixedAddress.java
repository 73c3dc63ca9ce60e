package io.adamesh.cas.internal.engine;

import com.hazelcast.cluster.Address;
import com.hazelcast.instance.AddressPicker;
import com.hazelcast.instance.EndpointQualifier;
import java.nio.channels.ServerSocketChannel;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Tells the engine its address, and keeps it from opening a port. */
record FixedAddress(Address address) implements AddressPicker {
  @Override
  public void pickAddress() {}

  @Override
  public Address getBindAddress(EndpointQualifier qualifier) {
    return address;
  }

  @Override
  public Address getPublicAddress(EndpointQualifier qualifier) {
    return address;
  }

  @Override
  public Map<EndpointQualifier, Address> getPublicAddressMap() {
    return new HashMap<>(Map.of(EndpointQualifier.MEMBER, address));
  }

  @Override
  public Map<EndpointQualifier, Address> getBindAddressMap() {
    return getPublicAddressMap();
  }

  @Override
  public @Nullable ServerSocketChannel getServerSocketChannel(EndpointQualifier qualifier) {
    return null;
  }

  @Override
  public Map<EndpointQualifier, ServerSocketChannel> getServerSocketChannels() {
    return Map.of();
  }
}
