package io.adamesh.deck.tls;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.adamesh.api.Text;
import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.CertificateParsingException;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.bouncycastle.asn1.ASN1String;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x500.style.BCStyle;
import org.bouncycastle.asn1.x509.KeyPurposeId;

/** Questions about a certificate. */
public final class Certificates {
  private static final int LONGEST_NAME = 64;
  private static final byte[] SAMPLE = "sample".getBytes(UTF_8);

  private Certificates() {}

  /** The most specific CN of its subject, unless that is empty, too long or not printable. */
  public static Optional<String> commonName(X509Certificate certificate) {
    X500Name subject = X500Name.getInstance(certificate.getSubjectX500Principal().getEncoded());
    return Arrays.stream(subject.getRDNs(BCStyle.CN))
        .flatMap(part -> Arrays.stream(part.getTypesAndValues()))
        .filter(part -> part.getType().equals(BCStyle.CN))
        .reduce((general, specific) -> specific)
        .map(part -> part.getValue() instanceof ASN1String text ? text.getString() : "")
        .filter(name -> !name.isBlank() && name.length() <= LONGEST_NAME)
        .filter(name -> Text.printable(name).equals(name));
  }

  /** Whether it may stand for a node, which is both server and client. That of a client may not. */
  public static boolean isFitForNodes(X509Certificate certificate) {
    try {
      List<String> uses = certificate.getExtendedKeyUsage();
      return uses == null
          || uses.contains(KeyPurposeId.anyExtendedKeyUsage.getId())
          || (uses.contains(KeyPurposeId.id_kp_serverAuth.getId())
              && uses.contains(KeyPurposeId.id_kp_clientAuth.getId()));
    } catch (CertificateParsingException damaged) {
      return false;
    }
  }

  /** Its subject, for a message. */
  public static String nameOf(X509Certificate certificate) {
    return commonName(certificate)
        .map(name -> "CN=" + name)
        .orElseGet(() -> Text.printable(certificate.getSubjectX500Principal().getName()));
  }

  /** The last moment at which it is valid. */
  public static Instant endOf(X509Certificate certificate) {
    return certificate.getNotAfter().toInstant();
  }

  static boolean isSignedBy(X509Certificate certificate, X509Certificate issuer) {
    try {
      certificate.verify(issuer.getPublicKey());
      return certificate.getIssuerX500Principal().equals(issuer.getSubjectX500Principal());
    } catch (GeneralSecurityException other) {
      return false;
    }
  }

  static boolean belongsTo(X509Certificate certificate, PrivateKey key) {
    try {
      Signature signature = Signature.getInstance(signatureOf(key));
      signature.initVerify(certificate.getPublicKey());
      signature.update(SAMPLE);
      return signature.verify(trySigning(key));
    } catch (GeneralSecurityException other) {
      return false;
    }
  }

  static byte[] trySigning(PrivateKey key) throws GeneralSecurityException {
    Signature signature = Signature.getInstance(signatureOf(key));
    signature.initSign(key);
    signature.update(SAMPLE);
    return signature.sign();
  }

  static String signatureOf(PrivateKey key) {
    return key.getAlgorithm().equals("RSA") ? "SHA256withRSA" : "SHA256withECDSA";
  }
}
