package io.adamesh.api.coordinator;

/**
 * A product of the System Coordinator. Register it as a service once its filters are in the chain,
 * and unregister it before they leave. A session whose control needs a product that is away gets
 * response 101.
 */
public interface Product {
  /** As {@code PRODUCT=} in {@code sysco.parms} spells it. */
  String name();
}
