package io.adamesh.saf.kernel.internal.rules.tss;

import io.adamesh.saf.kernel.internal.rules.match.MaskIndex;
import io.adamesh.saf.kernel.internal.rules.match.Wildcard;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Finds the owned prefixes and the permits that match a resource in one class. */
final class TypeIndex {
  final ResourceType type;
  private final MaskIndex<String> owned;
  private final MaskIndex<Map<Acid, List<Permit>>> permits;

  TypeIndex(ResourceType type) {
    this.type = type;
    Map<String, String> prefixes = new HashMap<>();
    Map<String, Map<Acid, List<Permit>>> byMask = new HashMap<>();
    boolean exact = type.attributes.contains("NONGENERIC");
    type.permits.forEach(
        (resource, holders) ->
            holders.forEach(
                (holder, held) -> heldBy(holder, maskOf(resource, exact), byMask).addAll(held)));
    type.owners.forEach(
        (prefix, owner) -> {
          prefixes.put(maskOf(prefix, false), prefix);
          if (owner.kind == Acid.Kind.USER
              || (owner.kind == Acid.Kind.PROFILE && !owner.name.equals("ALL"))) {
            heldBy(owner, maskOf(prefix, false), byMask)
                .add(
                    new Permit(
                        Objects.requireNonNull(type.ownedAt.get(prefix)),
                        prefix,
                        ResourceType.ALL,
                        Set.of(),
                        "all access, as its owner"));
          }
        });
    type.permits.clear();
    owned = new MaskIndex<>(prefixes);
    permits = new MaskIndex<>(byMask);
  }

  /** The most specific owned prefix. */
  Optional<String> ownedPrefixOf(String resource, String user) {
    return owned.find(resource, variable -> List.of(user)).stream().findFirst();
  }

  List<Map<Acid, List<Permit>>> permitsFor(String resource, String user) {
    return permits.find(resource, variable -> List.of(user));
  }

  private static List<Permit> heldBy(
      Acid holder, String mask, Map<String, Map<Acid, List<Permit>>> byMask) {
    return byMask
        .computeIfAbsent(mask, unused -> new HashMap<>(2))
        .computeIfAbsent(holder, unused -> new ArrayList<>(1));
  }

  private String maskOf(String resource, boolean exact) {
    if (resource.equals(Permit.EVERYTHING)) {
      return String.valueOf(Wildcard.ANYTHING.code());
    }
    String mask = resource.stripTrailing();
    if (!type.attributes.contains("NOMASK")) {
      mask =
          mask.replace('+', Wildcard.ONE.code())
              .replace('*', Wildcard.UP_TO_EIGHT.code())
              .replace('-', Wildcard.ANYTHING.code())
              .replace("%", Wildcard.variable("ACID"));
    }
    return exact || resource.endsWith(" ") ? mask : mask + Wildcard.LAST_QUALIFIERS.code();
  }
}
