package io.adamesh.node.internal.netty;

import static java.util.Objects.requireNonNull;

import io.adamesh.api.driver.Tls;
import io.adamesh.deck.tls.KeyMaterial;
import io.adamesh.deck.tls.TlsFiles;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.X509TrustManager;
import org.jspecify.annotations.Nullable;

/** One set of certificates, ready for handshakes. A connection keeps the set that it began with. */
public final class TlsEngines {
  /** For a deck that asks for no TLS. */
  public static final TlsEngines UNUSED =
      refusing("the partner asks for TLS, and this node's deck has no TLS=Y");

  private final KeyMaterial material;
  private final @Nullable SSLContext context;
  private final @Nullable X509TrustManager verifier;
  private final String refusal;

  private TlsEngines(
      KeyMaterial material,
      @Nullable SSLContext context,
      @Nullable X509TrustManager verifier,
      String refusal) {
    this.material = material;
    this.context = context;
    this.verifier = verifier;
    this.refusal = refusal;
  }

  /** Makes no engine, for this cause. */
  public static TlsEngines refusing(String cause) {
    return new TlsEngines(KeyMaterial.NONE, null, null, cause);
  }

  /** It is slow, so never do it on a loop. */
  public static TlsEngines of(KeyMaterial material) {
    SSLContext context = material.newContext();
    // The first hello loads most of Java's TLS, which would hold up a loop for a long time.
    SSLEngine trial = context.createSSLEngine();
    trial.setUseClientMode(true);
    try {
      trial.beginHandshake();
    } catch (SSLException e) {
      throw new IllegalStateException("This Java cannot begin a TLS handshake", e);
    }
    return new TlsEngines(material, context, material.newVerifier(), "");
  }

  KeyMaterial material() {
    return material;
  }

  SSLEngine toAccept(Tls.Demand demand) throws SSLException {
    SSLEngine engine = engine(/* client= */ false, /* host= */ null);
    require(material.chain(), TlsFiles.CERTIFICATE);
    if (demand != Tls.Demand.NONE) {
      // Java's own CAs vouch for hosts. They must never let in a client or a node.
      require(material.authorities(), TlsFiles.AUTHORITIES);
      if (demand == Tls.Demand.REQUIRED) {
        engine.setNeedClientAuth(true);
      } else {
        engine.setWantClientAuth(true);
      }
    }
    return engine;
  }

  SSLEngine toDialNode() throws SSLException {
    SSLEngine engine = engine(/* client= */ true, /* host= */ null);
    require(material.chain(), TlsFiles.CERTIFICATE);
    require(material.authorities(), TlsFiles.AUTHORITIES);
    return engine;
  }

  SSLEngine toDialServer(String host) throws SSLException {
    return engine(/* client= */ true, host);
  }

  /**
   * The certificate that a client has shown, if any. It is verified again, since a client that
   * resumes a session shows none: by now it may have expired, or its CA be no longer trusted.
   */
  Optional<X509Certificate> clientOf(SSLEngine engine) throws CertificateException {
    X509Certificate[] chain;
    try {
      chain =
          Arrays.stream(engine.getSession().getPeerCertificates())
              .map(X509Certificate.class::cast)
              .toArray(X509Certificate[]::new);
    } catch (SSLPeerUnverifiedException none) {
      return Optional.empty();
    }
    requireNonNull(verifier).checkClientTrusted(chain, chain[0].getPublicKey().getAlgorithm());
    // A certificate that itself stands in NETCAF passes the verifier whatever its dates.
    chain[0].checkValidity();
    return Optional.of(chain[0]);
  }

  private SSLEngine engine(boolean client, @Nullable String host) throws SSLException {
    if (context == null) {
      throw new SSLException(refusal);
    }
    // Without a port no session is resumed, so that each server is verified each time.
    SSLEngine engine = context.createSSLEngine(host, -1);
    engine.setUseClientMode(client);
    SSLParameters parameters = engine.getSSLParameters();
    parameters.setProtocols(Tls.VERSIONS.toArray(String[]::new));
    if (host != null) {
      parameters.setEndpointIdentificationAlgorithm("HTTPS");
    }
    engine.setSSLParameters(parameters);
    return engine;
  }

  private static void require(List<X509Certificate> some, String file) throws SSLException {
    if (some.isEmpty()) {
      throw new SSLException("this node has no ssl/" + file);
    }
  }
}
