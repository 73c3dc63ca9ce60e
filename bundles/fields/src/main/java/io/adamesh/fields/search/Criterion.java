package io.adamesh.fields.search;

import io.adamesh.fields.FieldsException;
import io.adamesh.fields.internal.Comparison;
import io.adamesh.fields.internal.Fault;
import org.jspecify.annotations.Nullable;

/**
 * One term of a search buffer, before it has its value.
 *
 * @param connector the letter that joins it to the one before, or a blank for the first
 * @param operand null if it names a saved list
 * @param comparison null if none is written
 * @param offset where it starts in the search buffer
 */
record Criterion(
    char connector,
    SearchBuffer.@Nullable Operand operand,
    @Nullable Comparison comparison,
    int commandId,
    int offset) {
  FieldsException fault(Fault fault, String reason) {
    return fault
        .because(reason)
        .in(operand == null ? "" : operand.field().name())
        .at(FieldsException.Buffer.SEARCH, offset);
  }
}
