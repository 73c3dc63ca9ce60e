package io.adamesh.itests.container;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.adamesh.api.operator.Role;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.security.PrivilegedActionException;
import java.security.PrivilegedExceptionAction;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import javax.security.auth.Subject;
import org.apache.karaf.jaas.boot.principal.RolePrincipal;
import org.apache.karaf.shell.api.console.Command;
import org.apache.karaf.shell.api.console.Session;
import org.apache.karaf.shell.api.console.SessionFactory;
import org.apache.karaf.shell.support.parsing.DefaultParser;

/** Karaf's console, for a user who has one role. */
record KarafConsole(SessionFactory sessions, Role role) {
  private interface Work<T> {
    T doIn(Session session) throws Exception;
  }

  /** Returns what a line prints. */
  String run(String line) throws Exception {
    var output = new ByteArrayOutputStream();
    inSession(output, session -> session.execute(line));
    return output.toString(UTF_8);
  }

  /** Gives an operator command as the manuals spell it. */
  String command(String text) throws Exception {
    return run("net:f \"" + text + "\"");
  }

  /** The names of all commands, with their scopes. */
  Set<String> names() throws Exception {
    return inSession(
        new ByteArrayOutputStream(),
        session ->
            session.getRegistry().getCommands().stream()
                .map(command -> command.getScope() + ":" + command.getName())
                .collect(Collectors.toSet()));
  }

  /** What a command offers when the tab key is pressed at the end of a line. */
  List<String> complete(String name, String line) throws Exception {
    String[] parts = name.split(":");
    return inSession(
        new ByteArrayOutputStream(),
        session -> {
          Command command = session.getRegistry().getCommand(parts[0], parts[1]);
          List<String> candidates = new ArrayList<>();
          command
              .getCompleter(/* scoped= */ false)
              .complete(
                  session, new DefaultParser().parse(session, line, line.length()), candidates);
          return candidates.stream().map(String::strip).toList();
        });
  }

  private <T> T inSession(ByteArrayOutputStream output, Work<T> work) throws Exception {
    var user = new Subject();
    user.getPrincipals().add(new RolePrincipal(role.name().toLowerCase(Locale.ROOT)));
    var printer = new PrintStream(output, /* autoFlush= */ true, UTF_8);
    PrivilegedExceptionAction<T> action =
        () -> {
          try (Session session = sessions.create(InputStream.nullInputStream(), printer, printer)) {
            return work.doIn(session);
          }
        };
    try {
      return Subject.doAs(user, action);
    } catch (PrivilegedActionException wrapped) {
      throw wrapped.getException();
    }
  }
}
