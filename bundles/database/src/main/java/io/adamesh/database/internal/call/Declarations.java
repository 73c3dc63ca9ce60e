package io.adamesh.database.internal.call;

import io.adamesh.database.internal.data.DataFile;
import io.adamesh.database.internal.data.Refusal;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** What the users of a database have declared, to keep user IDs and exclusive files apart. */
public final class Declarations {
  private final Map<User, Profile> profiles = new HashMap<>();
  private final Map<String, User> userIds = new HashMap<>();

  /** Read by every call, and nearly always empty. */
  private final Map<User, Profile> exclusive = new ConcurrentHashMap<>();

  /** How a utility uses files, by number. */
  volatile Map<Integer, Profile.Use> reserved = Map.of();

  /** Replaces a user's declaration, or refuses with 48 and keeps the old one. */
  synchronized void declare(User user, Profile profile, Collection<DataFile> files) {
    if (userIds.getOrDefault(profile.userId(), user) != user) {
      throw Refusal.USER_ID_TAKEN.exception();
    }
    boolean wantsExclusive = profile.isExclusive();
    (wantsExclusive ? profiles : exclusive)
        .forEach(
            (other, declared) -> {
              if (other != user && (intrudes(profile, declared) || intrudes(declared, profile))) {
                throw Refusal.FILE_IN_CONFLICTING_USE.exception();
              }
            });
    for (DataFile file : wantsExclusive ? files : List.<DataFile>of()) {
      Profile.Use use = profile.useOf(file.number());
      if (use != null && use.isExclusive() && file.hasPendingChanges()) {
        throw Refusal.FILE_IN_CONFLICTING_USE.exception();
      }
    }
    withdraw(user);
    profiles.put(user, profile);
    if (!profile.userId().isEmpty()) {
      userIds.put(profile.userId(), user);
    }
    if (wantsExclusive) {
      exclusive.put(user, profile);
    }
  }

  synchronized void withdraw(User user) {
    Profile profile = profiles.remove(user);
    if (profile != null) {
      userIds.remove(profile.userId());
      exclusive.remove(user);
    }
  }

  /** Refuses with 48 if another user or a utility has the file to itself. */
  void checkUse(User user, int file, Profile.Use wanted) {
    Profile.Use utility = reserved.get(file);
    if (utility != null && utility.excludes(wanted)) {
      throw Refusal.FILE_IN_CONFLICTING_USE.exception();
    }
    if (exclusive.isEmpty()) {
      return;
    }
    exclusive.forEach(
        (other, declared) -> {
          Profile.Use use = declared.useOf(file);
          if (other != user && use != null && use.excludes(wanted)) {
            throw Refusal.FILE_IN_CONFLICTING_USE.exception();
          }
        });
  }

  /** Whether some user keeps all others from a file. */
  boolean isClosedByUser(int file) {
    return exclusive.values().stream().anyMatch(each -> each.useOf(file) == Profile.Use.EXF);
  }

  /** A plain UPD or ACC without a list claims no file. It is checked call by call. */
  private static boolean intrudes(Profile one, Profile other) {
    for (Map.Entry<Integer, Profile.Use> claim : one.uses().entrySet()) {
      Profile.Use wanted = claim.getValue();
      boolean general = claim.getKey() == Profile.ALL_FILES;
      Profile.Use theirs = other.useOf(claim.getKey());
      if (theirs != null && theirs.excludes(wanted) && (!general || wanted.isExclusive())) {
        return true;
      }
    }
    return false;
  }
}
