package io.adamesh.deck.tls;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.itests.fuzz.FuzzTarget;
import io.adamesh.itests.fuzz.Inputs;
import java.io.IOException;
import java.io.StringWriter;
import java.math.BigInteger;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.jce.provider.BouncyCastleProvider;
import org.bouncycastle.openssl.jcajce.JcaPEMWriter;
import org.bouncycastle.openssl.jcajce.JcaPKCS8Generator;
import org.bouncycastle.openssl.jcajce.JcePEMEncryptorBuilder;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;

/** One PEM file as the certificate, the key and the trusted CAs. */
public final class PemFuzz implements FuzzTarget {
  private static final TlsNeeds NEEDS = new TlsNeeds(true, true, "", false);

  @Override
  public List<byte[]> seeds() throws Exception {
    // Seeded, so that the key is the same in each run and need not be kept in the repository.
    SecureRandom random = SecureRandom.getInstance("SHA1PRNG");
    random.setSeed(1);
    KeyPairGenerator keys = KeyPairGenerator.getInstance("RSA");
    keys.initialize(512, random);
    KeyPair pair = keys.generateKeyPair();
    X500Name name = new X500Name("CN=EDGE");
    Object certificate =
        new JcaX509v3CertificateBuilder(
                name, BigInteger.ONE, new Date(0), new Date(1000), name, pair.getPublic())
            .build(new JcaContentSignerBuilder("SHA256withRSA").build(pair.getPrivate()));
    Inputs.saved("ssl", TlsFiles.PASS_PHRASE, "phrase".getBytes(UTF_8));
    StringWriter plain = new StringWriter();
    StringWriter encrypted = new StringWriter();
    try (JcaPEMWriter one = new JcaPEMWriter(plain);
        JcaPEMWriter other = new JcaPEMWriter(encrypted)) {
      one.writeObject(certificate);
      one.writeObject(new JcaPKCS8Generator(pair.getPrivate(), null));
      other.writeObject(certificate);
      other.writeObject(
          pair.getPrivate(),
          new JcePEMEncryptorBuilder("AES-128-CBC")
              .setProvider(new BouncyCastleProvider())
              .setSecureRandom(random)
              .build("phrase".toCharArray()));
    }
    return Inputs.texts(plain.toString(), encrypted.toString());
  }

  @Override
  public boolean accepts(byte[] input) throws IOException {
    Inputs.saved("ssl", TlsFiles.CERTIFICATE, input);
    Inputs.saved("ssl", TlsFiles.AUTHORITIES, input);
    TlsFiles files = TlsFiles.read(Inputs.saved("ssl", TlsFiles.KEY, input), "", NEEDS);
    files.warnings(Instant.EPOCH);
    assertThat(files.material().chain().isEmpty()).isEqualTo(!files.faults().isEmpty());
    return files.faults().isEmpty();
  }
}
