package io.adamesh.fields.fdt;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * How a new FDT differs from a stored one. Without conflicts, the stored records read as they are,
 * and only the added descriptors need their indexes built.
 *
 * @param addedFields new fields, groups, subfields and superfields
 * @param addedDescriptors new descriptors, and old fields that became descriptors
 * @param addedConstraints new constraints, which the stored records have yet to be checked against
 * @param conflicts a sentence for each difference that is not an addition
 */
public record FdtChange(
    List<Definition> addedFields,
    List<Definition> addedDescriptors,
    List<Constraint> addedConstraints,
    List<String> conflicts) {
  private static final Set<Option> INDEX_OPTIONS =
      Set.of(Option.DE, Option.UQ, Option.XI, Option.TR);

  public FdtChange {
    addedFields = List.copyOf(addedFields);
    addedDescriptors = List.copyOf(addedDescriptors);
    addedConstraints = List.copyOf(addedConstraints);
    conflicts = List.copyOf(conflicts);
  }

  /** Tells whether both FDTs define the same. */
  public boolean isNone() {
    return addedFields.isEmpty()
        && addedDescriptors.isEmpty()
        && addedConstraints.isEmpty()
        && conflicts.isEmpty();
  }

  /** Tells whether the new FDT can be applied: it is the same, or only adds. */
  public boolean isCompatible() {
    return conflicts.isEmpty();
  }

  static FdtChange between(Fdt stored, Fdt next) {
    List<Definition> fields = new ArrayList<>();
    List<Definition> descriptors = new ArrayList<>();
    List<String> conflicts = new ArrayList<>();
    Map<String, String> oldGroups = groupsOf(stored);
    Map<String, String> newGroups = groupsOf(next);
    for (Definition old : stored.definitions()) {
      Definition now = next.find(old.name());
      if (now == null) {
        conflicts.add(old.name() + " was removed (it was " + old.toText() + ")");
      } else if (gainsOnlyAnIndex(old, now)) {
        descriptors.add(now);
      } else if (!old.toText().equals(now.toText())) {
        conflicts.add(old.name() + " changed from " + old.toText() + " to " + now.toText());
      } else if (!Objects.equals(oldGroups.get(old.name()), newGroups.get(old.name()))) {
        conflicts.add(old.name() + " moved to another group");
      }
    }
    for (Definition now : next.definitions()) {
      if (stored.find(now.name()) != null) {
        continue;
      }
      if (now.has(Option.NN)) {
        conflicts.add(now.toText() + " was added, which the stored records may not satisfy");
      }
      if (now.isDescriptor()) {
        descriptors.add(now);
      }
      if (now instanceof Field || (now instanceof Composite && !now.isDescriptor())) {
        fields.add(now);
      }
    }
    findMove(stored, next).ifPresent(conflicts::add);
    List<Constraint> constraints =
        next.constraints().stream().filter(each -> stored.find(each.name()) == null).toList();
    return new FdtChange(fields, descriptors, constraints, conflicts);
  }

  private static boolean gainsOnlyAnIndex(Definition old, Definition now) {
    if (old.isDescriptor() || !now.isDescriptor() || !(now instanceof Field field)) {
      return false;
    }
    Set<Option> rest = new HashSet<>(field.options());
    rest.removeIf(option -> INDEX_OPTIONS.contains(option) && !old.has(option));
    return old.equals(
        new Field(
            field.name(),
            field.level(),
            field.length(),
            field.formatOrNull(),
            rest,
            field.mask(),
            field.system(),
            field.periodicGroup()));
  }

  /** The name of the innermost group around each field that is in one. */
  private static Map<String, String> groupsOf(Fdt fdt) {
    Map<String, String> groups = new HashMap<>();
    Map<Integer, String> latestOfLevel = new HashMap<>();
    for (Field field : fdt.fields()) {
      latestOfLevel.put(field.level(), field.name());
      String group = latestOfLevel.get(field.level() - 1);
      if (group != null) {
        groups.put(field.name(), group);
      }
    }
    return groups;
  }

  /**
   * Groups and series in format buffers follow the order of the fields, so programs would notice a
   * move.
   */
  private static Optional<String> findMove(Fdt stored, Fdt next) {
    List<String> before = namesAlsoIn(stored, next);
    List<String> after = namesAlsoIn(next, stored);
    return IntStream.range(0, before.size())
        .filter(i -> !before.get(i).equals(after.get(i)))
        .mapToObj(i -> after.get(i) + " moved before " + before.get(i))
        .findFirst();
  }

  private static List<String> namesAlsoIn(Fdt fdt, Fdt other) {
    return fdt.fields().stream()
        .map(Field::name)
        .filter(name -> other.find(name) instanceof Field)
        .toList();
  }
}
