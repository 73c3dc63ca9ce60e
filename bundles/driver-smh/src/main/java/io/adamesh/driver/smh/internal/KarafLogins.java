package io.adamesh.driver.smh.internal;

import java.security.Principal;
import java.util.List;
import java.util.Optional;
import javax.security.auth.callback.Callback;
import javax.security.auth.callback.NameCallback;
import javax.security.auth.callback.PasswordCallback;
import javax.security.auth.callback.UnsupportedCallbackException;
import javax.security.auth.login.LoginContext;
import javax.security.auth.login.LoginException;
import org.apache.karaf.jaas.boot.principal.RolePrincipal;

/** Logs users in to Karaf's realm, as the console and JMX do. */
final class KarafLogins implements Logins {
  @Override
  public Optional<List<String>> rolesOf(String user, String password) {
    try {
      LoginContext login =
          new LoginContext("karaf", callbacks -> answer(callbacks, user, password));
      login.login();
      List<String> roles =
          login.getSubject().getPrincipals(RolePrincipal.class).stream()
              .map(Principal::getName)
              .toList();
      login.logout();
      return Optional.of(roles);
    } catch (LoginException refused) {
      return Optional.empty();
    }
  }

  private static void answer(Callback[] callbacks, String user, String password)
      throws UnsupportedCallbackException {
    for (Callback callback : callbacks) {
      if (callback instanceof NameCallback name) {
        name.setName(user);
      } else if (callback instanceof PasswordCallback secret) {
        secret.setPassword(password.toCharArray());
      } else {
        throw new UnsupportedCallbackException(callback);
      }
    }
  }
}
