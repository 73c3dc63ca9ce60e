package io.adamesh.afp.internal.buffer;

import io.adamesh.api.cache.Standing;
import io.adamesh.api.call.Architecture;
import io.adamesh.api.call.Identity;
import io.adamesh.api.call.Session;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Who may be given the same reply.
 *
 * @param items what their OP has set up
 * @param person null if the reply depends on no check
 */
public record Audience(Architecture architecture, String items, @Nullable Person person) {
  /** All that a check further on can go by. The passwords are a part of the query. */
  public record Person(
      String user,
      String node,
      Identity.Proof proof,
      String link,
      String userId,
      Map<String, String> attributes) {}

  /** The one identity of a session. */
  public static Audience of(Session session, Architecture architecture, Standing.Opening opening) {
    Identity identity = session.caller().identity();
    return new Audience(
        architecture,
        opening.items(),
        new Person(
            identity.user(),
            identity.node(),
            identity.proof(),
            session.caller().link(),
            opening.userId(),
            session.attributes()));
  }

  /** Everybody who speaks as this one does. */
  public Audience anybody() {
    return new Audience(architecture, items, null);
  }
}
