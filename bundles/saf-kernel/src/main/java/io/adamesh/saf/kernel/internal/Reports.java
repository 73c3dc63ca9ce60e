package io.adamesh.saf.kernel.internal;

import io.adamesh.api.Text;
import io.adamesh.api.operator.Attribute;
import io.adamesh.api.operator.CommandException;
import io.adamesh.api.operator.Report;
import io.adamesh.api.security.Check;
import io.adamesh.api.security.Decision;
import io.adamesh.saf.kernel.internal.rules.Repository;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/** What operators are shown of the kernel. */
final class Reports {
  private static final String COLUMNS = "CHECK(+VE) CHECK(-VE) CHECK SAVED OVERWRITES";
  private static final int MOST_USERS = 1000;
  private static final int SNAPPED_DECISIONS = 256;

  private static final List<Row> ROWS =
      List.of(
          new Row("APPLICATION", Check.Purpose.APPLICATION),
          new Row("DBMS CHECK", Check.Purpose.DATABASE),
          new Row("NET-WORK", Check.Purpose.NETWORK));

  private final Decider decider;
  private final Logons logons;

  private record Row(String name, Check.Purpose purpose) {}

  Reports(Decider decider, Logons logons) {
    this.decider = decider;
    this.logons = logons;
  }

  List<Attribute> attributes() {
    List<Attribute> all =
        new ArrayList<>(Attribute.following(() -> decider.state().parameters().attributes()));
    Tally tally = decider.tally;
    all.addAll(
        List.of(
            Attribute.state("State", "ACTIVE, or why every check is refused", this::state),
            Attribute.gauge(
                "TraceLevel", "GWMSGL, or what STRACE has set since", decider.records::level),
            Attribute.gauge(
                "Users", "Users that the rules define", () -> ofRules(Repository::userCount)),
            Attribute.gauge(
                "Profiles",
                "Profiles, rule sets or owned resources",
                () -> ofRules(Repository::profileCount)),
            Attribute.gauge(
                "CachedUsers",
                "Users in the cache",
                () -> cache().map(cache -> cache.users().size()).orElse(0)),
            Attribute.gauge(
                "CachedDecisions",
                "Decisions in the cache",
                () -> cache().map(cache -> cache.decisions().size()).orElse(0)),
            Attribute.counter(
                "ChecksGranted",
                "Checks that the rules granted",
                () -> tally.sum(Tally.Counts::granted)),
            Attribute.counter(
                "ChecksDenied",
                "Checks that the rules denied",
                () -> tally.sum(Tally.Counts::denied)),
            Attribute.counter(
                "ChecksSaved",
                "Checks answered from the cache, either way",
                () -> tally.sum(Tally.Counts::saved)),
            Attribute.counter(
                "Overwrites",
                "Decisions dropped for lack of room",
                () -> tally.sum(Tally.Counts::overwrites)),
            Attribute.counter(
                "Violations",
                "Checks that were denied, from the cache too",
                decider.violations::sum),
            Attribute.counter(
                "LogonsAuthenticated", "Logons that succeeded", logons.authenticated::sum),
            Attribute.counter("LogonsDenied", "Logons that failed", logons.denied::sum)));
    return all;
  }

  List<Report> tables() {
    return List.of(
        Report.of(
            "Checks",
            "Shows how the checks of each kind came out.",
            List.of("Kind", "Granted", "Denied", "From cache", "Overwrites"),
            () ->
                ROWS.stream()
                    .map(
                        row ->
                            cells(
                                row.name(),
                                count -> count.apply(decider.tally.of(row.purpose())).sum()))),
        Report.of(
            "Users",
            "Shows how the checks of each user in the cache came out.",
            List.of("User", "Granted", "Denied", "From cache", "Overwrites"),
            () -> activeCache().users().stream().map(user -> cells(user.name, user.tally::sum))));
  }

  List<String> statistics() {
    DecisionCache cache = activeCache();
    List<String> lines = new ArrayList<>();
    lines.add("SEFM901 * SAF SECURITY KERNEL - SERVER STATISTICS");
    lines.add(format("SEFM902 * %-11s %s", "RESOURCE", COLUMNS));
    ROWS.forEach(
        row ->
            lines.add(
                format("SEFM903 * %-11s %s", row.name(), counts(decider.tally.of(row.purpose())))));
    lines.add(
        format(
            "SEFM904 * CACHED USERS: %5d HIGH WATERMARK: %5d MAX USERS: %5d",
            cache.users().size(), cache.highWatermark(), cache.mostUsers()));
    lines.add(
        format(
            "SEFM905 * OVERWRITES: %7d AUTHENTICATED: %6d DENIED: %8d",
            cache.usersOverwritten(), logons.authenticated.sum(), logons.denied.sum()));
    return lines;
  }

  List<String> users() {
    DecisionCache cache = activeCache();
    List<DecisionCache.User> users = cache.users();
    if (users.isEmpty()) {
      return List.of("SEFM913 * No active users found in SAF Security Kernel");
    }
    Map<DecisionCache.User, Long> kept = cache.decisionsByUser();
    List<String> lines = new ArrayList<>();
    lines.add(
        "SEFM910 * SAF SECURITY KERNEL - LIST ALL ACTIVE USERS"
            + (users.size() > MOST_USERS
                ? ": THE FIRST " + MOST_USERS + " OF " + users.size()
                : ""));
    lines.add(format("SEFM911 * %-11s %s BUFF", "USERID", COLUMNS));
    for (DecisionCache.User user : users.subList(0, Math.min(MOST_USERS, users.size()))) {
      lines.add(
          format(
              "SEFM912 * %-11s %s %4d",
              user.name, columns(user.tally::sum), kept.getOrDefault(user, 0L)));
    }
    return lines;
  }

  List<String> user(String name) {
    DecisionCache.User user =
        activeCache().users().stream()
            .filter(each -> each.name.equals(name))
            .findFirst()
            .orElse(null);
    if (user == null) {
      return List.of("SEFM914 * Requested user " + name + " not found in SAF Security Kernel");
    }
    return Stream.concat(
            Stream.of(format("SEFM911 * %-11s %s", name, COLUMNS)),
            ROWS.stream()
                .map(
                    row ->
                        format(
                            "SEFM912 * %-11s %s",
                            row.name(), counts(user.tally.of(row.purpose())))))
        .toList();
  }

  /** The cache in words, from the entry whose number stands in place of an address. */
  List<String> snap(long from) {
    List<Decision> decisions = activeCache().decisions();
    if (from > 0 && from >= decisions.size()) {
      throw new CommandException("SEFM918 * Supplied address is outside of legal range");
    }
    List<String> lines =
        new ArrayList<>(List.of("SEFM915 * SAF Security Kernel - snap of server memory"));
    for (int at = (int) from; at < Math.min(decisions.size(), from + SNAPPED_DECISIONS); at++) {
      lines.add(
          format(
              "SEFM916 * %08X %s %s", at, decisions.get(at).outcome(), decisions.get(at).reason()));
    }
    return lines;
  }

  List<String> parameters() {
    return decider.state().parameters().attributes().stream()
        .map(each -> "AAF007 " + each.assignment())
        .toList();
  }

  DecisionCache activeCache() {
    return cache()
        .orElseThrow(() -> new CommandException("AMH0704E: No check can be made, as " + state()));
  }

  private Optional<DecisionCache> cache() {
    return Optional.ofNullable(decider.state().cache());
  }

  private String state() {
    Decider.State now = decider.state();
    return now.rules() == null ? Text.printable(now.whyNone().reason()) : "ACTIVE";
  }

  private long ofRules(ToLongFunction<Repository> count) {
    Repository rules = decider.state().rules();
    return rules == null ? 0 : count.applyAsLong(rules);
  }

  private static String counts(Tally.Counts counts) {
    return columns(count -> count.apply(counts).sum());
  }

  private static String columns(ToLongFunction<Function<Tally.Counts, LongAdder>> value) {
    return format("%10d %10d %11d %10d", figures(value).toArray());
  }

  private static List<?> cells(
      String name, ToLongFunction<Function<Tally.Counts, LongAdder>> value) {
    return Stream.concat(Stream.of(name), figures(value)).toList();
  }

  private static Stream<Long> figures(ToLongFunction<Function<Tally.Counts, LongAdder>> value) {
    return Stream.of(
        value.applyAsLong(Tally.Counts::granted),
        value.applyAsLong(Tally.Counts::denied),
        value.applyAsLong(Tally.Counts::saved),
        value.applyAsLong(Tally.Counts::overwrites));
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency at run time.
  private static String format(String layout, Object... values) {
    return String.format(Locale.ROOT, layout, values);
  }
}
