package io.adamesh.cas.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.call.Architecture;
import io.adamesh.api.call.Caller;
import io.adamesh.api.call.Identity;
import io.adamesh.api.call.Session;
import io.adamesh.api.call.SessionAttributes;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SessionKeysTest {
  private static final Identity ANNA = new Identity("ANNA", "DESK", 7, 99, Identity.Proof.CLAIMED);

  /** {@code safUser} is null on a link without SAF. */
  private static String key(
      String scope,
      Identity identity,
      String link,
      String safUser,
      Map<String, String> attributes) {
    Caller caller =
        new Caller(identity, Architecture.LITTLE_ASCII, link, "from " + link, safUser != null);
    Map<String, Object> answers =
        Map.of("caller", caller, "attributes", attributes, "get", String.valueOf(safUser));
    return SessionKeys.of(
        scope,
        (Session)
            Proxy.newProxyInstance(
                SessionKeysTest.class.getClassLoader(),
                new Class<?>[] {Session.class},
                (session, method, arguments) -> answers.get(method.getName())));
  }

  private static String key(Identity identity) {
    return key("PROD", identity, "A", null, Map.of());
  }

  @Test
  void shouldKnowAClientOnAnyLink() {
    assertThat(key("PROD", ANNA, "B", null, Map.of("step", "2"))).isEqualTo(key(ANNA));
    assertThat(key("PROD", ANNA, "B", "PAY", Map.of()))
        .isEqualTo(key("PROD", ANNA, "A", "PAY", Map.of()));
  }

  @Test
  void shouldTellApartEachPartOfAnIdentityAndWhatBacksItUp() {
    assertThat(
            List.of(
                key(ANNA),
                key(new Identity("NNA", "DESKA", 7, 99, Identity.Proof.CLAIMED)),
                key(new Identity("BERT", "DESK", 7, 99, Identity.Proof.CLAIMED)),
                key(new Identity("ANNA", "DESK", 8, 99, Identity.Proof.CLAIMED)),
                key(new Identity("ANNA", "DESK", 7, 98, Identity.Proof.CLAIMED)),
                key(new Identity("ANNA", "DESK", 7, 99, Identity.Proof.CERTIFICATE)),
                key(new Identity("ANNA", "SHOP", 7, 99, Identity.Proof.CERTIFICATE)),
                key("TEST", ANNA, "A", null, Map.of()),
                key("PROD", ANNA, "A", "PAY", Map.of()),
                key("PROD", ANNA, "A", "HR", Map.of()),
                key("PROD", ANNA, "A", "", Map.of()),
                key("PROD", ANNA, "A", null, Map.of(SessionAttributes.LOGON, "BERT"))))
        .doesNotHaveDuplicates();
  }

  @Test
  void shouldNotTakeACertificatesNameForAnIdentity() {
    assertThat(SessionKeys.isTelling(new Identity("", "SHOP", 0, 0, Identity.Proof.CERTIFICATE)))
        .isFalse();
  }
}
