package io.adamesh.saf.kernel.internal.rules.tss;

import io.adamesh.api.security.Access;
import io.adamesh.saf.kernel.internal.rules.Repository;
import io.adamesh.saf.kernel.internal.rules.Ruling;
import io.adamesh.saf.kernel.internal.rules.Ruling.Outcome;
import io.adamesh.saf.kernel.internal.rules.text.Place;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides as Top Secret does. */
final class TssRepository implements Repository {
  private final SecurityFile file;
  private final Map<String, TypeIndex> types = new HashMap<>();

  private record Held(Acid holder, Permit permit) {}

  TssRepository(SecurityFile file) {
    this.file = file;
    file.types.forEach((name, type) -> types.put(name, new TypeIndex(type)));
  }

  @Override
  public Standing standingOf(String user) {
    Acid acid = userNamed(user);
    return acid == null
        ? Standing.UNKNOWN
        : acid.suspendedAt == null ? Standing.KNOWN : Standing.REVOKED;
  }

  @Override
  public Ruling decide(String id, String resourceClass, String resource, Access access) {
    Acid user = userNamed(id);
    TypeIndex index = indexOf(resourceClass);
    Optional<String> prefix = index == null ? Optional.empty() : index.ownedPrefixOf(resource, id);
    boolean covered = prefix.isPresent();
    if (user != null && user.suspendedAt != null) {
      return new Ruling(
          Outcome.DENIED, covered, user.suspendedAt.toString(), "ACID " + id + " is suspended");
    }
    if (index == null || (!covered && !index.type.attributes.contains("DEFPROT"))) {
      return new Ruling(
          Outcome.UNPROTECTED, false, "", "nobody owns the resource in class " + resourceClass);
    }
    List<Acid> records = recordsOf(user);
    Mode mode =
        records.stream()
            .map(record -> record.mode)
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(file.mode);
    int wanted = index.type.bitsOf(access == Access.EXECUTE ? "READ" : access.name());
    Optional<Held> held =
        user == null && mode == Mode.FAIL
            ? Optional.empty()
            : search(index, records, index.permitsFor(resource, id), wanted);
    String place =
        held.map(found -> found.permit().place())
            .or(() -> prefix.map(index.type.ownedAt::get))
            .map(Place::toString)
            .orElse("");
    String reason =
        held.map(
                found ->
                    found.holder().name
                        + " has "
                        + index.type.name
                        + "("
                        + found.permit().resource().strip()
                        + ") with "
                        + found.permit().words())
            .orElse(
                prefix
                        .map(owned -> index.type.name + "(" + owned.strip() + ") is owned")
                        .orElse("the class has DEFPROT")
                    + ", and no permit applies");
    Set<String> actions = held.map(found -> found.permit().actions()).orElse(Set.of());
    if (held.isPresent() && held.get().permit().allows(wanted)) {
      return new Ruling(
          actions.contains("AUDIT") ? Outcome.WARNED : Outcome.GRANTED, covered, place, reason);
    }
    if (user != null && user.uncheckedAt != null) {
      return new Ruling(
          Outcome.WARNED,
          covered,
          user.uncheckedAt.toString(),
          reason + ", but " + id + " has NORESCHK");
    }
    if (mode == Mode.FAIL || mode == Mode.IMPLEMENT || actions.contains("FAIL")) {
      return new Ruling(Outcome.DENIED, covered, place, reason);
    }
    return new Ruling(
        mode == Mode.WARN ? Outcome.WARNED : Outcome.GRANTED,
        covered,
        place,
        reason + ", but the mode is " + mode);
  }

  /** The user, the profiles in their order, and ALL. */
  private List<Acid> recordsOf(@Nullable Acid user) {
    Stream<Acid> own =
        user == null
            ? Stream.of()
            : Stream.concat(
                Stream.of(user), user.profiles.stream().filter(profile -> !profile.deleted));
    return Stream.concat(own, Stream.of(file.all)).toList();
  }

  private Optional<Held> search(
      TypeIndex index, List<Acid> records, List<Map<Acid, List<Permit>>> matches, int wanted) {
    boolean mergeAll = file.mergeAll || index.type.attributes.contains("ALLMERGE");
    boolean merge =
        file.mergeProfiles
            || index.type.attributes.contains("MERGE")
            || index.type.attributes.contains("ALLMERGE");
    List<Held> pool = new ArrayList<>();
    for (Acid record : records) {
      if (!pool.isEmpty() && !(merge && (mergeAll || !record.equals(file.all)))) {
        break;
      }
      for (Map<Acid, List<Permit>> holders : matches) {
        holders.getOrDefault(record, List.of()).stream()
            .filter(permit -> permit.bearsOn(wanted))
            .forEach(permit -> pool.add(new Held(record, permit)));
      }
    }
    return pool.stream()
        .max(
            Comparator.<Held>comparingInt(held -> held.permit().length())
                .thenComparing(held -> held.permit().forbids())
                .thenComparing(held -> held.permit().allows(wanted)));
  }

  /** Top Secret keeps installation data with users, and not with resources. */
  @Override
  public Optional<String> installationData(String resourceClass, String resource) {
    return Optional.empty();
  }

  @Override
  public Optional<String> whyInactive(String resourceClass) {
    if (indexOf(resourceClass) == null) {
      return Optional.of(
          "class "
              + resourceClass
              + " is not active; it needs TSS ADDTO(RDT) RESCLASS("
              + resourceClass
              + ")");
    }
    return file.mode == Mode.DORMANT
        ? Optional.of("MODE(DORMANT) at " + file.modePlace + " allows whatever is owned")
        : Optional.empty();
  }

  @Override
  public int userCount() {
    return (int) file.acids.values().stream().filter(acid -> acid.kind == Acid.Kind.USER).count();
  }

  @Override
  public int profileCount() {
    return types.values().stream().mapToInt(index -> index.type.owners.size()).sum();
  }

  private @Nullable TypeIndex indexOf(String resourceClass) {
    return types.get(resourceClass.equals("FACILITY") ? "IBMFAC" : resourceClass);
  }

  private @Nullable Acid userNamed(String name) {
    Acid acid = file.acids.get(name);
    return acid != null && acid.kind == Acid.Kind.USER ? acid : null;
  }
}
