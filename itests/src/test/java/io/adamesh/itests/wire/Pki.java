package io.adamesh.itests.wire;

import io.adamesh.deck.tls.Authority;
import io.adamesh.deck.tls.KeyMaterial;
import io.adamesh.deck.tls.TlsFiles;
import io.adamesh.deck.tls.TlsNeeds;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/** The certificates of the tests. */
final class Pki {
  static final Authority CA = Authority.root("Our CA", inDays(900));
  static final Authority OTHER_CA = Authority.root("Another CA", inDays(900));
  static final List<String> HOSTS = List.of("127.0.0.1");

  private Pki() {}

  static Instant inDays(int days) {
    return Instant.now().plus(Duration.ofDays(days));
  }

  static KeyMaterial node(String name) {
    return CA.node(name, HOSTS, inDays(100));
  }

  static KeyMaterial client(String name) {
    return CA.client(name, inDays(100));
  }

  /** No certificate, and trust in {@link #CA}. */
  static KeyMaterial anonymous() throws IOException {
    Path folder = written(CA.own());
    Files.delete(folder.resolve("NETPC"));
    Files.delete(folder.resolve("NETPK"));
    return read(folder);
  }

  /** The same certificate, with trust in another CA than its issuer. */
  static KeyMaterial trusting(Authority trusted, KeyMaterial own) throws IOException {
    Path folder = written(own);
    Files.copy(
        written(trusted.own()).resolve("NETCAF"),
        folder.resolve("NETCAF"),
        StandardCopyOption.REPLACE_EXISTING);
    return read(folder);
  }

  static Path written(KeyMaterial material) throws IOException {
    Path folder =
        Files.createTempDirectory(Files.createDirectories(Path.of("target", "decks")), "ssl");
    material.writeTo(folder);
    return folder;
  }

  private static KeyMaterial read(Path folder) {
    return TlsFiles.read(folder, "", TlsNeeds.TO_DIAL).material();
  }
}
