package io.adamesh.deck.saf;

import io.adamesh.api.call.Session;
import io.adamesh.api.call.SessionAttributes;
import io.adamesh.api.security.Check;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The names and numbers that security checks go by. */
public final class Clients {
  private Clients() {}

  /** Where a client runs. */
  public enum Platform {
    UNIX,
    WINDOWS,
    MAINFRAME
  }

  /** ADATCP tells only a mainframe apart, by its EBCDIC. */
  public static Platform platformOf(Session session) {
    String said = session.attributes().getOrDefault(SessionAttributes.PLATFORM, "");
    return Arrays.stream(Platform.values())
        .filter(platform -> platform.name().equals(said))
        .findFirst()
        .orElse(session.caller().architecture().ebcdic() ? Platform.MAINFRAME : Platform.UNIX);
  }

  /** The client's node, which is also its job's name; its link's name where it gives none. */
  public static String nodeOf(Session session) {
    String node = session.caller().identity().node();
    return capitals(node.isEmpty() ? session.caller().link() : node);
  }

  /** Only a to z are changed, so that no other letter can turn into a user's ID. */
  public static String capitals(String name) {
    char[] letters = name.toCharArray();
    for (int at = 0; at < letters.length; at++) {
      if (letters[at] >= 'a' && letters[at] <= 'z') {
        letters[at] = Character.toUpperCase(letters[at]);
      }
    }
    return new String(letters);
  }

  /** A number in a resource's name, in the form that NWFLEN or DBFLEN gives. */
  public static String number(int value, int form) {
    return String.format(Locale.ROOT, form == 0 ? "%03d" : form == 1 ? "%05d" : "%d", value);
  }

  /** The terms for a check, each of which is wanted or not. */
  public static Set<Check.Term> terms(boolean undefinedAllowed, boolean warnOnly, boolean traced) {
    Set<Check.Term> terms = EnumSet.noneOf(Check.Term.class);
    Map.of(
            Check.Term.UNDEFINED_ALLOWED,
            undefinedAllowed,
            Check.Term.WARN_ONLY,
            warnOnly,
            Check.Term.TRACED,
            traced)
        .forEach(
            (term, wanted) -> {
              if (wanted) {
                terms.add(term);
              }
            });
    return terms;
  }
}
