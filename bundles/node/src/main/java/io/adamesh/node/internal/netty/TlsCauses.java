package io.adamesh.node.internal.netty;

import io.adamesh.api.Text;
import io.netty.handler.ssl.NotSslRecordException;
import java.nio.channels.ClosedChannelException;
import java.security.cert.CertPathBuilderException;
import java.security.cert.CertPathValidatorException;
import java.security.cert.CertificateExpiredException;
import java.security.cert.CertificateNotYetValidException;
import java.security.cert.PKIXReason;
import java.util.concurrent.RejectedExecutionException;

/** Says why TLS failed, in an operator's words. */
final class TlsCauses {
  static final String NO_CERTIFICATE = "the partner showed no certificate";

  private TlsCauses() {}

  static String of(Throwable fault) {
    for (Throwable at = fault; at != null; at = at.getCause()) {
      if (at instanceof NotSslRecordException) {
        return "the partner does not speak TLS";
      } else if (at instanceof CertificateExpiredException) {
        return "the partner's certificate has expired (" + at.getMessage() + ")";
      } else if (at instanceof CertificateNotYetValidException) {
        return "the partner's certificate is not yet valid (" + at.getMessage() + ")";
      } else if (at instanceof CertPathBuilderException || hasNoAnchor(at)) {
        return "the partner's certificate does not lead to a CA of ssl/NETCAF";
      } else if (at instanceof ClosedChannelException) {
        return "the partner closed the connection";
      } else if (at instanceof RejectedExecutionException) {
        return "too many handshakes are waiting";
      }
    }
    // Java has no types for these.
    String text = Text.causeOf(fault);
    if (text.contains("Empty client certificate chain")) {
      return NO_CERTIFICATE;
    }
    if (text.contains("Client requested protocol")
        || text.contains("The server selected protocol")) {
      return "the partner's version is older than TLS 1.2";
    }
    return text.replaceFirst(".*Received fatal alert: ", "the partner refused with the alert ");
  }

  /** Another CA of the same name fails by its signature. */
  private static boolean hasNoAnchor(Throwable fault) {
    return fault instanceof CertPathValidatorException invalid
        && (invalid.getReason() == PKIXReason.NO_TRUST_ANCHOR
            || invalid.getReason() == CertPathValidatorException.BasicReason.INVALID_SIGNATURE);
  }
}
