package io.adamesh.itests.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * What exported types offer, as text. A type stands at the margin and its members are indented.
 * Words in brackets are restrictions: one may be lifted, but not added.
 *
 * <pre>
 * interface api.Filter
 *   stage(): api.Stage [abstract]
 * </pre>
 */
final class Surface {
  private final SortedMap<String, Type> types = new TreeMap<>();

  private record Type(Set<String> restrictions, SortedMap<String, Set<String>> members) {
    boolean isImplementedByUsers() {
      return !restrictions.contains("closed");
    }
  }

  Surface(List<String> lines) {
    Type type = null;
    for (String line : lines) {
      if (line.isBlank() || line.startsWith("#")) {
        continue;
      }
      String[] parts = line.strip().split(" \\[(?=[a-z ]+]$)", -1);
      Set<String> restrictions = new TreeSet<>();
      if (parts.length > 1) {
        restrictions.addAll(Arrays.asList(parts[1].replace("]", "").split(" ", -1)));
      }
      if (line.startsWith(" ")) {
        type.members().put(parts[0], restrictions);
      } else {
        type = new Type(restrictions, new TreeMap<>());
        types.put(parts[0], type);
      }
    }
  }

  /** Why code that was written against this surface may fail against a later one. */
  List<String> breaksIn(Surface later) {
    List<String> breaks = new ArrayList<>();
    types.forEach(
        (name, was) -> {
          Type is = later.types.get(name);
          if (is == null) {
            breaks.add(name + " has gone");
          } else {
            addRestrictions(name, was.restrictions(), is.restrictions(), breaks);
            addMembers(name, was, is, breaks);
          }
        });
    return breaks;
  }

  private static void addMembers(String type, Type was, Type is, List<String> breaks) {
    was.members()
        .forEach(
            (member, restrictions) -> {
              if (is.members().containsKey(member)) {
                addRestrictions(
                    type + ": " + member, restrictions, is.members().get(member), breaks);
              } else {
                breaks.add(type + ": " + member + " has gone or changed");
              }
            });
    is.members()
        .forEach(
            (member, restrictions) -> {
              if (was.isImplementedByUsers()
                  && restrictions.contains("abstract")
                  && !was.members().containsKey(member)) {
                breaks.add(type + ": " + member + " is new and abstract; give it a default");
              }
            });
  }

  private static void addRestrictions(
      String subject, Set<String> was, Set<String> is, List<String> breaks) {
    is.stream()
        .filter(word -> !was.contains(word))
        .forEach(word -> breaks.add(subject + " has become " + word));
  }
}
