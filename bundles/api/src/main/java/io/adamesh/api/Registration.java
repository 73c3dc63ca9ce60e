package io.adamesh.api;

/** Something that stays in force until it is closed. Closing twice is harmless. */
public interface Registration extends AutoCloseable {
  @Override
  void close();
}
