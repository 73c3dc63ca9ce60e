package io.adamesh.deck.tls;

import java.io.IOException;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.SecureRandom;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Date;
import java.util.List;
import java.util.stream.Stream;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x500.X500NameBuilder;
import org.bouncycastle.asn1.x500.style.BCStyle;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.ExtendedKeyUsage;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.asn1.x509.KeyPurposeId;
import org.bouncycastle.asn1.x509.KeyUsage;
import org.bouncycastle.cert.X509v3CertificateBuilder;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.cert.jcajce.JcaX509ExtensionUtils;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.bouncycastle.util.IPAddress;

/**
 * A CA for tests and trials, which issues certificates with keys on the curve P-256.
 *
 * @param own its certificate and key. What it issues trusts the CAs that it does
 */
public record Authority(KeyMaterial own) {
  /** So that a machine whose clock is a little behind accepts a new certificate. */
  private static final Duration CLOCK_SKEW = Duration.ofHours(1);

  private static final int SERIAL_BITS = 120;

  /** A new CA that signs itself. */
  public static Authority root(String name, Instant end) {
    KeyPair pair = newKeys();
    X500Name subject = subject(name);
    X509Certificate certificate =
        sign(
            draft(subject, subject, pair.getPublic(), end),
            pair,
            pair.getPublic(),
            pair.getPrivate(),
            caExtensions());
    return new Authority(
        new KeyMaterial(List.of(certificate), pair.getPrivate(), List.of(certificate)));
  }

  /** A CA below this one. */
  public Authority intermediate(String name, Instant end) {
    return new Authority(issue(name, end, newKeys(), caExtensions()));
  }

  /** A certificate for a client, which cannot pass for a node. */
  public KeyMaterial client(String name, Instant end) {
    return issue(name, end, newKeys(), leafExtensions(KeyPurposeId.id_kp_clientAuth));
  }

  /** A certificate for a node, which clients reach by these host names and IP addresses. */
  public KeyMaterial node(String name, List<String> hosts, Instant end) {
    return node(name, hosts, end, newKeys());
  }

  KeyMaterial node(String name, List<String> hosts, Instant end, KeyPair pair) {
    GeneralName[] names =
        hosts.stream()
            .map(
                host ->
                    new GeneralName(
                        IPAddress.isValid(host) ? GeneralName.iPAddress : GeneralName.dNSName,
                        host))
            .toArray(GeneralName[]::new);
    return issue(
        name,
        end,
        pair,
        draft -> {
          leafExtensions(KeyPurposeId.id_kp_serverAuth, KeyPurposeId.id_kp_clientAuth).addTo(draft);
          draft.addExtension(Extension.subjectAlternativeName, false, new GeneralNames(names));
        });
  }

  private interface Extensions {
    void addTo(X509v3CertificateBuilder draft) throws IOException;
  }

  private static Extensions caExtensions() {
    return draft ->
        draft
            .addExtension(Extension.basicConstraints, true, new BasicConstraints(true))
            .addExtension(Extension.keyUsage, true, new KeyUsage(KeyUsage.keyCertSign));
  }

  private static Extensions leafExtensions(KeyPurposeId... uses) {
    return draft ->
        draft
            .addExtension(Extension.basicConstraints, true, new BasicConstraints(false))
            .addExtension(Extension.keyUsage, true, new KeyUsage(KeyUsage.digitalSignature))
            .addExtension(Extension.extendedKeyUsage, false, new ExtendedKeyUsage(uses));
  }

  private KeyMaterial issue(String name, Instant end, KeyPair pair, Extensions extensions) {
    X509Certificate issuer = own.chain().get(0);
    X500Name issuerName = X500Name.getInstance(issuer.getSubjectX500Principal().getEncoded());
    X509Certificate certificate =
        sign(
            draft(issuerName, subject(name), pair.getPublic(), end),
            pair,
            issuer.getPublicKey(),
            own.key(),
            extensions);
    Stream<X509Certificate> between =
        own.chain().stream().filter(ca -> !own.authorities().contains(ca));
    return new KeyMaterial(
        Stream.concat(Stream.of(certificate), between).toList(),
        pair.getPrivate(),
        own.authorities());
  }

  private static X509v3CertificateBuilder draft(
      X500Name issuer, X500Name subject, PublicKey key, Instant end) {
    Instant start = Collections.min(List.of(Instant.now(), end)).minus(CLOCK_SKEW);
    BigInteger serial = new BigInteger(SERIAL_BITS, new SecureRandom()).setBit(SERIAL_BITS);
    return new JcaX509v3CertificateBuilder(
        issuer, serial, Date.from(start), Date.from(end), subject, key);
  }

  private static X509Certificate sign(
      X509v3CertificateBuilder draft,
      KeyPair subject,
      PublicKey issuer,
      PrivateKey signer,
      Extensions extensions) {
    try {
      JcaX509ExtensionUtils ids = new JcaX509ExtensionUtils();
      extensions.addTo(draft);
      draft
          .addExtension(
              Extension.subjectKeyIdentifier,
              false,
              ids.createSubjectKeyIdentifier(subject.getPublic()))
          .addExtension(
              Extension.authorityKeyIdentifier, false, ids.createAuthorityKeyIdentifier(issuer));
      return new JcaX509CertificateConverter()
          .getCertificate(
              draft.build(
                  new JcaContentSignerBuilder(Certificates.signatureOf(signer)).build(signer)));
    } catch (GeneralSecurityException | IOException | OperatorCreationException e) {
      throw new IllegalStateException("This Java cannot sign a certificate", e);
    }
  }

  private static X500Name subject(String name) {
    return new X500NameBuilder().addRDN(BCStyle.CN, name).build();
  }

  private static KeyPair newKeys() {
    try {
      KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
      generator.initialize(256);
      return generator.generateKeyPair();
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("This Java has no elliptic curves", e);
    }
  }
}
