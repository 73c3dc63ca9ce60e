package io.adamesh.saf.kernel.internal.rules.acf2;

import io.adamesh.api.security.Access;
import io.adamesh.saf.kernel.internal.rules.Repository;
import io.adamesh.saf.kernel.internal.rules.Ruling;
import io.adamesh.saf.kernel.internal.rules.Ruling.Outcome;
import io.adamesh.saf.kernel.internal.rules.match.MaskIndex;
import io.adamesh.saf.kernel.internal.rules.text.Place;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Decides as ACF2 does. What no rule allows is refused. */
final class Acf2Repository implements Repository {
  private static final int MAX_NEXT_KEYS = 25;

  private final Map<String, Map<String, RuleSet>> sets;
  private final Map<String, MaskIndex<RuleSet>> keys = new HashMap<>();
  private final Map<String, Logonid> users;
  private final Roles roles;
  private final ClassMap classes;

  /** A rule set, and the part of a name that its key leaves to its entries. */
  private record Found(RuleSet set, String rest) {}

  Acf2Repository(
      Map<String, Map<String, RuleSet>> sets,
      Map<String, Logonid> users,
      Roles roles,
      ClassMap classes) {
    this.sets = sets;
    this.users = users;
    this.roles = roles;
    this.classes = classes;
    sets.forEach(
        (type, ofType) -> {
          Map<String, RuleSet> byMask = new HashMap<>();
          for (RuleSet set : ofType.values()) {
            set.seal();
            byMask.put(Masks.ofKey(set.key), set);
          }
          keys.put(type, new MaskIndex<>(byMask));
        });
  }

  @Override
  public Standing standingOf(String user) {
    Logonid known = users.get(user);
    return known == null
        ? Standing.UNKNOWN
        : known.revokedAt().isEmpty() ? Standing.KNOWN : Standing.REVOKED;
  }

  @Override
  public Ruling decide(String id, String resourceClass, String resource, Access access) {
    String type = classes.typeOf(resourceClass);
    Optional<Found> found = find(type, resource);
    Logonid user = users.get(id);
    if (user == null) {
      return new Ruling(Outcome.DENIED, found.isPresent(), "", "logonid " + id + " is not defined");
    }
    Optional<Place> revoked = user.revokedAt();
    if (revoked.isPresent()) {
      return new Ruling(
          Outcome.DENIED,
          found.isPresent(),
          revoked.get().toString(),
          "logonid " + id + " is suspended, cancelled or expired");
    }
    Ruling ruling =
        found
            .map(first -> byRules(first, id, user, resource, access))
            .orElseGet(
                () ->
                    new Ruling(
                        Outcome.DENIED,
                        false,
                        "",
                        "no rule set of type "
                            + type
                            + " applies, and ACF2 refuses what no rule allows"));
    Place privilege = user.flags().get("NON-CNCL");
    return ruling.outcome() == Outcome.DENIED && privilege != null
        ? new Ruling(
            Outcome.WARNED,
            ruling.covered(),
            privilege.toString(),
            "no rule allows it, but logonid " + id + " has NON-CNCL")
        : ruling;
  }

  private Ruling byRules(Found first, String id, Logonid user, String resource, Access access) {
    RuleSet set = first.set();
    for (int hops = 0; hops <= MAX_NEXT_KEYS; hops++) {
      Entry entry =
          set.entriesFor(
                  set.prefix.isEmpty()
                      ? first.rest()
                      : afterPrefix(set.prefix, resource).orElse(first.rest()))
              .filter(each -> each.serves(access) && isFor(each, id, user))
              .filter(each -> !each.conditional() || each.verdict() == Entry.Verdict.PREVENT)
              .findFirst()
              .orElse(null);
      if (entry == null) {
        return new Ruling(
            Outcome.DENIED, true, set.place.toString(), "no entry of " + set.words() + " matches");
      }
      RuleSet next =
          entry.verdict() == Entry.Verdict.PREVENT
              ? sets.getOrDefault(set.type, Map.of()).get(entry.nextKey())
              : null;
      if (next == null) {
        Outcome outcome =
            switch (entry.verdict()) {
              case ALLOW -> Outcome.GRANTED;
              case LOG -> Outcome.WARNED;
              case PREVENT -> Outcome.DENIED;
            };
        return new Ruling(
            outcome,
            true,
            entry.place().toString(),
            set.words() + " has the entry " + entry.words());
      }
      set = next;
    }
    return new Ruling(
        Outcome.DENIED,
        true,
        first.set().place.toString(),
        "NEXTKEY leads through more than " + MAX_NEXT_KEYS + " rule sets");
  }

  private boolean isFor(Entry entry, String id, Logonid user) {
    return switch (entry.subject()) {
      case "ROLE" -> entry.who().equals("-") || roles.has(id, entry.whoMask());
      case "USER" -> Masks.fits(entry.whoMask(), id);
      default -> Masks.fits(entry.whoMask(), user.uidOr(id));
    };
  }

  private static Optional<String> afterPrefix(String prefix, String resource) {
    String mask = Masks.ofKey(prefix);
    for (int end = 1; end <= resource.length(); end++) {
      if ((end == resource.length() || resource.charAt(end) == '.')
          && MaskIndex.matches(mask, resource.substring(0, end))) {
        return Optional.of(resource.substring(Math.min(end + 1, resource.length())));
      }
    }
    return Optional.empty();
  }

  private Optional<Found> find(String type, String resource) {
    MaskIndex<RuleSet> index = keys.get(type);
    if (index == null) {
      return Optional.empty();
    }
    int period = resource.indexOf('.');
    return index.find(resource).stream()
        .findFirst()
        .map(set -> new Found(set, ""))
        .or(
            () ->
                period < 0
                    ? Optional.empty()
                    : index.find(resource.substring(0, period)).stream()
                        .findFirst()
                        .map(set -> new Found(set, resource.substring(period + 1))));
  }

  @Override
  public Optional<String> installationData(String resourceClass, String resource) {
    return find(classes.typeOf(resourceClass), resource)
        .map(found -> found.set().userData)
        .filter(data -> !data.isEmpty());
  }

  @Override
  public Optional<String> whyInactive(String resourceClass) {
    String type = classes.typeOf(resourceClass);
    return sets.getOrDefault(type, Map.of()).isEmpty()
        ? Optional.of(
            "class " + resourceClass + " maps to type " + type + ", which has no rule set")
        : Optional.empty();
  }

  @Override
  public int userCount() {
    return users.size();
  }

  @Override
  public int profileCount() {
    return sets.values().stream().mapToInt(Map::size).sum();
  }
}
