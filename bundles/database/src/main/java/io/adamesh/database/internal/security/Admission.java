package io.adamesh.database.internal.security;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Message;
import io.adamesh.database.internal.data.ControlText;
import io.adamesh.database.internal.data.DataFile;
import io.adamesh.database.internal.data.Refusal;
import io.adamesh.database.internal.data.Vault;
import io.adamesh.database.internal.data.View;
import io.adamesh.fields.Encoding;
import java.util.Optional;

/**
 * Decides what one call may do with a file, by its password, cipher code and user ID. Each method
 * may throw a refusal, or a {@link SlowCheck}.
 */
public final class Admission {
  private final Security security;
  private final Rules rules;
  private final Message request;
  private final Encoding encoding;
  private final String userId;

  /** Goes by the definitions of this instant. */
  public Admission(Security security, Message request, Encoding encoding, String userId) {
    this.encoding = encoding;
    this.security = security;
    this.rules = security.rules();
    this.request = request;
    this.userId = userId;
  }

  /**
   * The view of the call's own file.
   *
   * @param namesList whether additions 4 names a saved list of the file, which took the code to
   *     make
   */
  public View toOwnFile(DataFile file, boolean namesList) {
    Protection.Use use =
        switch (request.command()) {
          case N1, N2, A1, E1 -> Protection.Use.UPDATE;
          case HI -> Protection.Use.HOLD;
          default -> Protection.Use.ACCESS;
        };
    View view = view(file, use);
    Vault vault = file.vault();
    if (vault == null || (namesList && vault.isReady())) {
      return view;
    }
    Secret code = code();
    Rules.Lock lock = rules.locks.get(file.number());
    if (lock != null) {
      unlock(file.number(), vault, lock, code);
      return view;
    }
    // The file is empty, but another user may be about to give it a code and a record.
    boolean stores = request.command() == CommandCode.N1 || request.command() == CommandCode.N2;
    return stores ? view : view.of(View.NOBODY);
  }

  /** The view of a file that a cascade changes. Such a file is never ciphered. */
  public View toRelatedFile(DataFile file) {
    return view(file, Protection.Use.UPDATE);
  }

  /** Has a ciphered file that has no code take that of this call, which is about to store. */
  public void beforeStore(DataFile file) {
    if (file.vault() != null && !rules.locks.containsKey(file.number())) {
      Secret code = code();
      throw new SlowCheck(() -> security.offerCode(file.number(), code));
    }
  }

  private View view(DataFile file, Protection.Use use) {
    Protection protection = rules.protections.get(file.number());
    View view = protection == null ? View.ALL : protection.viewFor(password(), use, file.fdt());
    if (file.ownerLength() == 0) {
      return view;
    }
    String owner = rules.owners.getOrDefault(userId, View.NOBODY);
    return view.of(owner.length() > file.ownerLength() ? View.NOBODY : owner);
  }

  /** The number of the call's password, or 0. */
  private int password() {
    Secret password = Secret.of(ControlText.of(request, Acbx.ADDITIONS_3, encoding));
    String salt = rules.salt;
    if (password == null || salt == null) {
      return 0;
    }
    String hash = security.hashes.recall(salt, password, rules.passwords::containsKey);
    if (hash == null) {
      throw new SlowCheck(() -> security.hashes.compute(salt, password));
    }
    return rules.passwords.getOrDefault(hash, 0);
  }

  private Secret code() {
    Secret code = Secret.of(ControlText.of(request, Acbx.ADDITIONS_4, encoding));
    if (code == null) {
      throw Refusal.CIPHER_CODE_MISSING.exception();
    }
    return code;
  }

  private void unlock(int file, Vault vault, Rules.Lock lock, Secret code) {
    String hash = security.hashes.recall(lock.salt(), code, lock::opensTo);
    if (hash != null && !lock.opensTo(hash)) {
      throw Refusal.CIPHER_CODE_WRONG.exception();
    }
    if (hash == null || !vault.isReady()) {
      throw new SlowCheck(
          () -> Optional.ofNullable(security.cipherOf(file, code)).ifPresent(vault::unlock));
    }
  }
}
