package io.adamesh.saf.kernel.internal.rules;

import io.adamesh.api.Heap;
import io.adamesh.saf.kernel.internal.rules.text.Command;
import io.adamesh.saf.kernel.internal.rules.text.Findings;
import io.adamesh.saf.kernel.internal.rules.text.Operand;
import java.util.List;
import java.util.Set;

/** Stops the reading of rules before they fill the heap. A RELOAD needs room for old and new. */
final class RuleMemory {
  private static final long MOST_BYTES = Heap.share(35);

  /** With what the reading needs for a while. */
  private static final int DEFINITION_BYTES = 480;

  private static final int GRANT_BYTES = 120;
  private static final Set<String> GRANTS = Set.of("PERMIT", "PE", "CONNECT", "CO");

  private final Findings findings;
  private long bytes;

  RuleMemory(Findings findings) {
    this.findings = findings;
  }

  /** False from the first command on that has no room, which is reported as a fault. */
  boolean admits(Command command) {
    if (bytes > MOST_BYTES) {
      return false;
    }
    // A command is applied to each name in its first list, with each name in the others.
    List<Operand> operands = command.operands();
    long subjects = operands.size() > 1 ? Math.max(1, operands.get(1).values().size()) : 1;
    long others = operands.stream().skip(2).mapToLong(RuleMemory::furtherValuesOf).sum();
    int first = GRANTS.contains(command.verb().word()) ? GRANT_BYTES : DEFINITION_BYTES;
    bytes += subjects * (first + others * GRANT_BYTES);
    if (bytes > MOST_BYTES) {
      findings.fault(
          command.place(),
          "the rules are too many for the heap, which holds "
              + MOST_BYTES / DEFINITION_BYTES
              + " definitions; raise JAVA_MAX_MEM");
    }
    return bytes <= MOST_BYTES;
  }

  private static long furtherValuesOf(Operand operand) {
    return Math.max(0, operand.values().size() - 1);
  }
}
