package io.adamesh.deck.tls;

import java.io.IOException;
import java.security.Provider;
import java.util.List;
import java.util.Optional;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.jce.provider.BouncyCastleProvider;
import org.bouncycastle.openssl.PEMEncryptedKeyPair;
import org.bouncycastle.openssl.jcajce.JceOpenSSLPKCS8DecryptorProviderBuilder;
import org.bouncycastle.openssl.jcajce.JcePEMDecryptorProviderBuilder;
import org.bouncycastle.operator.InputDecryptorProvider;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.pkcs.PKCS8EncryptedPrivateKeyInfo;
import org.bouncycastle.pkcs.PKCSException;
import org.bouncycastle.pkcs.jcajce.JcePKCSPBEInputDecryptorProviderBuilder;

/** An encrypted key whose cipher is known, so that a failure to open it is the pass phrase's. */
@FunctionalInterface
interface KeyCipher {
  PrivateKeyInfo open(char[] phrase) throws IOException, OperatorCreationException, PKCSException;

  /** One of the library's ways to decrypt PKCS#8. */
  @FunctionalInterface
  interface Scheme {
    InputDecryptorProvider with(char[] phrase) throws OperatorCreationException;
  }

  /** Takes what the PEM parser gave. Empty if its cipher is unknown. */
  static Optional<KeyCipher> of(Object encrypted) {
    // Not registered: that would change what the rest of the process gets.
    Provider provider = new BouncyCastleProvider();
    if (encrypted instanceof PEMEncryptedKeyPair traditional) {
      var decryptors = new JcePEMDecryptorProviderBuilder().setProvider(provider);
      return traditional.getDekAlgName().matches("(AES|DES|BF|RC2)-.*")
          ? Optional.of(
              phrase -> traditional.decryptKeyPair(decryptors.build(phrase)).getPrivateKeyInfo())
          : Optional.empty();
    }
    var pkcs8 = (PKCS8EncryptedPrivateKeyInfo) encrypted;
    // Only the second knows scrypt.
    List<Scheme> schemes =
        List.of(
            new JceOpenSSLPKCS8DecryptorProviderBuilder().setProvider(provider)::build,
            new JcePKCSPBEInputDecryptorProviderBuilder().setProvider(provider)::build);
    return schemes.stream()
        .filter(scheme -> knows(scheme, pkcs8))
        .findFirst()
        .map(scheme -> phrase -> pkcs8.decryptPrivateKeyInfo(scheme.with(phrase)));
  }

  private static boolean knows(Scheme scheme, PKCS8EncryptedPrivateKeyInfo key) {
    try {
      scheme.with("any".toCharArray()).get(key.getEncryptionAlgorithm());
      return true;
    } catch (OperatorCreationException | RuntimeException unknown) {
      return false;
    }
  }
}
