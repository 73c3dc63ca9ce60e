package io.adamesh.node.internal.core;

import io.adamesh.api.call.Session;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What filters and drivers have stored with one session. */
final class SessionValues {
  private final Map<Session.Key<?>, Object> values = new HashMap<>();

  <T> @Nullable T get(Session.Key<T> key) {
    return key.type().cast(values.get(key));
  }

  <T> void put(Session.Key<T> key, @Nullable T value) {
    if (value == null) {
      values.remove(key);
    } else if (values.put(key, value) == null) {
      values.keySet().removeIf(old -> isSuperseded(old, key));
    }
  }

  List<Session.Resource> resources() {
    return values.values().stream()
        .filter(Session.Resource.class::isInstance)
        .map(Session.Resource.class::cast)
        .toList();
  }

  /** A bundle's key from before its update is never asked for again, and keeps all its classes. */
  private static boolean isSuperseded(Session.Key<?> old, Session.Key<?> key) {
    return !old.equals(key)
        && old.name().equals(key.name())
        && old.type().getName().equals(key.type().getName());
  }
}
