package io.adamesh.database.internal.security;

import io.adamesh.database.internal.store.StoreException;
import io.adamesh.fields.Encoding;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.NavigableMap;
import org.jspecify.annotations.Nullable;

/** The {@link RuleRows} of one instant, arranged for calls. It never changes. */
final class Rules {
  /** What tells the right code of a file. The key cannot be had from the proof. */
  record Lock(String salt, String proof) {
    static Lock of(String salt, String hash) {
      return new Lock(salt, HexFormat.of().formatHex(Hashes.digest("proof" + hash)));
    }

    boolean opensTo(String hash) {
      return equals(of(salt, hash));
    }
  }

  final NavigableMap<String, String> rows;
  final @Nullable String salt;
  final Map<String, Integer> passwords = new HashMap<>();
  final Map<Integer, Protection> protections = new HashMap<>();
  final Map<Integer, Lock> locks = new HashMap<>();
  final Map<String, String> owners = new HashMap<>();

  Rules(NavigableMap<String, String> rows, Encoding encoding) {
    this.rows = rows;
    this.salt = rows.get("SALT");
    // In the order of their names, FIELD and FILE come before PERMIT and VALUE.
    rows.forEach((name, value) -> add(name, value, encoding));
  }

  private void add(String name, String value, Encoding encoding) {
    switch (RuleRows.word(name, 0)) {
      case "SALT" -> {}
      case "PASSWORD" -> passwords.put(RuleRows.word(name, 1), RuleRows.number(value, 0));
      case "OWNER" -> owners.put(name.substring(name.indexOf(' ') + 1), value);
      case "CIPHER" ->
          locks.put(
              RuleRows.number(name, 1), new Lock(RuleRows.word(value, 0), RuleRows.word(value, 1)));
      case "FILE" -> protect(name).levels = Levels.of(value);
      case "FIELD" -> protect(name).fields.put(RuleRows.word(name, 2), Levels.of(value));
      case "PERMIT" -> ifProtected(name).permits.put(RuleRows.number(name, 1), Levels.of(value));
      case "VALUE" -> {
        Protection file = ifProtected(name);
        (name.endsWith("ACCESS") ? file.accessCriteria : file.updateCriteria)
            .put(RuleRows.number(name, 1), new ValueCriterion(value, encoding));
      }
      default ->
          throw new StoreException(
              "it has a security definition that this version of Adamesh does not know");
    }
  }

  private Protection protect(String name) {
    return protections.computeIfAbsent(RuleRows.number(name, 1), file -> new Protection());
  }

  /** What a password has for a file that is not protected has no effect. */
  private Protection ifProtected(String name) {
    return protections.getOrDefault(RuleRows.number(name, 2), new Protection());
  }
}
