package io.adamesh.itests.container;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;
import static org.ops4j.pax.exam.OptionUtils.combine;
import static org.ops4j.pax.exam.karaf.options.KarafDistributionOption.replaceConfigurationFile;

import io.adamesh.adatcp.client.AdatcpClient;
import io.adamesh.api.Health;
import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.RequestBuilder;
import io.adamesh.api.exits.HyperdescriptorExit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import javax.inject.Inject;
import org.junit.Test;
import org.ops4j.pax.exam.Configuration;
import org.ops4j.pax.exam.Option;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;

/** The test's own bundle offers an exit to a running node, and takes it away again. */
public class HyperdescriptorIT extends InKaraf {
  private static final Duration PATIENCE = Duration.ofSeconds(60);
  private static final int DATABASE = 12;
  private static final int FILE = 30;
  private static final int EXIT_MISSING = 79;

  @Inject private BundleContext context;
  @Inject private Health health;

  @Configuration
  public Option[] configure() throws IOException {
    Option[] node = Distribution.singleNode("FILE 12.30 FDT=words.fdt\n");
    Path fdt = Path.of("target", "exam", "words.fdt");
    Files.writeString(fdt, "1,WO,4,A\nBW,4,A=HYPER(7,WO)\n");
    return combine(node, replaceConfigurationFile("etc/words.fdt", fdt.toAbsolutePath().toFile()));
  }

  @Test
  public void shouldFollowAnExitAsItComesAndGoes() throws Exception {
    await(() -> health.problems().toString().contains("hyperdescriptor BW needs exit 7"));
    ServiceRegistration<?> exit = offerExit();
    await(() -> health.problems().isEmpty());

    int port = Integer.getInteger(Distribution.CLIENT_PORT_PROPERTY);
    try (AdatcpClient client = AdatcpClient.connect("127.0.0.1", port, PATIENCE)) {
      assertEquals(0, store(client, "STAR"));
      exit.unregister();
      assertEquals(EXIT_MISSING, store(client, "STOP"));
      assertEquals(1, count(client, "RATS"));
      offerExit();
      assertEquals(0, store(client, "STOP"));
      assertEquals(0, client.call(request(CommandCode.ET)).response());
      assertEquals(1, count(client, "POTS"));
      assertEquals(1, count(client, "RATS"));
    }
  }

  private ServiceRegistration<?> offerExit() {
    return context.registerService(HyperdescriptorExit.class, new Backwards(), null);
  }

  private static int store(AdatcpClient client, String word) throws IOException {
    return client.call(request(CommandCode.N1).input('F', "WO.").input('R', word)).response();
  }

  private static long count(AdatcpClient client, String value) throws IOException {
    return client
        .call(request(CommandCode.S1).input('S', "BW.").input('V', value))
        .get(Acbx.ISN_QUANTITY);
  }

  private static RequestBuilder request(CommandCode command) {
    return RequestBuilder.of(command).file(DATABASE, FILE);
  }

  private void await(BooleanSupplier condition) throws InterruptedException {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (!condition.getAsBoolean()) {
      assertTrue("Gave up at " + health.problems(), System.nanoTime() - deadline < 0);
      Thread.sleep(Duration.ofMillis(50).toMillis());
    }
  }

  private static final class Backwards implements HyperdescriptorExit {
    @Override
    public int number() {
      return 7;
    }

    @Override
    public List<Value> values(int file, String descriptor, Map<String, List<Value>> parents) {
      String word = parents.get("WO").get(0).text();
      return List.of(new Value(new StringBuilder(word).reverse().toString()));
    }
  }
}
