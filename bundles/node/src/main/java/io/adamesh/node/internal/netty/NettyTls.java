package io.adamesh.node.internal.netty;

import io.adamesh.api.driver.Tls;
import io.adamesh.api.operator.Attribute;
import io.adamesh.deck.tls.Certificates;
import io.netty.channel.Channel;
import io.netty.handler.ssl.SslHandler;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLException;

/** TLS on the node's channels. The costly steps of a handshake run on threads of their own. */
public final class NettyTls implements Tls {
  private static final Duration HANDSHAKE_TIME = Duration.ofSeconds(10);
  private static final int MOST_WAITING_STEPS = 4096;

  private final TlsPlaces places = new TlsPlaces();
  private final ThreadPoolExecutor workers;
  private volatile TlsEngines engines = TlsEngines.UNUSED;

  private interface EngineMaker {
    SSLEngine make(TlsEngines engines) throws SSLException;
  }

  private interface Verdict<T> {
    T on(TlsEngines engines, SSLEngine engine) throws CertificateException, SSLException;
  }

  NettyTls() {
    // A flood of handshakes must leave cores for the calls.
    int threads = Math.max(1, Runtime.getRuntime().availableProcessors() / 2);
    workers =
        new ThreadPoolExecutor(
            threads,
            threads,
            10,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(MOST_WAITING_STEPS),
            new DefaultThreadFactory("adamesh-tls", /* daemon= */ true));
    workers.allowCoreThreadTimeOut(true);
  }

  /** Takes the certificates for the handshakes that begin from now on. */
  public void use(TlsEngines next) {
    engines = next;
  }

  @Override
  public CompletableFuture<Optional<String>> acceptClient(Channel channel, Demand demand) {
    return secure(
        channel,
        set -> set.toAccept(demand),
        (set, engine) -> {
          Optional<X509Certificate> shown =
              demand == Demand.NONE ? Optional.empty() : set.clientOf(engine);
          if (shown.isEmpty() && demand == Demand.REQUIRED) {
            throw new SSLException(TlsCauses.NO_CERTIFICATE);
          }
          return shown.isEmpty() ? Optional.empty() : Optional.of(nameOf(shown.get()));
        });
  }

  @Override
  public CompletableFuture<String> acceptNode(Channel channel) {
    return secure(channel, set -> set.toAccept(Demand.REQUIRED), NettyTls::nodeOf);
  }

  @Override
  public CompletableFuture<String> dialNode(Channel channel) {
    return secure(channel, TlsEngines::toDialNode, NettyTls::nodeOf);
  }

  @Override
  public CompletableFuture<?> dialServer(Channel channel, String host) {
    return secure(
        channel,
        set -> set.toDialServer(host),
        (set, engine) -> {
          // A certificate that itself stands in NETCAF passes the handshake whatever its dates.
          ((X509Certificate) engine.getSession().getPeerCertificates()[0]).checkValidity();
          return host;
        });
  }

  private <T> CompletableFuture<T> secure(Channel channel, EngineMaker maker, Verdict<T> verdict) {
    TlsEngines set = engines;
    SSLEngine engine;
    try {
      engine = maker.make(set);
    } catch (SSLException impossible) {
      channel.close();
      return CompletableFuture.failedFuture(impossible);
    }
    SslHandler cipher = new SslHandler(engine, workers);
    cipher.setHandshakeTimeoutMillis(HANDSHAKE_TIME.toMillis());
    TlsGate<T> gate =
        new TlsGate<>(
            () -> {
              places.admit(channel);
              return verdict.on(set, engine);
            });
    places.beginHandshake(channel);
    // The gate first: the handshake begins, and may fail, as soon as the cipher is added.
    channel.pipeline().addLast(gate).addFirst(cipher);
    return gate.outcome();
  }

  /** Linked nodes trust each other fully, so a client of the same CA must not pass for one. */
  private static String nodeOf(TlsEngines set, SSLEngine engine)
      throws CertificateException, SSLException {
    X509Certificate shown =
        set.clientOf(engine).orElseThrow(() -> new SSLException(TlsCauses.NO_CERTIFICATE));
    if (!Certificates.isFitForNodes(shown)) {
      throw new SSLException(
          "the certificate "
              + Certificates.nameOf(shown)
              + " is not a node's, which allows both serverAuth and clientAuth");
    }
    return nameOf(shown);
  }

  private static String nameOf(X509Certificate certificate) throws SSLException {
    return Certificates.commonName(certificate)
        .orElseThrow(() -> new SSLException("the partner's certificate has no usable CN"));
  }

  @Override
  public List<Attribute> statistics() {
    return List.of(
        Attribute.gauge(
            "CertificateDaysLeft",
            "Days until a certificate of ssl/NETPC expires; negative after, 0 if none is in use",
            () -> daysLeft(engines.material().chain())),
        Attribute.gauge(
            "AuthorityDaysLeft",
            "Days until a certificate of ssl/NETCAF expires; negative after, 0 if none is in use",
            () -> daysLeft(engines.material().authorities())));
  }

  private static long daysLeft(List<X509Certificate> certificates) {
    return certificates.stream()
        .map(each -> Duration.between(Instant.now(), Certificates.endOf(each)))
        // A day that has begun counts, so that 0 can stand for no certificate.
        .mapToLong(left -> left.toDays() + (left.isNegative() ? -1 : 1))
        .min()
        .orElse(0);
  }

  void close() {
    workers.shutdownNow();
  }
}
