package io.adamesh.saf.kernel.internal.rules.racf;

import io.adamesh.api.security.Access;
import io.adamesh.saf.kernel.internal.rules.Repository;
import io.adamesh.saf.kernel.internal.rules.Ruling;
import io.adamesh.saf.kernel.internal.rules.Ruling.Outcome;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Decides as RACF does. */
final class RacfRepository implements Repository {
  private final Map<String, User> users;
  private final Map<String, ClassIndex> classes = new HashMap<>();
  private final Map<String, Profile> variables;
  private final boolean allGroups;
  private final int profileCount;

  /** Stands for each class that no command names. */
  private final boolean othersActive;

  /** The entry that counts for a user, and what to call it. */
  private record Basis(Grant grant, String words) {}

  RacfRepository(Database database) {
    users = database.users;
    allGroups = Boolean.TRUE.equals(database.allGroups);
    variables = database.resourceClass("RACFVARS").profiles;
    othersActive = database.resourceClass("").active;
    List.copyOf(database.classes.values())
        .forEach(each -> database.resourceClass(each.memberClass));
    database.classes.forEach((name, each) -> classes.put(name, new ClassIndex(each, database)));
    profileCount = database.classes.values().stream().mapToInt(each -> each.profiles.size()).sum();
  }

  @Override
  public Standing standingOf(String user) {
    User known = users.get(user);
    return known == null
        ? Standing.UNKNOWN
        : known.revokedAt == null ? Standing.KNOWN : Standing.REVOKED;
  }

  @Override
  public Ruling decide(String id, String resourceClass, String resource, Access access) {
    User user = users.get(id);
    Optional<Profile> profile = profileFor(resourceClass, resource, id);
    if (user != null && user.revokedAt != null) {
      return new Ruling(
          Outcome.DENIED,
          profile.isPresent(),
          user.revokedAt.toString(),
          "user " + id + " is revoked");
    }
    Optional<String> inactive = whyInactive(resourceClass);
    ClassIndex index = classes.get(resourceClass);
    if (index == null || inactive.isPresent()) {
      return new Ruling(
          Outcome.UNPROTECTED,
          false,
          "",
          inactive.orElse("class " + resourceClass + " has no profile"));
    }
    if (user == null || !user.restricted) {
      Optional<Grant> entry =
          index
              .globalEntryFor(resource, name -> valuesOf(name, id))
              .filter(grant -> grant.allows(access));
      if (entry.isPresent()) {
        return new Ruling(
            Outcome.GRANTED,
            true,
            entry.get().place().toString(),
            "the global access table gives " + entry.get().level());
      }
    }
    if (profile.isEmpty()) {
      return new Ruling(
          index.options.refusesUndefined ? Outcome.DENIED : Outcome.UNPROTECTED,
          false,
          "",
          "no profile of class " + resourceClass + " applies");
    }
    Basis basis = basisFor(id, user, profile.get(), index.options);
    boolean warns = !basis.grant().allows(access) && profile.get().settings.warning();
    return new Ruling(
        basis.grant().allows(access) ? Outcome.GRANTED : warns ? Outcome.WARNED : Outcome.DENIED,
        true,
        basis.grant().place().toString(),
        "profile "
            + profile.get().name
            + " gives "
            + basis.grant().level()
            + " "
            + basis.words()
            + (warns ? ", but is in WARNING mode" : ""));
  }

  private Basis basisFor(String id, @Nullable User user, Profile profile, ResourceClass options) {
    Basis universal = new Basis(profile.settings.universal(), "by its UACC");
    if (user == null) {
      return universal;
    }
    Grant own = profile.accessList.get(id);
    if (own != null) {
      return new Basis(own, "by the PERMIT for user " + id);
    }
    Basis best = null;
    for (String group : user.groups(allGroups)) {
      Grant grant = profile.accessList.get(group);
      if (grant != null && (best == null || !best.grant().allows(grant.level()))) {
        best = new Basis(grant, "by the PERMIT for group " + group);
      }
    }
    if (best != null) {
      return best;
    }
    if (user.operations && options.honoursOperations) {
      return new Basis(new Grant(Access.ALTER, user.place), "to a user with OPERATIONS");
    }
    if (user.restricted) {
      return new Basis(
          new Grant(Access.NONE, profile.place),
          "to a RESTRICTED user who is not in its access list");
    }
    Grant everyone = profile.accessList.get("*");
    return everyone == null ? universal : new Basis(everyone, "by the PERMIT for ID(*)");
  }

  @Override
  public Optional<String> installationData(String resourceClass, String resource) {
    return profileFor(resourceClass, resource, "")
        .map(profile -> profile.settings.data())
        .filter(data -> !data.isEmpty());
  }

  @Override
  public Optional<String> whyInactive(String resourceClass) {
    ClassIndex index = classes.get(resourceClass);
    if (index != null) {
      return index.options.whyInactive();
    }
    return othersActive ? Optional.empty() : new ResourceClass(resourceClass).whyInactive();
  }

  @Override
  public int userCount() {
    return users.size();
  }

  @Override
  public int profileCount() {
    return profileCount;
  }

  private Optional<Profile> profileFor(String resourceClass, String resource, String id) {
    return Optional.ofNullable(classes.get(resourceClass))
        .filter(index -> index.options.whyInactive().isEmpty())
        .flatMap(index -> index.profileFor(resource, name -> valuesOf(name, id)));
  }

  private Collection<String> valuesOf(String variable, String id) {
    User user = users.get(id);
    if (user != null && (variable.equals("&RACUID") || variable.equals("&RACGPID"))) {
      return variable.equals("&RACUID") ? List.of(id) : user.groups(false);
    }
    Profile profile = variables.get(variable);
    return profile == null ? List.of() : profile.members.keySet();
  }
}
