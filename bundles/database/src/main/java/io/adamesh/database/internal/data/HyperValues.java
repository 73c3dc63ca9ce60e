package io.adamesh.database.internal.data;

import io.adamesh.api.Text;
import io.adamesh.api.exits.HyperdescriptorExit;
import io.adamesh.api.exits.HyperdescriptorExit.Value;
import io.adamesh.fields.Encoding;
import io.adamesh.fields.FieldsException;
import io.adamesh.fields.fdt.Field;
import io.adamesh.fields.fdt.Hyper;
import io.adamesh.fields.fdt.Option;
import io.adamesh.fields.search.HyperExit;
import io.adamesh.fields.value.FieldRecord;
import io.adamesh.fields.value.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Asks the exits for the values of a file's hyperdescriptors, and checks what they answer. */
final class HyperValues implements HyperExit {
  private final int file;
  private final Encoding encoding;
  private final Exits exits;

  HyperValues(int file, Encoding encoding, Exits exits) {
    this.file = file;
    this.encoding = encoding;
    this.exits = exits;
  }

  /** Whether an exit would be given the same for both records. */
  static boolean haveSameParents(Hyper descriptor, FieldRecord one, FieldRecord other) {
    for (Field parent : descriptor.parents()) {
      if (one.occurrences(parent) != other.occurrences(parent)) {
        return false;
      }
      for (int occurrence = one.occurrences(parent); occurrence > 0; occurrence--) {
        if (!Arrays.deepEquals(
            one.values(parent, occurrence).toArray(), other.values(parent, occurrence).toArray())) {
          return false;
        }
      }
    }
    return true;
  }

  @Override
  public List<List<byte[]>> values(Hyper descriptor, FieldRecord record) {
    HyperdescriptorExit exit = exits.find(descriptor.exit());
    if (exit == null) {
      throw fault(Refusal.EXIT_MISSING, descriptor, "is not there");
    }
    Map<String, List<Value>> parents = new LinkedHashMap<>();
    descriptor.parents().forEach(parent -> parents.put(parent.name(), valuesOf(parent, record)));
    try {
      return canonical(descriptor, exit.values(file, descriptor.name(), parents));
    } catch (FieldsException e) {
      throw fault(Refusal.EXIT_FAILED, descriptor, "gave a bad value: " + e.reason());
    } catch (Exception | Error e) {
      // Whatever a user's code throws, even for a missing class, must end only this call.
      throw fault(Refusal.EXIT_FAILED, descriptor, "failed: " + Text.causeOf(e));
    }
  }

  private List<Value> valuesOf(Field parent, FieldRecord record) {
    List<Value> values = new ArrayList<>();
    for (int occurrence = 1; occurrence <= record.occurrences(parent); occurrence++) {
      List<byte[]> own =
          parent.has(Option.MU) || record.isNull(parent)
              ? record.values(parent, occurrence)
              : List.of(record.get(parent, occurrence, 1));
      int told = parent.has(Option.PE) ? occurrence : 0;
      own.forEach(value -> values.add(new Value(Values.toText(parent, value, encoding), told)));
    }
    return values;
  }

  private List<List<byte[]>> canonical(Hyper descriptor, List<Value> values) {
    require(values.size() <= FieldRecord.MAX_INDEX, "there are too many");
    Field shape =
        new Field(
            descriptor.name(),
            /* level= */ 1,
            descriptor.length(),
            descriptor.format(),
            Set.of(),
            /* mask= */ null,
            /* system= */ null,
            /* periodicGroup= */ null);
    List<List<byte[]>> occurrences = new ArrayList<>();
    for (Value value : values) {
      int occurrence = descriptor.has(Option.PE) ? value.occurrence() : 1;
      require(
          occurrence >= 1 && occurrence <= FieldRecord.MAX_INDEX,
          "there is no occurrence " + occurrence);
      while (occurrences.size() < occurrence) {
        occurrences.add(new ArrayList<>());
      }
      List<byte[]> own = occurrences.get(occurrence - 1);
      require(own.isEmpty() || descriptor.has(Option.MU), "a second one needs option MU");
      own.add(Values.parse(shape, value.text(), encoding));
    }
    return occurrences;
  }

  private static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw Refusal.EXIT_FAILED.because(otherwise);
    }
  }

  private FieldsException fault(Refusal refusal, Hyper descriptor, String what) {
    return refusal.because(
        "exit %d of hyperdescriptor %s in file %d %s"
            .formatted(descriptor.exit(), descriptor.name(), file, what));
  }
}
