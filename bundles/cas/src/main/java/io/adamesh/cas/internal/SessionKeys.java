package io.adamesh.cas.internal;

import io.adamesh.api.call.Architecture;
import io.adamesh.api.call.Caller;
import io.adamesh.api.call.Identity;
import io.adamesh.api.call.Session;
import io.adamesh.api.call.SessionAttributes;
import java.util.Map;
import java.util.stream.Stream;

/** Decides which connections are one session. */
final class SessionKeys {
  private SessionKeys() {}

  /**
   * Whether an identity tells one user of a machine from another. Every client of some libraries
   * sends only zeros.
   */
  static boolean isTelling(Identity identity) {
    return identity.processId() != 0 || identity.timestamp() != 0;
  }

  /**
   * The same for two connections only if they have one identity, backed by the same certificate and
   * checked as the same SAF user.
   *
   * @param scope the group, or the node if it has none
   */
  static String of(String scope, Session session) {
    Caller caller = session.caller();
    Identity identity = caller.identity();
    Architecture architecture = caller.architecture();
    Map<String, String> attributes = session.attributes();
    StringBuilder key = new StringBuilder();
    Stream.of(
            scope,
            identity.node(),
            identity.user(),
            identity.processId(),
            identity.timestamp(),
            identity.proof() == Identity.Proof.CERTIFICATE,
            // The check at a database goes by the link where the client names no node.
            identity.node().isEmpty() ? caller.link() : null,
            caller.secured(),
            caller.secured() ? session.get(Session.Key.SAF_USER) : null,
            attributes.get(SessionAttributes.LOGON),
            attributes.get(SessionAttributes.CPU_ID),
            attributes.get(SessionAttributes.PLATFORM),
            architecture.bigEndian(),
            architecture.ebcdic(),
            architecture.floatFormat(),
            architecture.encoding())
        .forEach(part -> key.append(part == null ? "-" : part.toString().length() + ":" + part));
    return Digests.of(key.toString());
  }
}
