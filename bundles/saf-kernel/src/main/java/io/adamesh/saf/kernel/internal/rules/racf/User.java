package io.adamesh.saf.kernel.internal.rules.racf;

import io.adamesh.saf.kernel.internal.rules.text.Place;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A user, and the groups that it is connected to. */
final class User {
  final Place place;

  /** Whether each connection counts, that is, is not revoked. */
  final Map<String, Boolean> connections = new TreeMap<>();

  String defaultGroup = "";
  @Nullable Place revokedAt;
  boolean restricted;
  boolean operations;

  User(Place place) {
    this.place = place;
  }

  /** The groups through which the user has access. */
  List<String> groups(boolean all) {
    return connections.entrySet().stream()
        .filter(entry -> entry.getValue() && (all || entry.getKey().equals(defaultGroup)))
        .map(Map.Entry::getKey)
        .toList();
  }
}
