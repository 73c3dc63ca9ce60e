package io.adamesh.adasaf.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Call;
import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.Problem;
import io.adamesh.api.security.SecretsExit;
import io.adamesh.deck.SafParameters;
import io.adamesh.deck.Statement;
import io.adamesh.deck.saf.SafKernel;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts a file's password and cipher code into a call, so that the client need not know them. */
final class Secrets {
  private static final Pattern PASSWORD =
      Pattern.compile("(?i)(?:^|[\\s,;])(?:P|PW|PASSWORD)=([^\\s,;]+)");
  private static final Pattern CIPHER =
      Pattern.compile("(?i)(?:^|[\\s,;])(?:C|CIPHER)=([^\\s,;]+)");
  private static final int LENGTH = 8;

  private final SafKernel kernel;
  private final List<SecretsExit> exits;

  /** What the client itself had sent, which is all that its reply may show. */
  record Originals(long password, long cipherCode) {
    static Originals in(Message request) {
      return new Originals(request.get(Acbx.ADDITIONS_3), request.get(Acbx.ADDITIONS_4));
    }

    void restoreIn(Message message) {
      message.set(Acbx.ADDITIONS_3, password);
      message.set(Acbx.ADDITIONS_4, cipherCode);
    }
  }

  Secrets(SafKernel kernel, List<SecretsExit> exits) {
    this.kernel = kernel;
    this.exits = exits;
  }

  static boolean areSupplied(Statement parameters) {
    return parameters.get(SafParameters.PASSWORD)
        || parameters.get(SafParameters.CIPHER)
        || parameters.get(SafParameters.ADASCR);
  }

  /** Returns why the call must be refused, or null. */
  @Nullable Failure supply(Call call, Statement parameters, String user, String resource) {
    int file = (int) call.request().get(Acbx.FILE_NUMBER);
    Optional<SecretsExit> exit = exits.stream().findFirst();
    String data =
        kernel.installationData(parameters.get(SafParameters.DBCLASS), resource).orElse("");
    Optional<String> password =
        parameters.get(SafParameters.PASSWORD)
            ? exit.flatMap(own -> own.password(call.target(), file, user))
                .or(() -> find(PASSWORD, data))
            : Optional.empty();
    Optional<String> code =
        parameters.get(SafParameters.CIPHER)
            ? exit.flatMap(own -> own.cipherCode(call.target(), file, user))
                .or(() -> find(CIPHER, data))
            : Optional.empty();
    if (parameters.get(SafParameters.ADASCR)) {
      password = password.or(() -> Optional.of(user));
    }
    if (Stream.concat(password.stream(), code.stream())
        .anyMatch(secret -> secret.isEmpty() || secret.length() > LENGTH)) {
      return Problem.CHECK_IMPOSSIBLE.because(
          "AAF023: the password or cipher code for "
              + resource
              + " does not have 1 to "
              + LENGTH
              + " characters");
    }
    password.ifPresent(secret -> write(call.request(), Acbx.ADDITIONS_3, secret));
    code.ifPresent(secret -> write(call.request(), Acbx.ADDITIONS_4, secret));
    return null;
  }

  private static Optional<String> find(Pattern item, String data) {
    return item.matcher(data).results().map(found -> found.group(1)).findFirst();
  }

  private static void write(Message request, Acbx field, String secret) {
    Charset charset = request.architecture().ebcdic() ? Charset.forName("IBM037") : ISO_8859_1;
    request.setBytes(field, (secret + " ".repeat(LENGTH - secret.length())).getBytes(charset));
  }
}
