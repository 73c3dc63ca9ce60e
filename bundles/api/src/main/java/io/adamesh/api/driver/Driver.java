package io.adamesh.api.driver;

/** A line driver as operators see it. */
public interface Driver extends Line {
  /** DRVCHAR: what stands for the driver itself where a command could name a link. */
  default String ownSymbol() {
    return "#";
  }
}
