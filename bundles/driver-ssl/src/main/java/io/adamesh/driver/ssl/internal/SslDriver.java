package io.adamesh.driver.ssl.internal;

import io.adamesh.adatcp.server.ClientDriver;
import io.adamesh.api.Text;
import io.adamesh.api.driver.Tls;
import io.adamesh.api.operator.Attribute;
import io.adamesh.deck.Deck;
import io.adamesh.deck.DriverParameters;
import io.adamesh.deck.Statement;
import io.adamesh.deck.driver.DriverHost;
import io.netty.channel.Channel;
import io.netty.util.NetUtil;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** One DRIVER SSL statement at work: a handshake, and then ADATCP as on any port for clients. */
final class SslDriver extends ClientDriver {
  /** SSLVRF is a sum of flags. Any of them asks for a certificate, and this one insists. */
  private static final int FAIL_WITHOUT_CERTIFICATE = 2;

  private final AtomicLong failedHandshakes = new AtomicLong();

  SslDriver(DriverHost host, Deck deck, Statement statement) {
    super(host, deck, statement);
  }

  @Override
  protected void accept(Channel channel) {
    String from = NetUtil.toSocketAddressString((InetSocketAddress) channel.remoteAddress());
    host()
        .network()
        .tls()
        .acceptClient(channel, demand())
        .whenComplete(
            (certified, fault) -> {
              if (fault == null) {
                serve(channel, certified.orElse(null));
              } else {
                onRefused(from, Text.causeOf(fault));
              }
            });
  }

  private Tls.Demand demand() {
    int flags = statement().get(DriverParameters.SSLVRF);
    if (flags == 0) {
      return Tls.Demand.NONE;
    }
    return (flags & FAIL_WITHOUT_CERTIFICATE) == 0 ? Tls.Demand.OPTIONAL : Tls.Demand.REQUIRED;
  }

  private void onRefused(String address, String cause) {
    failedHandshakes.incrementAndGet();
    host()
        .messages()
        .issue(
            "AMH0210W",
            statement().part() + " closed the connection from " + address + ": " + cause);
  }

  @Override
  protected List<Attribute> counts() {
    List<Attribute> all = new ArrayList<>(super.counts());
    all.add(
        Attribute.counter(
            "HandshakesFailed",
            "Connections that ended in the TLS handshake",
            failedHandshakes::get));
    all.addAll(host().network().tls().statistics());
    return all;
  }
}
