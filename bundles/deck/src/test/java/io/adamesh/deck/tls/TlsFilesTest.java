package io.adamesh.deck.tls;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.deck.Finding;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.Provider;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.bouncycastle.crypto.util.ScryptConfig;
import org.bouncycastle.jce.provider.BouncyCastleProvider;
import org.bouncycastle.openssl.PKCS8Generator;
import org.bouncycastle.openssl.jcajce.JcaMiscPEMGenerator;
import org.bouncycastle.openssl.jcajce.JcaPEMWriter;
import org.bouncycastle.openssl.jcajce.JcaPKCS8Generator;
import org.bouncycastle.openssl.jcajce.JceOpenSSLPKCS8EncryptorBuilder;
import org.bouncycastle.openssl.jcajce.JcePEMEncryptorBuilder;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.pkcs.jcajce.JcePKCSPBEOutputEncryptorBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TlsFilesTest {
  private static final Provider BC = new BouncyCastleProvider();
  private static final Instant END = Instant.now().plus(Duration.ofDays(100));
  private static final Authority CA = Authority.root("Root", END);
  private static final List<String> HOSTS = List.of("localhost");
  private static final String PHRASE = " open sesame";

  @TempDir Path folder;

  private TlsFiles read() {
    return TlsFiles.read(folder, "ssl/", new TlsNeeds(true, true, "EDGE", false));
  }

  private List<String> faults() {
    return read().faults().stream().map(Finding::toString).toList();
  }

  private KeyMaterial install(Authority issuer) throws IOException {
    KeyMaterial own = issuer.node("EDGE", HOSTS, END);
    own.writeTo(folder);
    return own;
  }

  private void write(String name, Object... objects) throws IOException {
    StringWriter text = new StringWriter();
    try (JcaPEMWriter writer = new JcaPEMWriter(text)) {
      for (Object object : objects) {
        writer.writeObject(object);
      }
    }
    Files.writeString(folder.resolve(name), text.toString());
  }

  private void installKey(String algorithm, String form)
      throws GeneralSecurityException, IOException, OperatorCreationException {
    // Java's own EC keys would lose their curve in the traditional form.
    KeyPairGenerator generator = KeyPairGenerator.getInstance(algorithm, BC);
    generator.initialize(algorithm.equals("RSA") ? 1024 : 384);
    KeyPair pair = generator.generateKeyPair();
    CA.node("EDGE", HOSTS, END, pair).writeTo(folder);
    write("NETPK", inForm(pair.getPrivate(), form));
    Files.writeString(folder.resolve("NETPSW"), PHRASE + "\n");
  }

  private static Object inForm(PrivateKey key, String form)
      throws IOException, OperatorCreationException {
    char[] phrase = PHRASE.toCharArray();
    return switch (form) {
      case "pkcs8" -> new JcaPKCS8Generator(key, null);
      case "pkcs8-aes", "pkcs8-des" ->
          new JcaPKCS8Generator(
              key,
              new JceOpenSSLPKCS8EncryptorBuilder(
                      form.endsWith("aes")
                          ? PKCS8Generator.AES_256_CBC
                          : PKCS8Generator.PBE_SHA1_3DES)
                  .setProvider(BC)
                  .setPassword(phrase)
                  .build());
      case "pkcs8-scrypt" ->
          new JcaPKCS8Generator(
              key,
              new JcePKCSPBEOutputEncryptorBuilder(
                      new ScryptConfig.Builder(1024, 8, 1).build(), PKCS8Generator.AES_256_CBC)
                  .setProvider(BC)
                  .build(phrase));
      case "traditional" -> new JcaMiscPEMGenerator(key);
      default ->
          new JcaMiscPEMGenerator(
              key, new JcePEMEncryptorBuilder(form).setProvider(BC).build(phrase));
    };
  }

  @ParameterizedTest
  @CsvSource({
    "RSA,pkcs8",
    "RSA,pkcs8-aes",
    "RSA,pkcs8-des",
    "RSA,traditional",
    "RSA,DES-EDE3-CBC",
    "EC,pkcs8",
    "EC,pkcs8-aes",
    "EC,pkcs8-scrypt",
    "EC,traditional",
    "EC,AES-256-CBC"
  })
  void shouldReadEveryFormOfKey(String algorithm, String form) throws Exception {
    installKey(algorithm, form);

    assertThat(faults()).isEmpty();
    assertThat(read().material().key().getAlgorithm()).isEqualTo(algorithm);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "\0", "\0    ", "\r\n", "     \n"})
  void shouldFindTheEndOfThePassPhrase(String end) throws Exception {
    installKey("EC", "pkcs8-aes");
    Files.writeString(folder.resolve("NETPSW"), PHRASE + end);

    assertThat(faults()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void shouldReadFilesThatWindowsHasSaved(String charset) throws Exception {
    installKey("EC", "pkcs8-aes");
    for (String name : List.of("NETPC", "NETPK", "NETPSW")) {
      String text = Files.readString(folder.resolve(name)).replace("\n", "\r\n");
      Files.write(folder.resolve(name), ("\uFEFF" + text + "\u001A").getBytes(charset));
    }

    assertThat(faults()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"pkcs8-aes", "AES-128-CBC"})
  void shouldNameAWrongOrMissingPassPhrase(String form) throws Exception {
    installKey("EC", form);

    Files.writeString(folder.resolve("NETPSW"), PHRASE.strip());
    assertThat(faults())
        .containsExactly("ssl/NETPSW:1: this pass phrase does not open the key in NETPK");

    Files.delete(folder.resolve("NETPSW"));
    assertThat(faults())
        .singleElement()
        .asString()
        .startsWith("ssl/NETPSW:0: the key in NETPK is encrypted");
  }

  @Test
  void shouldNotBlameThePassPhraseForAnUnknownCipher() throws Exception {
    installKey("EC", "AES-128-CBC");
    Path key = folder.resolve("NETPK");
    Files.writeString(key, Files.readString(key).replace("AES-128", "ARIA-128"));

    assertThat(faults())
        .singleElement()
        .asString()
        .startsWith("ssl/NETPK:1: the key's cipher is unknown");
  }

  @Test
  void shouldNameAWrongKeyAndOfferNothing() throws IOException {
    install(CA);
    write("NETPK", new JcaPKCS8Generator(CA.client("EDGE", END).key(), null));

    assertThat(faults())
        .containsExactly(
            "ssl/NETPK:1: this key does not belong to the certificate CN=EDGE in NETPC");
    assertThat(read().material()).isSameAs(KeyMaterial.NONE);
  }

  @Test
  void shouldNameWhatIsWrongWithAChain() throws IOException {
    KeyMaterial own = install(CA.intermediate("Branch", END));
    assertThat(read().material().chain()).hasSize(2);
    assertThat(read().warnings(Instant.now())).isEmpty();

    write("NETPC", own.chain().get(1), own.chain().get(0));
    assertThat(faults())
        .singleElement()
        .asString()
        .contains("CN=EDGE belongs to the key, so it must come first");

    write("NETPC", own.chain().get(0), CA.own().chain().get(0));
    assertThat(faults())
        .singleElement()
        .asString()
        .contains("CN=Root breaks the chain", "issued by CN=Branch");

    write("NETPC", own.chain().get(0));
    assertThat(read().warnings(Instant.now()))
        .singleElement()
        .asString()
        .contains("is a certificate missing?");
  }

  @Test
  void shouldNeedANodesCertificateForLinks() throws IOException {
    CA.node("DATA", HOSTS, END).writeTo(folder);
    assertThat(faults()).singleElement().asString().endsWith("TLS=Y needs CN=EDGE");

    KeyMaterial client = CA.client("EDGE", END);
    write("NETPC", client.chain().get(0));
    write("NETPK", new JcaPKCS8Generator(client.key(), null));
    assertThat(faults()).singleElement().asString().contains("both serverAuth and clientAuth");
  }

  @Test
  void shouldReadPaddedRecordsAndKeyAndCertificateInOneFile() throws IOException {
    install(CA);
    Files.writeString(
        folder.resolve("NETPC"),
        "Bag Attributes\n" + Files.readString(folder.resolve("NETPK")),
        APPEND);
    String padded =
        Files.readAllLines(folder.resolve("NETPC")).stream()
            .map("%-251s\r\n"::formatted)
            .collect(Collectors.joining());
    Files.writeString(folder.resolve("NETPC"), padded);
    Files.writeString(folder.resolve("NETPK"), padded);
    assertThat(faults()).isEmpty();

    Files.writeString(folder.resolve("NETPC"), padded, Charset.forName("IBM037"));
    assertThat(faults()).singleElement().asString().contains("ssl/NETPC", "EBCDIC");
  }

  @Test
  void shouldWarnOfDates() throws IOException {
    install(CA);

    assertThat(read().warnings(END.minus(Duration.ofDays(31)))).isEmpty();
    assertThat(read().warnings(END.minus(Duration.ofDays(29))))
        .hasSize(2)
        .asString()
        .contains("CN=EDGE expires at", "CN=Root expires at");
    assertThat(read().warnings(END.plusSeconds(1))).asString().contains("CN=EDGE expired at");
    assertThat(read().warnings(Instant.EPOCH)).asString().contains("not valid before");
  }

  @ParameterizedTest
  @ValueSource(strings = {"pkcs8", "traditional", "AES-128-CBC"})
  void shouldNeverThrowOrQuoteASecretForDamagedFiles(String form) throws Exception {
    installKey("EC", form);
    List<String> secrets =
        Files.readAllLines(folder.resolve("NETPK")).stream()
            .filter(line -> line.length() == 64)
            .map(line -> line.substring(20, 32))
            .toList();
    int refused = 0;
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(seed);
      Path file = folder.resolve(List.of("NETPK", "NETPC", "NETCAF").get(seed % 3));
      String sound = Files.readString(file);
      int at = random.nextInt(sound.length());
      int end = Math.min(sound.length(), at + random.nextInt(random.nextBoolean() ? 2 : 200));
      Files.writeString(
          file,
          sound.substring(0, at) + (char) (32 + random.nextInt(95)) + sound.substring(end),
          UTF_8);

      List<String> faults = faults();

      assertThat(faults.toString())
          .as("seed %d", seed)
          .doesNotContain(secrets)
          .doesNotContain(PHRASE.strip());
      refused += faults.isEmpty() ? 0 : 1;
      Files.writeString(file, sound);
    }
    assertThat(refused).isGreaterThan(30);
  }
}
