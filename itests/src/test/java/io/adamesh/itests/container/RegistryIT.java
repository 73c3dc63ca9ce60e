package io.adamesh.itests.container;

import static io.adamesh.itests.process.NodeProcess.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.Health;
import io.adamesh.api.operator.Attribute;
import io.adamesh.api.operator.CommandException;
import io.adamesh.api.operator.ManagedObject;
import io.adamesh.api.operator.OperatorCommand;
import io.adamesh.api.operator.Role;
import io.adamesh.itests.process.Web;
import io.adamesh.itests.support.Decks;
import io.adamesh.itests.support.Ports;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.inject.Inject;
import javax.management.JMException;
import javax.management.MBeanAttributeInfo;
import javax.management.MBeanInfo;
import javax.management.MBeanOperationInfo;
import javax.management.ObjectName;
import javax.management.openmbean.OpenType;
import org.apache.karaf.shell.api.console.SessionFactory;
import org.junit.Before;
import org.junit.Test;
import org.ops4j.pax.exam.Configuration;
import org.ops4j.pax.exam.Option;
import org.ops4j.pax.exam.spi.reactors.ExamReactorStrategy;
import org.ops4j.pax.exam.spi.reactors.PerClass;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;

/** Walks the registry of a node that has an object of each kind, and tries every way to each. */
@ExamReactorStrategy(PerClass.class)
public class RegistryIT extends InKaraf {
  private static final String NODE = "adamesh:type=Node";

  /** No command accepts it, so one that is let in changes nothing. */
  private static final String NONSENSE = "%";

  private static final Map<String, String> TARGET_KINDS = Map.of("12", "embedded", "24", "gateway");

  @Inject private BundleContext context;
  @Inject private SessionFactory consoles;
  @Inject private Health health;

  private List<ManagedObject> objects;
  private KarafConsole viewer;

  private interface Check<T> {
    void on(ManagedObject object, T member) throws Exception;
  }

  @Configuration
  public Option[] configure() throws IOException {
    int clientPort = Ports.free();
    var users = new StringBuilder(Distribution.shipped("etc/users.properties"));
    Arrays.stream(Role.values()).map(RemoteUser::definition).forEach(users::append);
    String more =
        """
        DRIVER TCPI SERVERID=%d
        LINK PARTNER TCPI ACQUIRE=N
        LINK CLIENTS TCPX INETADDR=(127.0.0.1)
        DATABASE 24 URL=adatcp://127.0.0.1:%d,REMOTEID=12
        """
            .formatted(Ports.free(), clientPort);
    return Distribution.node(
        Decks.single(clientPort) + more,
        Distribution.file("etc/users.properties", users.toString()),
        Distribution.testLibraries(),
        Distribution.passOn("adamesh.root"),
        Distribution.passOn("adamesh.reference"));
  }

  @Before
  public void readRegistry() {
    viewer = new KarafConsole(consoles, Role.VIEWER);
    eventually()
        .untilAsserted(
            () -> {
              assertThat(health.problems()).isEmpty();
              objects = registered();
              assertThat(objects)
                  .extracting(ManagedObject::name)
                  .contains("TCPX", "TCPI", "PARTNER", "CLIENTS", "12", "24");
              assertThat(objects).extracting(ManagedObject::type).contains("Node", "Database");
              for (ManagedObject object : objects) {
                assertThat(infoOf(object)).isNotNull();
              }
            });
  }

  @Test
  public void shouldGiveEachCommandAConsoleCommandWithHelp() throws Exception {
    String all = viewer.command("HELP");
    forEachCommand(
        (object, command) -> {
          String name = Names.console(object, command);
          assertThat(command.help()).as(name).endsWith(".");
          assertThat(viewer.run(name + " --help")).contains(name, command.help());
          assertThat(viewer.run("help " + name)).contains(name);
          assertThat(all).contains(command.help());
        });
  }

  @Test
  public void shouldCompleteEachCommandAndItsArguments() throws Exception {
    forEachCommand(
        (object, command) -> {
          String name = Names.console(object, command);
          assertThat(viewer.complete(name, name.substring(0, name.length() - 1))).contains(name);
          if (object.name() != null) {
            assertThat(viewer.complete(name, name + " ")).contains(object.name());
          }
          String line = Names.consoleLine(object, command);
          assertThat(viewer.complete(name, line))
              .as(line)
              .containsAll(argumentsOf(object, command));

          String typed = object.name() == null ? "" : object.type() + " " + object.name() + " ";
          for (String word : command.spellings().get(0).toUpperCase(Locale.ROOT).split(" ")) {
            assertThat(viewer.complete("net:f", "net:f " + typed)).as(typed).contains(word);
            typed += word + " ";
          }
        });
  }

  @Test
  public void shouldShowEachAttributeOnTheConsole() throws Exception {
    for (ManagedObject object : objects) {
      String name = object.name() == null ? "" : " " + object.name();
      List<String> shown =
          viewer.run("net:display-attributes " + object.type() + name).lines().toList();
      for (Attribute attribute : object.attributes()) {
        assertThat(attribute.help()).as(attribute.name()).isNotBlank();
        assertThat(shown)
            .anySatisfy(
                line -> assertThat(line).contains(" " + attribute.name() + "=", attribute.help()));
      }
    }
    assertThat(viewer.complete("net:display-attributes", "net:display-attributes T"))
        .containsExactly("TARGET");
  }

  @Test
  public void shouldGiveEachDeclarationAnMBeanMemberOfAnOpenType() throws Exception {
    forEachCommand(
        (object, command) -> {
          for (String name : Names.operations(command)) {
            MBeanOperationInfo operation =
                only(infoOf(object).getOperations(), each -> each.getName().equals(name));
            assertThat(operation.getDescription()).contains(command.help());
            assertThat(operation.getReturnType()).isIn(OpenType.ALLOWED_CLASSNAMES_LIST);
            assertThat(operation.getSignature())
                .allMatch(each -> OpenType.ALLOWED_CLASSNAMES_LIST.contains(each.getType()));
          }
        });
    try (RemoteUser user = logIn(Role.VIEWER)) {
      forEachAttribute(
          (object, attribute) -> {
            MBeanAttributeInfo info =
                only(
                    infoOf(object).getAttributes(),
                    each -> each.getName().equals(attribute.name()));
            assertThat(info.getType()).isIn(OpenType.ALLOWED_CLASSNAMES_LIST);
            assertThat(info.isWritable()).isEqualTo(attribute.writer() != null);
            Object value = user.readOverRmi(Names.mbean(object), attribute.name());
            assertThat(value.getClass().getName()).as(attribute.name()).isEqualTo(info.getType());
            assertThat(user.ask(Web.read(Names.mbean(object), attribute.name())).status())
                .isEqualTo(200);
          });
    }
  }

  @Test
  public void shouldAskTheSameRoleForACommandOnEveryWay() throws Exception {
    List<String> disagreements = new ArrayList<>();
    for (Role role : Role.values()) {
      try (RemoteUser user = logIn(role)) {
        forEachCommand(
            (object, command) -> {
              boolean allowed = role.compareTo(command.role()) >= 0;
              verdicts(role, user, object, command, allowed)
                  .forEach(
                      (way, verdict) -> {
                        if (verdict != allowed) {
                          disagreements.add(
                              role + " " + Names.console(object, command) + " " + way);
                        }
                      });
            });
      }
    }
    assertThat(disagreements).isEmpty();
  }

  @Test
  public void shouldAskTheSameRoleForAParameterOnEveryWay() throws Exception {
    List<String> disagreements = new ArrayList<>();
    for (Role role : Role.values()) {
      try (RemoteUser user = logIn(role)) {
        forEachAttribute(
            (object, attribute) -> {
              if (attribute.writer() != null) {
                boolean allowed = role.compareTo(attribute.role()) >= 0;
                verdicts(role, user, object, attribute, allowed)
                    .forEach(
                        (way, verdict) -> {
                          if (verdict != allowed) {
                            disagreements.add(role + " " + attribute.name() + " " + way);
                          }
                        });
              }
            });
      }
    }
    assertThat(disagreements).isEmpty();
  }

  @Test
  public void shouldHaveALineInTheReferenceForEachDeclaration() throws Exception {
    Path file = Path.of(System.getProperty("adamesh.root"), "docs", "reference.md");
    String fresh = ReferencePage.of(objects, RegistryIT::kindOf, builtIns());
    if (System.getProperty("adamesh.reference", "").equals("write")) {
      Files.writeString(file, fresh);
    }
    String page = Files.readString(file);
    assertThat(page)
        .withFailMessage("docs/reference.md is stale. docs/developing.md says how to rewrite it.")
        .isEqualTo(fresh);
    forEachCommand(
        (object, command) -> assertThat(page).contains(ReferencePage.row(object, command)));
    forEachAttribute(
        (object, attribute) -> assertThat(page).contains(ReferencePage.row(attribute)));
  }

  @Test
  public void shouldShipTheAccessListsThatTheDeclarationsGive() throws Exception {
    Path etc = Path.of(System.getProperty("adamesh.root"), "etc");
    Map<String, String> fresh = AclFiles.of(objects);
    if (System.getProperty("adamesh.reference", "").equals("write")) {
      for (Map.Entry<String, String> file : fresh.entrySet()) {
        Files.writeString(etc.resolve(file.getKey()), file.getValue());
      }
    }
    Map<String, String> shipped = new TreeMap<>();
    try (var files = Files.newDirectoryStream(etc, AclFiles.PREFIX + "*")) {
      for (Path file : files) {
        shipped.put(file.getFileName().toString(), Files.readString(file));
      }
    }
    assertThat(shipped)
        .as("etc/%s*; docs/developing.md says how to rewrite them", AclFiles.PREFIX)
        .isEqualTo(fresh);
  }

  @Test
  public void shouldKnowEachNameOfEntireNetWork() throws Exception {
    for (ManagedObject object : objects) {
      List<String> commands =
          object.commands().stream()
              .flatMap(command -> command.spellings().stream())
              .map(spelling -> spelling.toUpperCase(Locale.ROOT))
              .toList();
      List<String> parameters =
          object.attributes().stream()
              .filter(each -> each.kind() == Attribute.Kind.PARAMETER)
              .map(Attribute::name)
              .toList();
      if (object.type().equals("Node")) {
        assertThat(commands).containsAll(NetWorkNames.NODE_COMMANDS);
        assertThat(settable(object)).containsAll(NetWorkNames.SET_PARAMETERS);
      } else if (object.type().equals("Driver")) {
        assertThat(commands).containsAll(NetWorkNames.DRIVER_COMMANDS);
        assertThat(parameters).as(object.name()).containsAll(NetWorkNames.DRIVER_PARAMETERS);
      } else if (object.type().equals("Link")) {
        assertThat(commands).containsAll(NetWorkNames.LINK_COMMANDS);
        assertThat(parameters).as(object.name()).containsAll(NetWorkNames.LINK_PARAMETERS);
      }
    }
    assertThat(builtIns()).extracting(MBeanOperationInfo::getName).contains("help");
  }

  /** Whether each way lets a user give a command. None changes the node. */
  private Map<String, Boolean> verdicts(
      Role role, RemoteUser user, ManagedObject object, OperatorCommand command, boolean allowed)
      throws Exception {
    Map<String, Boolean> verdicts = new TreeMap<>();
    String line = Names.consoleLine(object, command) + "'" + NONSENSE + "'";
    String prefix = object.name() == null ? "" : object.type() + " " + object.name() + " ";
    String daemon = command.scope().equals("cor") ? "F SYSCO," : "";
    String text = daemon + prefix + command.spellings().get(0) + " " + NONSENSE;
    verdicts.put("console", getsInOnConsole(role, line));
    verdicts.put("command() over RMI", user.invokesOverRmi(NODE, "command", text));
    verdicts.put("command() over Jolokia", user.invokesOverJolokia(NODE, "command", text));

    String mbean = Names.mbean(object);
    List<String> operations = Names.operations(command);
    for (String operation : operations) {
      boolean takesText =
          !command.arguments().isEmpty() && operation.equals(operations.get(operations.size() - 1));
      String[] types = takesText ? new String[] {String.class.getName()} : new String[0];
      verdicts.put(operation + " in the ACLs", user.aclsAllow(mbean, operation, types));
      // An operation without arguments cannot be given nonsense, and NETEND is one.
      if (takesText || !allowed || command.role() == Role.VIEWER) {
        String[] arguments = takesText ? new String[] {NONSENSE} : new String[0];
        verdicts.put(operation + " over RMI", user.invokesOverRmi(mbean, operation, arguments));
        verdicts.put(
            operation + " over Jolokia", user.invokesOverJolokia(mbean, operation, arguments));
      }
    }
    return verdicts;
  }

  /** Whether each way lets a user change a parameter. None changes it. */
  private Map<String, Boolean> verdicts(
      Role role, RemoteUser user, ManagedObject object, Attribute attribute, boolean allowed)
      throws Exception {
    Map<String, Boolean> verdicts = new TreeMap<>();
    String mbean = Names.mbean(object);
    String name = attribute.name();
    String line =
        object.name() == null
            ? "net:set"
            : "net:" + object.type().toLowerCase(Locale.ROOT) + "-alter " + object.name();
    verdicts.put("console", getsInOnConsole(role, line + " " + name + "=1,NOSUCH=1"));
    verdicts.put("ACLs", user.aclsAllow(mbean, "set" + name, attribute.type().getName()));
    // No value is wrong for a switch, so only the refusals can be tried out for every parameter.
    if (!allowed) {
      Object value = attribute.reader().get();
      verdicts.put("RMI", user.writesOverRmi(mbean, name, value));
      verdicts.put("Jolokia", user.writesOverJolokia(mbean, name, value));
    }
    return verdicts;
  }

  private boolean getsInOnConsole(Role role, String line) throws Exception {
    try {
      return RemoteUser.isLetIn(() -> new KarafConsole(consoles, role).run(line));
    } catch (CommandException refusedForItsArguments) {
      return true;
    }
  }

  /** What the first argument of a command could be on this node. */
  private static List<String> argumentsOf(ManagedObject object, OperatorCommand command) {
    return switch (command.arguments().replaceFirst("^\\W*(\\w*).*", "$1")) {
      case "link" -> List.of("PARTNER", "CLIENTS");
      case "driver" -> List.of("TCPI", "TCPX");
      case "target", "dbid" -> List.of("12");
      case "parameter" -> settable(object).stream().map(name -> name + "=").toList();
      default -> List.of();
    };
  }

  private static List<String> settable(ManagedObject object) {
    return object.attributes().stream()
        .filter(each -> each.writer() != null)
        .map(Attribute::name)
        .toList();
  }

  private static String kindOf(ManagedObject object) {
    return switch (object.type()) {
      case "Driver" -> object.name();
      case "Link" -> object.name().equals("PARTNER") ? "TCPI" : "TCPX";
      case "Target" -> TARGET_KINDS.get(object.name());
      default -> "";
    };
  }

  private List<MBeanOperationInfo> builtIns() throws JMException {
    ManagedObject node =
        only(objects.toArray(ManagedObject[]::new), each -> each.type().equals("Node"));
    List<String> declared =
        Stream.concat(
                node.commands().stream().flatMap(command -> Names.operations(command).stream()),
                node.reports().stream().map(report -> "report" + report.name()))
            .toList();
    return Arrays.stream(infoOf(node).getOperations())
        .filter(operation -> !declared.contains(operation.getName()))
        .toList();
  }

  /** The management ports may open after the node is healthy. */
  private static RemoteUser logIn(Role role) {
    RemoteUser user = eventually().until(() -> new RemoteUser(role), Objects::nonNull);
    eventually().until(() -> user.ask(Web.command("D T")).status() == 200);
    return user;
  }

  private void forEachCommand(Check<OperatorCommand> check) throws Exception {
    for (ManagedObject object : objects) {
      for (OperatorCommand command : object.commands()) {
        check.on(object, command);
      }
    }
  }

  private void forEachAttribute(Check<Attribute> check) throws Exception {
    for (ManagedObject object : objects) {
      for (Attribute attribute : object.attributes()) {
        check.on(object, attribute);
      }
    }
  }

  private List<ManagedObject> registered() throws InvalidSyntaxException {
    return context.getServiceReferences(ManagedObject.class, null).stream()
        .map(context::getService)
        .toList();
  }

  private static MBeanInfo infoOf(ManagedObject object) throws JMException {
    return ManagementFactory.getPlatformMBeanServer()
        .getMBeanInfo(new ObjectName(Names.mbean(object)));
  }

  private static <T> T only(T[] among, Predicate<T> wanted) {
    List<T> found = Arrays.stream(among).filter(wanted).toList();
    assertThat(found).hasSize(1);
    return found.get(0);
  }
}
