package io.adamesh.saf.kernel.internal;

import io.adamesh.api.security.Access;
import io.adamesh.api.security.Check;
import io.adamesh.api.security.Decision;
import io.adamesh.saf.kernel.internal.rules.Repository;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The users and decisions of one set of rules. The least recently used go first. Any thread may use
 * it.
 */
final class DecisionCache {
  private static final int USERS_A_K = 2;
  private static final int DECISIONS_A_K = 4;

  private final Repository rules;
  private final Tally total;
  private final int mostUsers;
  private final int mostDecisions;
  private final Map<String, User> users = new LinkedHashMap<>(16, 0.75f, /* accessOrder= */ true);
  private final Map<Key, Decision> decisions =
      new LinkedHashMap<>(16, 0.75f, /* accessOrder= */ true);
  private int highWatermark;
  private long usersOverwritten;
  private boolean closed;

  /** A user in the cache. The decisions that sessions keep for it hold only while it is there. */
  static final class User {
    final String name;
    final Tally tally = new Tally();
    volatile boolean present = true;

    private User(String name) {
      this.name = name;
    }
  }

  /** A decision, for whom it was made, and whether it had been made before. */
  record Found(User user, Decision decision, boolean saved) {}

  /** The job is no part of it, since no rule looks at the job. */
  private record Key(User user, Check.Asker asker, List<String> resources, Access access) {}

  DecisionCache(Repository rules, int sizeInK, Tally total) {
    this.rules = rules;
    this.total = total;
    mostUsers = sizeInK * USERS_A_K;
    mostDecisions = sizeInK * DECISIONS_A_K;
  }

  synchronized Found find(Check check) {
    User user = userNamed(check.user());
    Key key = new Key(user, check.asker(), check.resources(), check.access());
    Decision known = decisions.get(key);
    if (known != null) {
      return new Found(user, known, /* saved= */ true);
    }
    Decision decision = Judge.decide(rules, check);
    decisions.put(key, decision);
    if (decisions.size() > mostDecisions) {
      Key oldest = decisions.keySet().iterator().next();
      decisions.remove(oldest);
      Stream.of(total, oldest.user().tally)
          .forEach(tally -> tally.of(oldest.asker().purpose()).overwrites().increment());
    }
    return new Found(user, decision, /* saved= */ false);
  }

  /** Returns whether the user was there already. */
  synchronized boolean admit(String name) {
    boolean there = users.containsKey(name);
    userNamed(name);
    return there;
  }

  /** Returns whether the user was there. Its decisions can no longer be found, and age out. */
  synchronized boolean remove(String name) {
    User user = users.remove(name);
    if (user != null) {
      user.present = false;
    }
    return user != null;
  }

  /** Ends every decision that was given. */
  synchronized void close() {
    closed = true;
    List.copyOf(users.keySet()).forEach(this::remove);
    decisions.clear();
  }

  synchronized List<User> users() {
    return List.copyOf(new TreeMap<>(users).values());
  }

  /** The decisions of the users who are there, least recently used first. */
  synchronized List<Decision> decisions() {
    return decisions.entrySet().stream()
        .filter(each -> each.getKey().user().present)
        .map(Map.Entry::getValue)
        .toList();
  }

  synchronized Map<User, Long> decisionsByUser() {
    return decisions.keySet().stream()
        .collect(Collectors.groupingBy(Key::user, Collectors.counting()));
  }

  synchronized int highWatermark() {
    return highWatermark;
  }

  synchronized long usersOverwritten() {
    return usersOverwritten;
  }

  int mostUsers() {
    return mostUsers;
  }

  private User userNamed(String name) {
    User user = users.computeIfAbsent(name, User::new);
    if (closed) {
      // A check that began before new rules came. Its decision must not be kept.
      remove(name);
    } else if (users.size() > mostUsers) {
      remove(users.keySet().iterator().next());
      usersOverwritten++;
    }
    highWatermark = Math.max(highWatermark, users.size());
    return user;
  }
}
