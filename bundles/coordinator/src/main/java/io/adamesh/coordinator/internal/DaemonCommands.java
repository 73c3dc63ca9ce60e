package io.adamesh.coordinator.internal;

import io.adamesh.api.operator.Attribute;
import io.adamesh.api.operator.CommandException;
import io.adamesh.api.operator.OperatorCommand;
import io.adamesh.api.operator.Role;
import io.adamesh.deck.ControlParameters;
import io.adamesh.deck.ControlStatements;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;

/** The commands and attributes of the daemon itself. */
final class DaemonCommands {
  private static final String DONE = "CORD21I: OPERATOR COMMAND PROCESSED SUCCESSFULLY";

  private final Daemon daemon;
  private final Guard guard;

  DaemonCommands(Daemon daemon, Guard guard) {
    this.daemon = daemon;
    this.guard = guard;
  }

  List<OperatorCommand> all() {
    return List.of(
        guard.command(
            "DPARM",
            "",
            Guard.Subject.DAEMON,
            Role.VIEWER,
            "Shows the daemon's parameters.",
            none -> parameters()),
        guard.command(
            "VERIFY",
            "",
            Guard.Subject.DAEMON,
            Role.VIEWER,
            "Checks that the daemon, its products and its group run.",
            none -> verify()),
        guard.command(
            "STOP|SHUTDOWN|ADAEND",
            "",
            Guard.Subject.DAEMON,
            Role.ADMIN,
            "Ends the daemon, and not the node. Sessions that need it get response 101.",
            none -> stop()),
        guard.command(
            "START",
            "",
            Guard.Subject.DAEMON,
            Role.OPERATOR,
            "Starts the daemon, also where nothing asks for it.",
            none -> start()));
  }

  List<Attribute> attributes() {
    List<Attribute> all =
        new ArrayList<>(Attribute.following(() -> daemon.setup().parameters().attributes()));
    all.add(Attribute.state("State", "ACTIVE, INACTIVE, STOPPED or FAILED", daemon::state));
    all.add(
        Attribute.state(
            "MissingProducts",
            "The hosted products whose bundles are not running",
            () ->
                daemon.setup().hosted().stream()
                    .filter(name -> daemon.whyMissing(name) != null)
                    .collect(Collectors.joining(","))));
    all.add(
        Attribute.gauge(
            "Controls",
            "Runtime controls and overrides",
            () -> daemon.setup().index().all().size()));
    all.add(
        Attribute.gauge(
            "ControlsVersion",
            "How often commands have changed them",
            () -> daemon.book.current().version()));
    all.add(Attribute.gauge("Jobs", "Jobs that the daemon watches", () -> ofJobs(Jobs::count)));
    all.add(Attribute.gauge("Sessions", "Sessions that it watches", () -> ofJobs(Jobs::sessions)));
    for (Count count : Count.values()) {
      all.add(Attribute.counter(count.attribute, count.help, daemon.count(count)::sum));
    }
    all.add(
        Attribute.counter(
            "LinesLeftOut",
            "Lines of traces and snaps that came too fast to be written",
            daemon.host.outputs()::leftOut));
    return all;
  }

  private long ofJobs(ToLongFunction<Jobs> figure) {
    Watch watch = daemon.running();
    return watch == null ? 0 : figure.applyAsLong(watch.jobs);
  }

  private List<String> parameters() {
    List<String> lines = new ArrayList<>(List.of("AMH1025I: THE DAEMON IS " + daemon.state()));
    daemon.parameterLines().forEach(line -> lines.add("CORD04I: INPUT PARAMETER: " + line));
    lines.add(DONE);
    return lines;
  }

  private List<String> stop() {
    daemon.obey(Daemon.Order.STOP);
    return List.of(
        "CORD14I: TARGET " + daemon.target() + " TERMINATION IN PROGRESS",
        "CORD15I: TARGET " + daemon.target() + " ENDED NORMALLY");
  }

  private List<String> start() {
    if (!daemon.fault().isEmpty()) {
      throw new CommandException("AMH1003E: The daemon cannot start: " + daemon.fault());
    }
    daemon.obey(Daemon.Order.START);
    return List.of("CORD11I: SYSCO IS ACTIVE ON NODE " + daemon.target());
  }

  private List<String> verify() {
    List<String> problems = new ArrayList<>();
    if (!daemon.fault().isEmpty()) {
      problems.add(daemon.fault());
    } else if (daemon.running() == null && !daemon.setup().isEmpty()) {
      problems.add("the daemon is " + daemon.state());
    }
    Set<String> wanted = new TreeSet<>(daemon.setup().hosted());
    ControlParameters.switches()
        .forEach(
            (product, parameter) -> {
              if (daemon.setup().index().all().stream()
                  .anyMatch(control -> control.find(parameter).orElse(false))) {
                wanted.add(product);
              }
            });
    wanted.forEach(
        product -> Optional.ofNullable(daemon.whyMissing(product)).ifPresent(problems::add));
    ControlStatements.groupOf(daemon.host.configuration().deck())
        .filter(name -> daemon.book.group() == null)
        .ifPresent(name -> problems.add("COR007E NO DAEMON CONTACTED FOR SYSCO GROUP " + name));
    return problems.isEmpty()
        ? List.of(
            "AMH1026I: VERIFIED: THE DAEMON IS "
                + daemon.state()
                + ", WITH "
                + (wanted.isEmpty() ? "NO PRODUCT" : String.join(", ", wanted)))
        : Operands.listed("AMH1027W", problems);
  }
}
