package io.adamesh.deck.tls;

import io.adamesh.deck.Deck;
import io.adamesh.deck.Finding;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The files of a folder {@code ssl}, read and checked against each other. */
public final class TlsFiles {
  /** The own certificate, followed by those of the CAs between it and a root. */
  public static final String CERTIFICATE = "NETPC";

  /** The private key. */
  public static final String KEY = "NETPK";

  /** The CAs that are trusted. */
  public static final String AUTHORITIES = "NETCAF";

  static final String PASS_PHRASE = "NETPSW";

  private final Path folder;
  private final String prefix;
  private final List<Finding> faults = new ArrayList<>();
  private final List<BadFile> doubts = new ArrayList<>();
  private CertificateFile own = CertificateFile.absent(CERTIFICATE);
  private CertificateFile trusted = CertificateFile.absent(AUTHORITIES);
  private KeyFile.@Nullable Found key;

  private interface Step {
    void take() throws BadFile;
  }

  private TlsFiles(Path folder, String prefix) {
    this.folder = folder;
    this.prefix = prefix;
  }

  /** Reads what a deck needs, which may be nothing. It blocks. */
  public static TlsFiles read(Deck deck) {
    return read(deck.directory().resolve("ssl"), "ssl/", TlsNeeds.of(deck));
  }

  /** Reads any folder. Findings have the prefix before the name of their file. */
  public static TlsFiles read(Path folder, String prefix, TlsNeeds needs) {
    TlsFiles files = new TlsFiles(folder, prefix);
    if (needs.any()) {
      files.readFor(needs);
    }
    return files;
  }

  public List<Finding> faults() {
    return List.copyOf(faults);
  }

  /** What partners may object to, at a given time. */
  public List<Finding> warnings(Instant now) {
    return Stream.of(doubts, own.untimely(now), trusted.untimely(now))
        .flatMap(List::stream)
        .map(each -> each.finding(prefix))
        .toList();
  }

  /** What the files hold. With any fault it is empty. */
  public KeyMaterial material() {
    return faults.isEmpty()
        ? new KeyMaterial(
            own.certificates(), key == null ? null : key.key(), trusted.certificates())
        : KeyMaterial.NONE;
  }

  private void readFor(TlsNeeds needs) {
    if (needs.certificate() || has(CERTIFICATE) || has(KEY)) {
      attempt(() -> own = CertificateFile.read(folder, CERTIFICATE));
      attempt(() -> key = KeyFile.read(folder));
    }
    if (needs.authorities() || has(AUTHORITIES)) {
      attempt(() -> trusted = CertificateFile.read(folder, AUTHORITIES));
    } else if (needs.dials()) {
      doubts.add(
          new BadFile(
              AUTHORITIES,
              0,
              "the file does not exist, so adatcps:// trusts the CAs that Java does"));
    }
    KeyFile.Found found = key;
    if (found != null && !own.certificates().isEmpty()) {
      attempt(() -> checkChain(found));
    }
    if (faults.isEmpty() && !needs.nodeName().isEmpty()) {
      attempt(() -> checkForLinks(needs.nodeName()));
    }
  }

  private boolean has(String name) {
    return Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS);
  }

  private void attempt(Step step) {
    try {
      step.take();
    } catch (BadFile bad) {
      faults.add(bad.finding(prefix));
    }
  }

  private void checkChain(KeyFile.Found found) throws BadFile {
    List<X509Certificate> chain = own.certificates();
    int owner =
        IntStream.range(0, chain.size())
            .filter(at -> Certificates.belongsTo(chain.get(at), found.key()))
            .findFirst()
            .orElseThrow(
                () ->
                    new BadFile(
                        KEY,
                        found.line(),
                        "this key does not belong to the certificate "
                            + Certificates.nameOf(chain.get(0))
                            + " in NETPC"));
    if (owner > 0) {
      throw own.about(owner, "belongs to the key, so it must come first in the chain");
    }
    for (int at = 1; at < chain.size(); at++) {
      if (!Certificates.isSignedBy(chain.get(at - 1), chain.get(at))) {
        throw own.about(
            at,
            "breaks the chain: the one before it was issued by "
                + chain.get(at - 1).getIssuerX500Principal().getName());
      }
    }
  }

  private void checkForLinks(String node) throws BadFile {
    List<X509Certificate> chain = own.certificates();
    if (Certificates.commonName(chain.get(0)).filter(node::equalsIgnoreCase).isEmpty()) {
      throw own.about(0, "is not this node's: TLS=Y needs CN=" + node);
    }
    if (!Certificates.isFitForNodes(chain.get(0))) {
      throw own.about(0, "must allow both serverAuth and clientAuth for TLS=Y");
    }
    // Only a warning: partners go by their own NETCAF, which may differ.
    if (chain.stream().noneMatch(this::isVouchedFor)) {
      doubts.add(
          own.about(
              chain.size() - 1,
              "ends the chain, and its issuer is not in NETCAF; is a certificate missing?"));
    }
  }

  private boolean isVouchedFor(X509Certificate certificate) {
    return trusted.certificates().stream()
        .anyMatch(ca -> ca.equals(certificate) || Certificates.isSignedBy(certificate, ca));
  }
}
