package io.adamesh.saf.kernel.internal.rules.tss;

import io.adamesh.saf.kernel.internal.rules.text.Place;
import java.util.Set;

/**
 * What a PERMIT gave, or what an owner has.
 *
 * @param resource the prefix or mask as written
 * @param levels the bits of its levels of access
 * @param words the levels and actions, for a reason
 */
record Permit(Place place, String resource, int levels, Set<String> actions, String words) {
  static final String EVERYTHING = "*ALL*";

  int length() {
    return resource.equals(EVERYTHING) ? 0 : resource.length();
  }

  /** ACTION(DENY) refuses whatever shares a bit with its levels, and says nothing of the rest. */
  boolean bearsOn(int wanted) {
    return !actions.contains("DENY") || levels == 0 || (levels & wanted) != 0;
  }

  boolean forbids() {
    return levels == 0 || actions.contains("DENY");
  }

  boolean allows(int wanted) {
    return !forbids() && (levels & wanted) == wanted;
  }
}
