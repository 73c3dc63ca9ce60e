package io.adamesh.saf.kernel.internal.rules.text;

import java.util.ArrayList;
import java.util.List;

/** A whole command. Its first operand is the verb. */
public record Command(Place place, List<Operand> operands) {
  public Operand verb() {
    return operands.get(0);
  }

  /** The operand that must stand at a position. */
  public Operand at(int position, String what) {
    if (position >= operands.size()) {
      throw Rejection.fault(verb().shown() + " lacks " + what);
    }
    return operands.get(position);
  }

  /** The operands from a position on, where a blank may part a keyword from its brackets. */
  public List<Operand> from(int position) {
    List<Operand> joined = new ArrayList<>();
    for (Operand operand : operands.subList(Math.min(position, operands.size()), operands.size())) {
      int last = joined.size() - 1;
      if (operand.bracketed()
          && operand.word().isEmpty()
          && last >= 0
          && joined.get(last).isBare()) {
        joined.set(last, joined.get(last).withValuesOf(operand));
      } else {
        joined.add(operand);
      }
    }
    return joined;
  }
}
