package io.adamesh.deck;

import io.adamesh.deck.internal.Item;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Finds the parameters where they were kept as the call of an assembler macro. */
final class MacroCall {
  private static final Set<String> MACROS = Set.of("SAFCFG", "NA2PPRM", "WAFPARM");
  private static final Set<String> DIRECTIVES =
      Set.of("TITLE", "CSECT", "PRINT", "AMODE", "RMODE", "SPACE", "EJECT", "END");
  private static final String CONTINUED = "X";

  private final ParameterTable table;
  private boolean called;

  MacroCall(ParameterTable table) {
    this.table = table;
  }

  /** A line's items without label, macro, remark and continuation mark. Others stay as they are. */
  List<Item> parametersIn(List<Item> items) {
    List<String> head = items.stream().takeWhile(Item::isBare).limit(2).map(Item::word).toList();
    if (items.stream().allMatch(Item::isBare) && head.stream().anyMatch(DIRECTIVES::contains)) {
      return List.of();
    }
    int operands = 0;
    for (int at = 0; at < head.size(); at++) {
      operands = MACROS.contains(head.get(at)) ? at + 1 : operands;
    }
    called |= operands > 0;
    List<Item> parameters = new ArrayList<>();
    int lineOfRemark = 0;
    for (Item item : items.subList(operands, items.size())) {
      if (called
          && !parameters.isEmpty()
          && beginsRemark(item, parameters.get(parameters.size() - 1))) {
        lineOfRemark = item.place().line();
      }
      if (item.place().line() != lineOfRemark
          && !(item.isBare() && item.word().equals(CONTINUED))) {
        parameters.add(item);
      }
    }
    return parameters;
  }

  /** A keyword that has lost its = must not pass for a remark. */
  private boolean beginsRemark(Item item, Item before) {
    return item.isBare()
        && item.place().equals(before.place())
        && table.named(item.word()).isEmpty();
  }
}
