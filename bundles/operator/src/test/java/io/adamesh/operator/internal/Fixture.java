package io.adamesh.operator.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.operator.Attribute;
import io.adamesh.api.operator.CommandException;
import io.adamesh.api.operator.ManagedObject;
import io.adamesh.api.operator.OperatorCommand;
import io.adamesh.api.operator.Role;
import java.lang.reflect.Proxy;
import java.security.PrivilegedActionException;
import java.security.PrivilegedExceptionAction;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import javax.management.MBeanServer;
import javax.management.MBeanServerFactory;
import javax.security.auth.Subject;
import org.apache.karaf.jaas.boot.principal.RolePrincipal;
import org.apache.karaf.jaas.boot.principal.UserPrincipal;
import org.apache.karaf.shell.api.console.Command;
import org.apache.karaf.shell.api.console.Registry;

/** The operator's parts around a small node, with their own MBean server and console registry. */
final class Fixture {
  final List<String> log = new ArrayList<>();
  final List<String> ran = new ArrayList<>();
  final Map<String, Command> console = new TreeMap<>();
  final MBeanServer server = MBeanServerFactory.newMBeanServer();
  final Catalog catalog = new Catalog();
  final AtomicInteger replyTime = new AtomicInteger(60);
  final AtomicInteger grace = new AtomicInteger(10);
  final Interpreter interpreter;

  Fixture() {
    Gate gate = new Gate((id, text) -> log.add(id + " " + text));
    interpreter = new Interpreter(catalog, gate);
    catalog.follow(new Beans(server, interpreter, gate, Runnable::run));
    catalog.follow(new Console(registry(), interpreter, gate, new Completions(catalog)));
    catalog.add(
        new ManagedObject(
            "Node",
            null,
            List.of(
                seconds("REPLYTIM", replyTime),
                seconds("GRACE", grace),
                new Attribute(
                    "PASSWORD",
                    Attribute.Kind.PARAMETER,
                    String.class,
                    "A secret.",
                    () -> "",
                    ran::add,
                    Role.ADMIN),
                new Attribute(
                    "NC", Attribute.Kind.PARAMETER, Integer.class, "Calls.", () -> 200, null),
                Attribute.counter("Calls", "Calls so far.", () -> 7)),
            List.of(
                command("[name]", Role.VIEWER, "Display Links"),
                command("[id]", Role.VIEWER, "Display Targets"),
                command("link", Role.OPERATOR, "DISConnect"),
                command("link", Role.OPERATOR, "DISable"),
                command("link", Role.OPERATOR, "DIScard"),
                command("parameter=value,...", Role.OPERATOR, "SET"),
                command("", Role.ADMIN, "NETEND", "STOP"))));
  }

  OperatorCommand command(String arguments, Role role, String... spellings) {
    return new OperatorCommand(
        "net",
        List.of(spellings),
        arguments,
        role,
        "Does " + spellings[0] + ".",
        text -> {
          ran.add(spellings[0] + "|" + text);
          return List.of("first", "second");
        });
  }

  @SuppressWarnings("removal")
  static <T> T as(String role, PrivilegedExceptionAction<T> action) throws Exception {
    Subject subject = new Subject();
    subject.getPrincipals().add(new UserPrincipal("maria"));
    subject.getPrincipals().add(new RolePrincipal(role));
    try {
      return Subject.doAs(subject, action);
    } catch (PrivilegedActionException e) {
      throw e.getException();
    }
  }

  private static Attribute seconds(String name, AtomicInteger value) {
    return new Attribute(
        name,
        Attribute.Kind.PARAMETER,
        Integer.class,
        "Seconds of " + name + ".",
        value::get,
        text -> {
          if (!text.matches("\\d+")) {
            throw new CommandException(name + " is not a number");
          }
          value.set(Integer.parseInt(text));
        });
  }

  private Registry registry() {
    return (Registry)
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {Registry.class},
            (proxy, method, arguments) -> {
              Command command = (Command) arguments[0];
              String name = command.getScope() + ":" + command.getName();
              if (method.getName().equals("register")) {
                assertThat(console.put(name, command)).isNull();
              } else {
                assertThat(console.remove(name)).isSameAs(command);
              }
              return null;
            });
  }
}
