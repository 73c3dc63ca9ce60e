package io.adamesh.saf.kernel.internal.rules;

import io.adamesh.api.Heap;
import io.adamesh.saf.kernel.internal.rules.text.Command;
import io.adamesh.saf.kernel.internal.rules.text.Findings;
import io.adamesh.saf.kernel.internal.rules.text.Operand;
import java.util.List;

/** Stops the reading of rules before they fill the heap. A RELOAD needs room for old and new. */
final class RuleMemory {
  private static final long MOST_BYTES = Heap.share(35);
  private static final int COMMAND_BYTES = 240;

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
    bytes += subjects * (COMMAND_BYTES + others * COMMAND_BYTES / 2);
    if (bytes > MOST_BYTES) {
      findings.fault(
          command.place(),
          "the rules are too many for the heap, which holds "
              + MOST_BYTES / COMMAND_BYTES
              + " simple commands; raise JAVA_MAX_MEM");
    }
    return bytes <= MOST_BYTES;
  }

  private static long furtherValuesOf(Operand operand) {
    return Math.max(0, operand.values().size() - 1);
  }
}
