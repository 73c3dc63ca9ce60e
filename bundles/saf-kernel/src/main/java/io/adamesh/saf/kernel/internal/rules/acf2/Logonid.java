package io.adamesh.saf.kernel.internal.rules.acf2;

import io.adamesh.saf.kernel.internal.rules.text.Place;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * A user.
 *
 * @param uid the UID string, or empty where that is the logonid
 * @param flags those of the bit fields that bear on decisions and are on, with where they were set
 */
record Logonid(String uid, Map<String, Place> flags) {
  private static final List<String> BARRING = List.of("CANCEL", "SUSPEND", "EXPIRE");

  Optional<Place> revokedAt() {
    return BARRING.stream().map(flags::get).filter(Objects::nonNull).findFirst();
  }

  String uidOr(String id) {
    return uid.isEmpty() ? id : uid;
  }
}
