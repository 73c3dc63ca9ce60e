package io.adamesh.saf.kernel.internal.rules.racf;

import io.adamesh.saf.kernel.internal.rules.text.Findings;
import io.adamesh.saf.kernel.internal.rules.text.Place;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** All that the commands have defined so far. */
final class Database {
  final Findings findings;
  final Map<String, User> users = new HashMap<>();

  /** Also those that are only used: a site's jobs rely on groups that they do not define. */
  final Set<String> groups = new HashSet<>();

  final Map<String, ResourceClass> classes = new LinkedHashMap<>();

  /** Checks that can be made only after the last command. */
  final List<Runnable> lastChecks = new ArrayList<>();

  /** Null until SETROPTS has said GRPLIST or NOGRPLIST. */
  @Nullable Boolean allGroups;

  boolean enhancedNaming = true;

  /** What SETROPTS has said of every class, which holds for those that are first named later. */
  final Map<String, Consumer<ResourceClass>> forEveryClass = new LinkedHashMap<>();

  Database(Findings findings) {
    this.findings = findings;
  }

  ResourceClass resourceClass(String name) {
    return classes.computeIfAbsent(
        name,
        key -> {
          ResourceClass added = new ResourceClass(key);
          forEveryClass.values().forEach(option -> option.accept(added));
          return added;
        });
  }

  /** Reports a failed command at the end, when it shows whether the failure could grant more. */
  void failed(Place place, String cause, BooleanSupplier grantsMore) {
    lastChecks.add(
        () -> {
          boolean fault = grantsMore.getAsBoolean();
          findings.report(
              place,
              fault,
              cause + (fault ? "; without this command the rules could grant more" : ""));
        });
  }
}
