package io.adamesh.deck.driver;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.Loop;
import io.adamesh.api.Registration;
import io.adamesh.api.driver.Network;
import io.adamesh.deck.Deck;
import io.adamesh.deck.Statement;
import java.lang.reflect.Proxy;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LinkAddressesTest {
  private static final InetAddress HOST = InetAddress.getLoopbackAddress();

  private final List<Runnable> timers = new ArrayList<>();
  private final List<String> log = new ArrayList<>();
  private boolean found;

  @Test
  void shouldReportASecuredLinkUntilItsHostIsFoundAndThenKeepItsAddress(@TempDir Path etc) {
    Deck deck =
        Deck.parse(etc, "NODE A\nDRIVER TCPX\nLINK PAY TCPX ADJHOST=payroll.example,SAF=Y\n")
            .deck();
    List<Statement> links = deck.links(deck.drivers().get(0));
    LinkAddresses addresses =
        new LinkAddresses(links, network(), (id, text) -> log.add(id), /* before= */ null);
    assertThat(addresses.unresolvedSecuredLink()).contains(links.get(0));
    assertThat(addresses.linksOf(HOST)).isEmpty();
    assertThat(log).containsExactly("AMH0132W");

    found = true;
    timers.remove(0).run();
    found = false;
    timers.remove(0).run();

    assertThat(addresses.unresolvedSecuredLink()).isEmpty();
    assertThat(addresses.linksOf(HOST)).isEqualTo(links);
  }

  /** A network that asks no name server, and whose timers the test runs. */
  private Network network() {
    return (Network)
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {Network.class, Loop.class},
            (self, method, arguments) ->
                switch (method.getName()) {
                  case "resolve" ->
                      found
                          ? CompletableFuture.completedFuture(List.of(HOST))
                          : CompletableFuture.failedFuture(
                              new UnknownHostException("payroll.example"));
                  case "controlLoop" -> self;
                  case "schedule" -> {
                    timers.add((Runnable) arguments[1]);
                    yield (Registration) () -> {};
                  }
                  default -> throw new UnsupportedOperationException(method.getName());
                });
  }
}
