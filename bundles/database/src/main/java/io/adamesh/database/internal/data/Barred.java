package io.adamesh.database.internal.data;

import io.adamesh.fields.fdt.Definition;
import io.adamesh.fields.fdt.Fdt;
import io.adamesh.fields.fdt.Field;
import io.adamesh.fields.format.Element;
import io.adamesh.fields.format.FormatBuffer;
import io.adamesh.fields.search.SearchBuffer;
import java.util.List;
import java.util.Set;

/**
 * The fields that a call may not read, or may not change.
 *
 * @param names of elementary fields and derived descriptors
 * @param refusal what a call gets that uses one
 */
public record Barred(Set<String> names, Refusal refusal) {
  static final Barred NONE = new Barred(Set.of(), Refusal.NOT_PERMITTED);

  /** Refuses a field, a group that has such a field, or a descriptor that is made of one. */
  public void check(Fdt fdt, Definition used) {
    if (names.isEmpty()) {
      return;
    }
    List<Field> sources = used instanceof Field field ? fdt.members(field) : used.parents();
    if (names.contains(used.name())
        || sources.stream().anyMatch(source -> names.contains(source.name()))) {
      throw refusal.because("the field is protected").in(used.name());
    }
  }

  /** Refuses a format buffer that uses a field in any way. */
  public void check(FormatBuffer format) {
    if (!names.isEmpty()) {
      checkElements(format.fdt(), format.elements());
    }
  }

  /** Refuses a search buffer that names a field. */
  public void check(Fdt fdt, SearchBuffer search) {
    if (!names.isEmpty()) {
      search.operands().forEach(operand -> check(fdt, operand.field()));
    }
  }

  /** Refuses what reads or changes a whole record, unless every field is free. */
  public void checkWholeRecord() {
    if (!names.isEmpty()) {
      throw refusal.exception();
    }
  }

  private void checkElements(Fdt fdt, List<? extends Element> elements) {
    for (Element element : elements) {
      if (element instanceof Element.Item item) {
        check(fdt, item.source());
      } else if (element instanceof Element.Occurrences group) {
        checkElements(fdt, group.members());
      } else if (element instanceof Element.Choice choice) {
        choice.anyOf().forEach(term -> check(fdt, term.field()));
        checkElements(fdt, choice.elements());
      } else if (element instanceof Element.Compressed) {
        checkWholeRecord();
      }
    }
  }
}
