package io.adamesh.node.internal.console;

import io.adamesh.api.operator.CallTimes;
import io.adamesh.api.operator.OperatorCommand;
import io.adamesh.api.operator.Report;
import io.adamesh.api.operator.Role;
import io.adamesh.node.internal.timing.Digest;
import io.adamesh.node.internal.timing.Meters;
import io.adamesh.node.internal.timing.Tally;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Shows operators the counts and times of calls, by target and by digest. */
final class CallReports {
  private static final int MOST_LINES = 50;
  private static final double NANOS_A_MILLI = 1e6;

  private final Meters meters;

  CallReports(Meters meters) {
    this.meters = meters;
  }

  List<OperatorCommand> commands() {
    return List.of(
        OperatorCommand.net(
            "Display DIGests",
            "[target]",
            Role.VIEWER,
            "Lists the kinds of call that have taken the most time.",
            text -> display(Qualifier.of(text))),
        OperatorCommand.net(
            "RESET DIGests",
            "",
            Role.OPERATOR,
            "Empties the table of digests.",
            none -> {
              meters.resetDigests();
              return List.of("AMH0178I: THE DIGESTS ARE RESET");
            }));
  }

  List<Report> reports() {
    return List.of(
        Report.of(
            "Traffic",
            "Lists the calls to each target, with how many took at most so many microseconds.",
            Layout.joined(
                List.of("Target", "Calls", "Errors", "TotalMicros"),
                CallTimes.BOUNDS_MICROS.stream().map(String::valueOf).toList(),
                List.of("+Inf")),
            this::traffic),
        Report.of(
            "Digests",
            "Lists the kinds of call, first those that have taken the most time.",
            List.of(
                "Database",
                "File",
                "Command",
                "Format buffer",
                "Search buffer",
                "Calls",
                "Errors",
                "TotalMicros",
                "MaxMicros"),
            () -> costliestFirst().map(each -> row(each.getKey(), each.getValue()))));
  }

  private Stream<List<?>> traffic() {
    Map<String, List<CallTimes.Series>> byTarget =
        new TreeMap<>(
            Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()));
    meters
        .read()
        .forEach(
            series ->
                byTarget.computeIfAbsent(series.target(), any -> new ArrayList<>()).add(series));
    return byTarget.entrySet().stream().map(each -> row(each.getKey(), each.getValue()));
  }

  private static List<?> row(String target, List<CallTimes.Series> sides) {
    List<Object> row = new ArrayList<>(List.of(target));
    row.add(sides.stream().mapToLong(CallTimes.Series::calls).sum());
    row.add(sides.stream().mapToLong(CallTimes.Series::errors).sum());
    row.add(micros(sides.stream().mapToLong(CallTimes.Series::totalNanos).sum()));
    long calls = 0;
    for (int bucket = 0; bucket <= CallTimes.BOUNDS_MICROS.size(); bucket++) {
      for (CallTimes.Series side : sides) {
        calls += side.buckets().get(bucket);
      }
      row.add(calls);
    }
    return row;
  }

  private static List<?> row(Digest digest, Tally tally) {
    List<Object> row =
        new ArrayList<>(
            digest.equals(Digest.OTHERS)
                ? List.of(CallTimes.OTHER_TARGETS, "", "", "", "")
                : List.of(
                    digest.target(),
                    digest.file(),
                    digest.command(),
                    digest.format(),
                    digest.search()));
    row.addAll(
        List.of(
            tally.calls(),
            tally.errors(),
            micros(tally.totalNanos()),
            micros(tally.longestNanos())));
    return row;
  }

  private List<String> display(Qualifier qualifier) {
    List<Map.Entry<Digest, Tally>> chosen =
        costliestFirst()
            .filter(
                each ->
                    each.getKey().equals(Digest.OTHERS)
                        ? !qualifier.isGiven()
                        : qualifier.matches(each.getKey().target()))
            .toList();
    List<String> lines = new ArrayList<>();
    if (!meters.settings().digests()) {
      lines.add("AMH0174I: DIGESTS=N, SO NO CALL IS BEING COUNTED");
    }
    if (chosen.isEmpty()) {
      lines.add("AMH0140I: NO DIGESTS TO SHOW");
      return lines;
    }
    lines.add(
        Layout.format(
            "AMH0176I: %12s %9s %13s %11s  %s",
            "CALLS", "ERRORS", "TOTAL MS", "LONGEST MS", "DIGEST"));
    chosen.stream()
        .limit(MOST_LINES)
        .forEach(each -> lines.add(line(each.getValue(), words(each.getKey()))));
    if (chosen.size() > MOST_LINES) {
      Tally rest = new Tally();
      chosen.stream().skip(MOST_LINES).forEach(each -> rest.add(each.getValue()));
      lines.add(line(rest, "(" + (chosen.size() - MOST_LINES) + " more digests)"));
    }
    return lines;
  }

  private Stream<Map.Entry<Digest, Tally>> costliestFirst() {
    return meters.digests().entrySet().stream()
        .sorted(Map.Entry.comparingByValue(Comparator.comparingLong(Tally::totalNanos).reversed()));
  }

  private static String words(Digest digest) {
    return digest.equals(Digest.OTHERS)
        ? "(other calls)"
        : digest.target() + "." + digest.file() + " " + digest.command() + digest.buffers();
  }

  private static String line(Tally tally, String words) {
    return Layout.format(
        "AMH0177I: %12d %9d %13.3f %11.3f  %s",
        tally.calls(),
        tally.errors(),
        tally.totalNanos() / NANOS_A_MILLI,
        tally.longestNanos() / NANOS_A_MILLI,
        words);
  }

  private static long micros(long nanos) {
    return TimeUnit.NANOSECONDS.toMicros(nanos);
  }
}
