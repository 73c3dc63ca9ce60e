package io.adamesh.deck.tls;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/**
 * The certificates of NETPC or NETCAF, in their order.
 *
 * @param lines where each begins
 */
record CertificateFile(String name, List<X509Certificate> certificates, List<Integer> lines) {
  private static final Duration NOTICE = Duration.ofDays(30);

  static CertificateFile absent(String name) {
    return new CertificateFile(name, List.of(), List.of());
  }

  static CertificateFile read(Path folder, String name) throws BadFile {
    List<X509Certificate> certificates = new ArrayList<>();
    List<Integer> lines = new ArrayList<>();
    for (PemBlock block : PemBlock.allOf(folder, name)) {
      if (block.label().equals("CERTIFICATE")) {
        certificates.add(parse(name, block));
        lines.add(block.line());
      }
    }
    if (certificates.isEmpty()) {
      throw new BadFile(name, 0, "the file holds no certificate in PEM");
    }
    return new CertificateFile(name, List.copyOf(certificates), List.copyOf(lines));
  }

  private static X509Certificate parse(String name, PemBlock block) throws BadFile {
    try {
      return (X509Certificate)
          CertificateFactory.getInstance("X.509")
              .generateCertificate(new ByteArrayInputStream(block.text().getBytes(UTF_8)));
    } catch (CertificateException e) {
      throw new BadFile(name, block.line(), "the certificate is damaged");
    }
  }

  /** A finding that begins by naming one of the certificates. */
  BadFile about(int index, String what) {
    return new BadFile(
        name,
        lines.get(index),
        "the certificate " + Certificates.nameOf(certificates.get(index)) + " " + what);
  }

  /** Those that are not valid, or soon will not be. */
  List<BadFile> untimely(Instant now) {
    List<BadFile> found = new ArrayList<>();
    for (int at = 0; at < certificates.size(); at++) {
      Instant start = certificates.get(at).getNotBefore().toInstant();
      Instant end = Certificates.endOf(certificates.get(at));
      if (now.isBefore(start)) {
        found.add(about(at, "is not valid before " + start));
      } else if (now.isAfter(end)) {
        found.add(about(at, "expired at " + end));
      } else if (now.plus(NOTICE).isAfter(end)) {
        found.add(about(at, "expires at " + end));
      }
    }
    return found;
  }
}
