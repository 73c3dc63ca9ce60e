package io.adamesh.operator.internal;

import io.adamesh.api.operator.Report;
import io.adamesh.api.operator.Role;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.management.MBeanOperationInfo;
import javax.management.MBeanParameterInfo;
import javax.management.openmbean.CompositeData;
import org.jspecify.annotations.Nullable;

/**
 * An operation of an MBean. No name is overloaded, since Jolokia would then demand a signature: a
 * command with optional arguments gives {@code displayLinks()} and {@code displayLinksFor(String)}.
 *
 * @param parameter what the one String stands for; null if there is none
 */
record Operation(
    String name,
    @Nullable String parameter,
    String help,
    int impact,
    Class<?> result,
    Function<String, Object> action) {
  private static Operation ofMessages(
      String name,
      @Nullable String parameter,
      String help,
      int impact,
      Function<String, List<String>> action) {
    return new Operation(
        name, parameter, help, impact, String.class, text -> String.join("\n", action.apply(text)));
  }

  static Operation of(Report report, Gate gate) {
    return new Operation(
        "report" + report.name(),
        report.arguments().isEmpty() ? "nothing: give an empty text" : report.arguments(),
        report.help(),
        MBeanOperationInfo.INFO,
        CompositeData.class,
        text -> gate.read(report, text.strip()));
  }

  static Stream<Operation> allOf(BoundCommand command, Gate gate) {
    String name = command.operationName();
    String help = HelpCommand.describe(command.declared());
    String arguments = command.declared().arguments();
    int impact =
        command.declared().role() == Role.VIEWER
            ? MBeanOperationInfo.INFO
            : MBeanOperationInfo.ACTION_INFO;
    Function<String, List<String>> action = text -> gate.run(command, text.strip());
    if (command.needsArguments()) {
      return Stream.of(ofMessages(name, arguments, help, impact, action));
    }
    Operation bare = ofMessages(name, null, help, impact, action);
    return command.takesArguments()
        ? Stream.of(bare, ofMessages(name + "For", arguments, help, impact, action))
        : Stream.of(bare);
  }

  /** The operation that takes any command. */
  static Operation command(Interpreter interpreter) {
    return ofMessages(
        "command",
        "the command, such as DISPLAY TARGETS",
        "Runs one operator command and returns its messages.",
        MBeanOperationInfo.ACTION_INFO,
        interpreter::run);
  }

  MBeanOperationInfo info() {
    String text = String.class.getName();
    MBeanParameterInfo[] signature =
        Stream.ofNullable(parameter)
            .map(meaning -> new MBeanParameterInfo("text", text, meaning))
            .toArray(MBeanParameterInfo[]::new);
    return new MBeanOperationInfo(name, help, signature, result.getName(), impact);
  }
}
