package io.adamesh.database.internal;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/** What a file should do, in maps and with no index. Each call returns its response. */
final class Model {
  /** What every user sees. */
  final TreeMap<Long, Person> records = new TreeMap<>();

  private final Map<Long, Person> committed = new HashMap<>();
  private final Map<Long, Integer> holders = new HashMap<>();
  private final Set<Long> changed = new HashSet<>();
  private long topIsn;

  long nextIsn() {
    return topIsn + 1;
  }

  int holds() {
    return holders.size();
  }

  String hold(int user, long isn) {
    if (isHeldByOther(user, isn)) {
      return "145";
    }
    if (!records.containsKey(isn)) {
      return "113";
    }
    holders.put(isn, user);
    return "0";
  }

  String release(int user, long isn) {
    if (changed.contains(isn) && holders.get(isn) == user) {
      return "113";
    }
    holders.remove(isn, user);
    return "0";
  }

  String store(int user, long isn, Person person) {
    if (records.containsKey(isn)) {
      return "113";
    }
    String response = isHeldByOther(user, isn) ? "145" : put(user, isn, person);
    if (response.equals("0")) {
      topIsn = Math.max(topIsn, isn);
    }
    return response;
  }

  /** A change that gives null deletes. */
  String change(int user, long isn, UnaryOperator<Person> change) {
    if (isHeldByOther(user, isn)) {
      return "145";
    }
    return records.containsKey(isn) ? put(user, isn, change.apply(records.get(isn))) : "113";
  }

  void commit(int user) {
    end(user, records, committed);
  }

  void backOut(int user) {
    end(user, committed, records);
  }

  void restart() {
    Set.copyOf(holders.values()).forEach(this::backOut);
  }

  private void end(int user, Map<Long, Person> from, Map<Long, Person> to) {
    for (long isn : List.copyOf(holders.keySet())) {
      if (holders.remove(isn, user)) {
        to.compute(isn, (key, old) -> from.get(key));
        changed.remove(isn);
      }
    }
  }

  private String put(int user, long isn, Person person) {
    if (person != null && isTaken(user, isn, person.first("ID"))) {
      return "98";
    }
    records.compute(isn, (key, old) -> person);
    holders.put(isn, user);
    changed.add(isn);
    return "0";
  }

  /** A value that another user has given up comes back if that user backs out. */
  private boolean isTaken(int user, long isn, String id) {
    return records.keySet().stream()
            .anyMatch(other -> other != isn && records.get(other).first("ID").equals(id))
        || committed.keySet().stream()
            .anyMatch(
                other -> isHeldByOther(user, other) && committed.get(other).first("ID").equals(id));
  }

  private boolean isHeldByOther(int user, long isn) {
    return holders.getOrDefault(isn, user) != user;
  }
}
