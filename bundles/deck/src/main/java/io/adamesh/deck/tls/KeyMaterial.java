package io.adamesh.deck.tls;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.cert.X509Certificate;
import java.util.List;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import org.bouncycastle.openssl.jcajce.JcaPEMWriter;
import org.bouncycastle.openssl.jcajce.JcaPKCS8Generator;
import org.jspecify.annotations.Nullable;

/** A certificate with its chain and key, if there is one, and the CAs that are trusted. */
public final class KeyMaterial {
  /** No certificate, and no CA. */
  public static final KeyMaterial NONE = new KeyMaterial(List.of(), null, List.of());

  private final List<X509Certificate> chain;
  private final @Nullable PrivateKey key;
  private final List<X509Certificate> authorities;

  KeyMaterial(
      List<X509Certificate> chain, @Nullable PrivateKey key, List<X509Certificate> authorities) {
    this.chain = List.copyOf(chain);
    this.key = key;
    this.authorities = List.copyOf(authorities);
  }

  /** The own certificate first. */
  public List<X509Certificate> chain() {
    return chain;
  }

  public List<X509Certificate> authorities() {
    return authorities;
  }

  PrivateKey key() {
    return requireNonNull(key, "there is no key");
  }

  /** Verifies by the CAs, or by those of Java if there are none. */
  public X509TrustManager newVerifier() {
    try {
      KeyStore anchors = null;
      if (!authorities.isEmpty()) {
        anchors = KeyStore.getInstance("PKCS12");
        anchors.load(null, null);
        for (X509Certificate authority : authorities) {
          anchors.setCertificateEntry("ca" + anchors.size(), authority);
        }
      }
      TrustManagerFactory factory = TrustManagerFactory.getInstance("PKIX");
      factory.init(anchors);
      return (X509TrustManager) factory.getTrustManagers()[0];
    } catch (GeneralSecurityException | IOException e) {
      throw new IllegalStateException("This Java cannot verify certificates", e);
    }
  }

  /** A context that shows the certificate, and verifies as {@link #newVerifier} does. */
  public SSLContext newContext() {
    try {
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(
          key == null ? new KeyManager[0] : new KeyManager[] {new SoleKey(chain, key)},
          new TrustManager[] {newVerifier()},
          null);
      return context;
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("This Java has no TLS", e);
    }
  }

  /**
   * Writes NETPC, NETPK and NETCAF. Only its owner may read the key, from the first byte on.
   *
   * @throws FileAlreadyExistsException rather than overwrite one
   */
  public void writeTo(Path folder) throws IOException {
    Files.createDirectories(folder);
    Path keyFile =
        Files.createFile(
            folder.resolve(TlsFiles.KEY),
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
    Files.writeString(keyFile, pem(List.of(new JcaPKCS8Generator(key(), null))));
    Files.writeString(
        folder.resolve(TlsFiles.CERTIFICATE), pem(chain), StandardOpenOption.CREATE_NEW);
    Files.writeString(
        folder.resolve(TlsFiles.AUTHORITIES), pem(authorities), StandardOpenOption.CREATE_NEW);
  }

  private static String pem(List<?> objects) throws IOException {
    StringWriter text = new StringWriter();
    try (JcaPEMWriter writer = new JcaPEMWriter(text)) {
      for (Object object : objects) {
        writer.writeObject(object);
      }
    }
    return text.toString();
  }
}
