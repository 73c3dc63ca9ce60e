package io.adamesh.adasaf.internal;

import io.adamesh.api.security.Access;
import io.adamesh.deck.SafParameters;
import io.adamesh.deck.Statement;
import io.adamesh.deck.saf.Clients;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The names of ADASAF's resources. */
record Names(Statement parameters) {
  /** {@code job} is empty unless XLEVEL is 3. */
  String file(int database, int file, Access access, String job) {
    String verb =
        parameters.get(SafParameters.DELIM) ? "CMD" : access == Access.READ ? "ACC" : "UPD";
    return join(job, verb + number(database), "FIL" + number(file));
  }

  /** The start of a database, {@code NUC}, or of a utility. */
  String program(String letters, int database) {
    return join(letters + number(database), "SVC" + parameters.get(SafParameters.SVC));
  }

  String operatorCommand(int database, String command) {
    return join("OPR" + number(database), command);
  }

  /** {@code file} is 0 for the function as a whole. */
  String basicService(int database, String function, int file) {
    return join("ABS" + number(database), function, file == 0 ? "" : "FIL" + number(file));
  }

  private String number(int value) {
    return Clients.number(value, parameters.get(SafParameters.DBFLEN));
  }

  private String join(String... parts) {
    return Stream.concat(parameters.find(SafParameters.AAFPRFX).stream(), Arrays.stream(parts))
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining(parameters.get(SafParameters.DELIM) ? "." : ""));
  }
}
