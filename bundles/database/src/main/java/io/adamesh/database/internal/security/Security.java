package io.adamesh.database.internal.security;

import io.adamesh.database.internal.data.DataFile;
import io.adamesh.database.internal.data.RecordCipher;
import io.adamesh.database.internal.store.Span;
import io.adamesh.database.internal.store.Store;
import io.adamesh.fields.Encoding;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The security definitions of one open database. Any thread may use it. */
public final class Security {
  final Hashes hashes = new Hashes();
  final Encoding encoding;
  private final Store store;
  private volatile Rules rules;

  /** Reads the definitions that a store has. */
  public Security(Store store, Encoding encoding) {
    this.store = store;
    this.encoding = encoding;
    this.rules = new Rules(RuleRows.read(store), encoding);
  }

  /** Reads them again, after a restore. */
  public synchronized void reread() {
    rules = new Rules(RuleRows.read(store), encoding);
  }

  /** Whether a call to a file has to pass an {@link Admission}. */
  public boolean guards(DataFile file) {
    Map<Integer, Protection> protections = rules.protections;
    return file.vault() != null
        || file.ownerLength() != 0
        || (!protections.isEmpty() && protections.containsKey(file.number()));
  }

  public boolean hasCode(int file) {
    return rules.locks.containsKey(file);
  }

  /** Gives a ciphered file its code, unless it has one. It takes long. */
  public void offerCode(int file, Secret code) {
    if (!hasCode(file)) {
      String salt = Hashes.newSalt();
      Rules.Lock lock = Rules.Lock.of(salt, hashes.compute(salt, code));
      change(rows -> rows.putIfAbsent(RuleRows.name("CIPHER", file), salt + " " + lock.proof()));
    }
  }

  /** Takes the code from a file that has no record. No user may be at work in it. */
  public void dropUnusedCode(int file) {
    if (store.records(file, Span.isns(1, Store.MAX_ISN), 1).rows().isEmpty()) {
      change(rows -> rows.remove(RuleRows.name("CIPHER", file)));
    }
  }

  /** The cipher of a file, or null if the code is not the file's. It may take long. */
  public @Nullable RecordCipher cipherOf(int file, Secret code) {
    Rules.Lock lock = rules.locks.get(file);
    if (lock == null) {
      return null;
    }
    String hash = hashes.compute(lock.salt(), code);
    return lock.opensTo(hash) ? new RecordCipher(file, Hashes.digest("key" + hash)) : null;
  }

  Rules rules() {
    return rules;
  }

  /**
   * Stores an edit, which must be quick, and puts it in force. It starts from what the store has,
   * since an earlier commit that failed may still have happened.
   */
  synchronized void change(Consumer<NavigableMap<String, String>> edit) {
    try (Store.Batch batch = store.begin()) {
      NavigableMap<String, String> before = RuleRows.read(batch);
      NavigableMap<String, String> after = new TreeMap<>(before);
      edit.accept(after);
      if (after.size() > RuleRows.MAX_ROWS) {
        throw ScrStatement.fault(
            "A database has at most " + RuleRows.MAX_ROWS + " security definitions");
      }
      Rules next = new Rules(after, encoding);
      batch.write(RuleRows.difference(before, after));
      batch.commit();
      rules = next;
    }
  }
}
