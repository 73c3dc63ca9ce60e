package io.adamesh.saf.kernel.internal.rules.racf;

import io.adamesh.saf.kernel.internal.rules.text.Command;
import io.adamesh.saf.kernel.internal.rules.text.Dates;
import io.adamesh.saf.kernel.internal.rules.text.Keywords;
import io.adamesh.saf.kernel.internal.rules.text.Operand;
import io.adamesh.saf.kernel.internal.rules.text.Place;
import io.adamesh.saf.kernel.internal.rules.text.Rejection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The commands for users, groups and their connections. */
final class UserCommands {
  private static final Keywords USER =
      new Keywords(
          "DFLTGRP REVOKE RESUME NOREVOKE NORESUME RESTRICTED NORESTRICTED OPERATIONS NOOPERATIONS WHEN",
          """
          ADDCATEGORY DELCATEGORY ADSP NOADSP AT ONLYAT AUDITOR NOAUDITOR AUTHORITY CICS NOCICS CLAUTH
          NOCLAUTH CSDATA NOCSDATA DATA NODATA DCE NODCE DFP NODFP EIM NOEIM EXPIRED NOEXPIRED GROUP
          GRPACC NOGRPACC KERB NOKERB LANGUAGE NOLANGUAGE LNOTES NOLNOTES MFA NOMFA MODEL NOMODEL NAME
          NDS NONDS NETVIEW NONETVIEW OIDCARD NOOIDCARD OMVS NOOMVS OPERPARM NOOPERPARM OVM NOOVM OWNER
          PASSWORD NOPASSWORD PHRASE NOPHRASE PROXY NOPROXY PWCLEAN PWCONVERT ROAUDIT NOROAUDIT SECLABEL
          NOSECLABEL SECLEVEL NOSECLEVEL SPECIAL NOSPECIAL TSO NOTSO UACC UAUDIT NOUAUDIT WORKATTR
          NOWORKATTR""");
  private static final Keywords CONNECTION =
      new Keywords(
          "GROUP REVOKE RESUME NOREVOKE NORESUME",
          "ADSP NOADSP AT ONLYAT AUDITOR NOAUDITOR AUTHORITY GRPACC NOGRPACC OPERATIONS NOOPERATIONS OWNER SPECIAL NOSPECIAL UACC");

  private final Database database;
  private final Set<String> definedGroups = new HashSet<>();

  UserCommands(Database database) {
    this.database = database;
  }

  void addUser(Command command) {
    Map<String, Operand> keywords = USER.read(command.from(2));
    for (String id : ids(command)) {
      User user = new User(command.place());
      change(user, keywords, command.place());
      if (database.users.containsKey(id) || definedGroups.contains(id)) {
        warn(command, id + " is already defined, and stays as it is");
      } else {
        database.users.put(id, user);
        Optional.ofNullable(keywords.get("DFLTGRP"))
            .ifPresent(group -> setDefaultGroup(user, group.one().id()));
      }
    }
  }

  void alterUser(Command command) {
    Map<String, Operand> keywords = USER.read(command.from(2));
    boolean restricts =
        Stream.of("REVOKE", "RESTRICTED", "NOOPERATIONS", "WHEN").anyMatch(keywords::containsKey);
    forUsers(
        command,
        restricts,
        user -> {
          change(user, keywords, command.place());
          Operand group = keywords.get("DFLTGRP");
          if (group != null && !user.connections.containsKey(group.one().id())) {
            warn(
                command,
                "the user is not connected to "
                    + group.one().id()
                    + ", so the default group stays");
          } else if (group != null) {
            user.defaultGroup = group.one().id();
          }
        });
  }

  void deleteUser(Command command) {
    USER.read(command.from(2));
    for (String id : ids(command)) {
      if (database.users.remove(id) == null) {
        warn(command, "user " + id + " is not defined");
      }
    }
  }

  void addGroup(Command command) {
    for (String id : ids(command)) {
      if (database.users.containsKey(id) || !definedGroups.add(id)) {
        warn(command, id + " is already defined, and stays as it is");
      } else {
        database.groups.add(id);
      }
    }
  }

  void deleteGroup(Command command) {
    for (String id : ids(command)) {
      if (database.users.values().stream().anyMatch(user -> user.connections.containsKey(id))) {
        warn(command, "group " + id + " still has users, and stays");
      } else if (database.groups.remove(id)) {
        definedGroups.remove(id);
      } else {
        warn(command, "group " + id + " is not defined");
      }
    }
  }

  void connect(Command command) {
    Map<String, Operand> keywords = CONNECTION.read(command.from(2));
    String group = groupOf(keywords);
    Optional<Boolean> revoked = revocation(keywords, command.place());
    // A group's entry may lower what UACC gives, so even a plain connection can restrict.
    forUsers(
        command,
        true,
        user -> {
          database.groups.add(group);
          user.connections.put(
              group, revoked.map(is -> !is).orElse(user.connections.getOrDefault(group, true)));
        });
  }

  void remove(Command command) {
    String group = groupOf(CONNECTION.read(command.from(2)));
    forUsers(
        command,
        false,
        user -> {
          if (user.defaultGroup.equals(group)) {
            warn(
                command,
                "a user cannot be removed from the default group, and keeps the access of "
                    + group);
          } else if (user.connections.remove(group) == null) {
            warn(command, "the user is not connected to " + group);
          }
        });
  }

  private void forUsers(Command command, boolean restricts, Consumer<User> action) {
    for (String id : ids(command)) {
      User user = database.users.get(id);
      if (user == null) {
        database.failed(
            command.place(),
            "user " + id + " is not defined before this command",
            () -> restricts && database.users.containsKey(id));
      } else {
        action.accept(user);
      }
    }
  }

  private void change(User user, Map<String, Operand> keywords, Place place) {
    Operand when = keywords.get("WHEN");
    if (when != null
        && !when.some().stream()
            .flatMap(limit -> limit.some().stream())
            .allMatch(value -> value.is("ANYDAY") || value.is("ANYTIME"))) {
      throw Rejection.fault("WHEN limits the days or times of a logon, which cannot be enforced");
    }
    revocation(keywords, place).ifPresent(revoked -> user.revokedAt = revoked ? place : null);
    user.restricted =
        keywords.containsKey("RESTRICTED")
            || (user.restricted && !keywords.containsKey("NORESTRICTED"));
    user.operations =
        !keywords.containsKey("NOOPERATIONS")
            && (user.operations || keywords.containsKey("OPERATIONS"));
  }

  /**
   * Whether the operands revoke or resume. Rules do not change with time, so the stricter state
   * holds.
   */
  private Optional<Boolean> revocation(Map<String, Operand> keywords, Place place) {
    Operand revoke = keywords.get("REVOKE");
    Operand resume = keywords.get("RESUME");
    boolean resumed = resume != null && (!resume.bracketed() || Dates.hasCome(resume));
    if (resume != null && !resumed) {
      database.findings.warn(
          place, "RESUME counts only when the rules are read on or after its date");
    }
    if (revoke == null) {
      return resumed ? Optional.of(false) : Optional.empty();
    }
    if (revoke.bracketed() && !Dates.hasCome(revoke)) {
      database.findings.warn(place, "REVOKE counts at once, not from its date");
    }
    boolean over =
        resumed
            && resume != null
            && resume.bracketed()
            && revoke.bracketed()
            && Dates.of(resume).isAfter(Dates.of(revoke));
    return Optional.of(!over);
  }

  private void setDefaultGroup(User user, String group) {
    user.defaultGroup = group;
    user.connections.put(group, true);
    database.groups.add(group);
  }

  private void warn(Command command, String cause) {
    database.findings.warn(command.place(), cause);
  }

  private static String groupOf(Map<String, Operand> keywords) {
    Operand group = keywords.get("GROUP");
    if (group == null) {
      throw Rejection.fault("the command lacks GROUP(name)");
    }
    return group.one().id();
  }

  private static List<String> ids(Command command) {
    Operand first = command.at(1, "a name");
    return first.items().stream().map(Operand::id).toList();
  }
}
