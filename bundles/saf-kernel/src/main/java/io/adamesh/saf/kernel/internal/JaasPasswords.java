package io.adamesh.saf.kernel.internal;

import io.adamesh.api.security.Decision;
import javax.security.auth.callback.Callback;
import javax.security.auth.callback.NameCallback;
import javax.security.auth.callback.PasswordCallback;
import javax.security.auth.callback.UnsupportedCallbackException;
import javax.security.auth.login.AccountException;
import javax.security.auth.login.AccountNotFoundException;
import javax.security.auth.login.CredentialExpiredException;
import javax.security.auth.login.LoginContext;
import javax.security.auth.login.LoginException;

/**
 * Checks passwords in Karaf's realm, which may be its file of users, LDAP or any other login
 * module.
 */
final class JaasPasswords implements Passwords {
  private static final String REALM = "karaf";

  @Override
  public Decision.Outcome verify(String user, char[] password) {
    // Some directory servers take an empty password for an anonymous login, and let it succeed.
    if (password.length == 0) {
      return Decision.Outcome.WRONG_PASSWORD;
    }
    LoginContext login;
    try {
      login = new LoginContext(REALM, callbacks -> answer(callbacks, user, password));
    } catch (LoginException | SecurityException noRealm) {
      return Decision.Outcome.UNAVAILABLE;
    }
    try {
      login.login();
      login.logout();
      return Decision.Outcome.GRANTED;
    } catch (CredentialExpiredException expired) {
      return Decision.Outcome.PASSWORD_EXPIRED;
    } catch (LoginException refused) {
      boolean barred =
          refused instanceof AccountException && !(refused instanceof AccountNotFoundException);
      return barred ? Decision.Outcome.REVOKED_USER : Decision.Outcome.WRONG_PASSWORD;
    }
  }

  private static void answer(Callback[] callbacks, String user, char[] password)
      throws UnsupportedCallbackException {
    for (Callback callback : callbacks) {
      if (callback instanceof NameCallback name) {
        name.setName(user);
      } else if (callback instanceof PasswordCallback secret) {
        secret.setPassword(password);
      } else {
        throw new UnsupportedCallbackException(callback);
      }
    }
  }
}
