package io.adamesh.deck.tls;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.adamesh.fields.text.SavedText;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.List;
import java.util.stream.Stream;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.x9.X9ObjectIdentifiers;
import org.bouncycastle.openssl.PEMKeyPair;
import org.bouncycastle.openssl.PEMParser;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.pkcs.PKCSException;

/** Reads NETPK, with the pass phrase in NETPSW if it is encrypted. */
final class KeyFile {
  private static final int LONGEST_PASS_PHRASE_BYTES = 4096;

  private KeyFile() {}

  /** A key, and the line of its block. */
  record Found(PrivateKey key, int line) {
    @Override
    public String toString() {
      return "the key at line " + line;
    }
  }

  static Found read(Path folder) throws BadFile {
    List<PemBlock> keys =
        PemBlock.allOf(folder, TlsFiles.KEY).stream()
            .filter(block -> block.label().endsWith("PRIVATE KEY"))
            .toList();
    if (keys.isEmpty()) {
      throw new BadFile(TlsFiles.KEY, 0, "the file holds no private key in PEM");
    }
    if (keys.size() > 1) {
      throw new BadFile(
          TlsFiles.KEY, keys.get(1).line(), "a second private key; there must be one");
    }
    PemBlock block = keys.get(0);
    Object parsed = parse(block);
    PrivateKeyInfo info;
    if (parsed instanceof PrivateKeyInfo plain) {
      info = plain;
    } else if (parsed instanceof PEMKeyPair pair) {
      info = pair.getPrivateKeyInfo();
    } else {
      info = decrypt(parsed, block, folder);
    }
    return new Found(convert(info, block), block.line());
  }

  /** The parser's own messages are dropped, since they may quote the key. */
  private static Object parse(PemBlock block) throws BadFile {
    try (PEMParser parser = new PEMParser(new StringReader(block.text()))) {
      return parser.readObject();
    } catch (IOException | RuntimeException e) {
      throw new BadFile(
          TlsFiles.KEY, block.line(), "the key is damaged, or neither PKCS#8 nor traditional PEM");
    }
  }

  private static PrivateKeyInfo decrypt(Object encrypted, PemBlock block, Path folder)
      throws BadFile {
    KeyCipher cipher =
        KeyCipher.of(encrypted)
            .orElseThrow(
                () ->
                    new BadFile(
                        TlsFiles.KEY,
                        block.line(),
                        "the key's cipher is unknown; encrypt it with AES"));
    for (String phrase : passPhrases(folder)) {
      try {
        return cipher.open(phrase.toCharArray());
      } catch (IOException | OperatorCreationException | PKCSException | RuntimeException wrong) {
        // Another reading of the file may be the right one.
      }
    }
    throw new BadFile(TlsFiles.PASS_PHRASE, 1, "this pass phrase does not open the key in NETPK");
  }

  /**
   * What the file may mean. Blanks at the end are part of the phrase, unless a transfer put them in
   * place of its NUL. The older ciphers take a byte for a letter, and the newer ones UTF-8.
   */
  private static List<String> passPhrases(Path folder) throws BadFile {
    Path file = folder.resolve(TlsFiles.PASS_PHRASE);
    if (!Files.isRegularFile(file)) {
      throw new BadFile(
          TlsFiles.PASS_PHRASE,
          0,
          "the key in NETPK is encrypted, and there is no such file for its pass phrase");
    }
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(LONGEST_PASS_PHRASE_BYTES);
      return readingsOf(bytes)
          .map(text -> text.split("[\\x00\\r\\n]", 2)[0])
          .flatMap(phrase -> Stream.of(phrase, phrase.stripTrailing()))
          .distinct()
          .toList();
    } catch (IOException e) {
      throw new BadFile(TlsFiles.PASS_PHRASE, 0, "the file may not be read by this user");
    }
  }

  private static Stream<String> readingsOf(byte[] bytes) {
    Stream<String> raw = Stream.of(UTF_8, ISO_8859_1).map(charset -> new String(bytes, charset));
    try {
      String text = SavedText.of(bytes).whole();
      return Stream.concat(raw, Stream.of(text, new String(text.getBytes(UTF_8), ISO_8859_1)));
    } catch (IOException noText) {
      return raw;
    }
  }

  private static PrivateKey convert(PrivateKeyInfo info, PemBlock block) throws BadFile {
    ASN1ObjectIdentifier kind = info.getPrivateKeyAlgorithm().getAlgorithm();
    boolean rsa = kind.equals(PKCSObjectIdentifiers.rsaEncryption);
    if (!rsa && !kind.equals(X9ObjectIdentifiers.id_ecPublicKey)) {
      throw new BadFile(TlsFiles.KEY, block.line(), "the key is neither RSA nor EC");
    }
    try {
      PrivateKey key =
          KeyFactory.getInstance(rsa ? "RSA" : "EC")
              .generatePrivate(new PKCS8EncodedKeySpec(info.getEncoded()));
      Certificates.trySigning(key);
      return key;
    } catch (GeneralSecurityException | IOException e) {
      throw new BadFile(
          TlsFiles.KEY,
          block.line(),
          "the key is damaged, or on another curve than P-256, P-384 and P-521");
    }
  }
}
