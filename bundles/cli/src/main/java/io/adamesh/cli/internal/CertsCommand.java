package io.adamesh.cli.internal;

import io.adamesh.deck.Deck;
import io.adamesh.deck.tls.Authority;
import io.adamesh.deck.tls.Certificates;
import io.adamesh.deck.tls.KeyMaterial;
import io.adamesh.deck.tls.TlsFiles;
import io.adamesh.deck.tls.TlsNeeds;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * {@code adamesh certs}: makes a test CA, and a folder of NETPC, NETPK and NETCAF for each party. A
 * folder that has any of them is left alone, so another run adds parties to the same CA.
 */
final class CertsCommand {
  private static final String SERVER = "--server";
  private static final String NODES = "--nodes";
  private static final String CLIENTS = "--clients";
  private static final String HOSTS = "--hosts";
  private static final String DAYS = "--days";
  private static final int DEFAULT_DAYS = 365;
  private static final int MOST_DAYS = 3650;

  /** A name is also that of a folder, so it cannot begin with a dot. */
  private static final Pattern NAME = Pattern.compile("[\\w@#$][\\w@#$.-]{0,63}");

  private static final Pattern HOST = Pattern.compile("[\\w*:][\\w.:-]{0,252}");

  private CertsCommand() {}

  static int run(List<String> words, PrintStream out) {
    Arguments arguments =
        new Arguments("certs", words, Set.of(), Set.of(SERVER, NODES, CLIENTS, HOSTS, DAYS));
    if (arguments.positional().size() > 1) {
      throw Refusal.usage("certs takes one directory at most");
    }
    Path folder = Arguments.folder(String.join("", arguments.positional()), "etc/ssl");
    String server =
        arguments.has(SERVER) ? checked(NAME, arguments.text(SERVER)) : nodeBeside(folder);
    List<String> nodes = list(arguments, NODES, NAME, List.of());
    List<String> clients = list(arguments, CLIENTS, NAME, List.of("CLIENT"));
    List<String> hosts = list(arguments, HOSTS, HOST, List.of("localhost", "127.0.0.1", "::1"));
    long days =
        arguments.has(DAYS)
            ? Arguments.number(DAYS, arguments.text(DAYS), 1, MOST_DAYS)
            : DEFAULT_DAYS;
    Instant end = Instant.now().plus(Duration.ofDays(days));

    Authority ca = authority(folder.resolve("ca"), out);
    make(folder, () -> ca.node(server, hosts, end), out);
    for (String node : nodes) {
      make(folder.resolve("nodes").resolve(node), () -> ca.node(node, hosts, end), out);
    }
    for (String client : clients) {
      make(folder.resolve("clients").resolve(client), () -> ca.client(client, end), out);
    }
    return 0;
  }

  /** The name in the decks that the folder lies beside, or else a node's default. */
  private static String nodeBeside(Path folder) {
    Path etc = folder.toAbsolutePath().resolve("..").normalize();
    return Deck.read(etc).deck().node().name();
  }

  private static List<String> list(
      Arguments arguments, String option, Pattern form, List<String> byDefault) {
    return arguments.has(option)
        ? arguments.list(option).stream().map(item -> checked(form, item)).toList()
        : byDefault;
  }

  private static String checked(Pattern form, String name) {
    if (!form.matcher(name).matches()) {
      throw Refusal.usage("'" + name + "' cannot be a name in a certificate");
    }
    return name;
  }

  private static Authority authority(Path folder, PrintStream out) {
    Instant end = Instant.now().plus(Duration.ofDays(MOST_DAYS));
    make(folder, () -> Authority.root("Adamesh test CA", end).own(), out);
    TlsFiles files = TlsFiles.read(folder, folder + "/", new TlsNeeds(true, true, "", false));
    if (!files.faults().isEmpty()) {
      throw Refusal.failed(files.faults().get(0).toString());
    }
    return new Authority(files.material());
  }

  private static void make(Path folder, Supplier<KeyMaterial> maker, PrintStream out) {
    if (Stream.of(TlsFiles.CERTIFICATE, TlsFiles.KEY, TlsFiles.AUTHORITIES)
        .anyMatch(name -> Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS))) {
      out.println("Kept " + folder + ": it has such files already");
      return;
    }
    KeyMaterial made = maker.get();
    try {
      made.writeTo(folder);
    } catch (IOException e) {
      throw Refusal.failed("cannot write to " + folder + ": " + e);
    }
    X509Certificate own = made.chain().get(0);
    out.println(
        "Made "
            + folder
            + ": "
            + Certificates.nameOf(own)
            + ", valid until "
            + Certificates.endOf(own));
  }
}
