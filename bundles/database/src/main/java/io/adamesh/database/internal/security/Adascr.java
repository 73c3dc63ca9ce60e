package io.adamesh.database.internal.security;

import static java.util.Objects.requireNonNull;

import io.adamesh.api.Text;
import io.adamesh.database.internal.data.DataFile;
import io.adamesh.database.internal.data.Limits;
import io.adamesh.fields.FieldsException;
import io.adamesh.fields.fdt.Constraint;
import io.adamesh.fields.fdt.Definition;
import io.adamesh.fields.text.Spelling;
import io.adamesh.fields.value.FieldRecord;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Carries out one ADASCR statement. One that is refused has changed nothing. */
public final class Adascr {
  private static final List<String> VERBS =
      List.of(
          "INSERT",
          "CHANGE",
          "DELETE",
          "PROTECT",
          "REMOVE",
          "SECURITY_BY_VALUE",
          "SBYVALUE",
          "OWNER",
          "DISOWN",
          "CIPHER",
          "DISPLAY",
          "EXPORT",
          "PPW",
          "PFILES",
          "PFIELDS");
  private static final int MAX_PROTECTION = 15;
  private static final int MAX_PERMISSION = 14;
  private static final int MAX_FILES_WITH_CRITERIA = 99;

  /** Both buffers of a criterion must fit in an index key. */
  private static final int MAX_CRITERION_BYTES = 1000;

  private final Security security;
  private final Map<Integer, DataFile> files;
  private final ScrStatement statement;
  private final UnaryOperator<String> onChanged;

  /** The definitions as the statement leaves them. */
  private final NavigableMap<String, String> rows;

  private Adascr(
      Security security,
      Collection<DataFile> files,
      ScrStatement statement,
      UnaryOperator<String> onChanged) {
    this.security = security;
    this.files = files.stream().collect(Collectors.toMap(DataFile::number, file -> file));
    this.statement = statement;
    this.onChanged = onChanged;
    this.rows = new TreeMap<>(security.rules().rows);
  }

  /**
   * Returns the lines of the reply.
   *
   * @param onChanged logs a sentence whose subject is the database, and returns the message
   */
  public static List<String> run(
      Security security,
      int databaseId,
      Collection<DataFile> files,
      String text,
      UnaryOperator<String> onChanged) {
    ScrStatement statement = new ScrStatement(text, databaseId);
    // The slow hashes are made on a copy of the rows, outside the store's batch.
    synchronized (security) {
      return new Adascr(security, files, statement, onChanged).run(databaseId);
    }
  }

  private List<String> run(int databaseId) {
    return switch (statement.verb()) {
      case "INSERT" -> store(insert());
      case "CHANGE" -> store(change());
      case "DELETE" -> store(delete());
      case "PROTECT" -> store(protect());
      case "REMOVE" -> store(remove());
      case "SECURITY_BY_VALUE" -> store(setCriteria());
      case "OWNER" -> store(setOwner());
      case "DISOWN" -> store(disown());
      case "CIPHER" -> setCode();
      case "DBID" -> {
        statement.end();
        yield List.of("AMH0631I: DATABASE " + databaseId + " is that of the command");
      }
      case "DISPLAY", "EXPORT", "PPW", "PFILES", "PFIELDS" ->
          new ScrReports(rows, security.encoding.charset()).answer(statement, databaseId);
      default ->
          throw ScrStatement.fault(
              "A statement starts with one of "
                  + String.join(", ", VERBS)
                  + Spelling.hint(statement.verb(), VERBS));
    };
  }

  private List<String> store(String outcome) {
    statement.end();
    Map<String, String> before = security.rules().rows;
    security.change(
        stored -> {
          before.keySet().stream().filter(name -> !rows.containsKey(name)).forEach(stored::remove);
          stored.putAll(rows);
        });
    // A cache must not go on serving what it read under the old rules.
    files.values().forEach(DataFile::announceChange);
    return List.of(onChanged.apply(outcome));
  }

  private String insert() {
    statement.readVerbAs("PW");
    statement.takeFlag("OVERWRITE");
    int next = 1 + security.rules().passwords.values().stream().reduce(0, Math::max);
    String name = statement.has("NUMBER") ? takePassword() : takeHashed("PW");
    rows.putIfAbsent(name, String.valueOf(next));
    int password = numberOf(name);
    List<Integer> numbers = takeFiles();
    setLevels(
        numbers.stream().map(file -> RuleRows.name("PERMIT", password, file)).toList(),
        MAX_PERMISSION);
    return "has set the levels of password " + password + " for the files " + Text.listed(numbers);
  }

  private String change() {
    statement.readVerbAs("PW", "NEWPW");
    String old = takePassword();
    int password = numberOf(old);
    rows.remove(old);
    if (rows.putIfAbsent(takeHashed("NEWPW"), String.valueOf(password)) != null) {
      throw ScrStatement.fault("The new password is defined already");
    }
    return "has changed password " + password;
  }

  private String delete() {
    statement.readVerbAs("PW");
    String name = takePassword();
    int password = numberOf(name);
    if (statement.has("FILE")) {
      List<Integer> numbers = takeFiles();
      for (int file : numbers) {
        rows.remove(RuleRows.name("PERMIT", password, file));
        RuleRows.under(rows, "VALUE", password, file).clear();
      }
      return "has taken the files " + Text.listed(numbers) + " from password " + password;
    }
    rows.remove(name);
    RuleRows.under(rows, "PERMIT", password).clear();
    RuleRows.under(rows, "VALUE", password).clear();
    return "has deleted password " + password;
  }

  private String protect() {
    statement.readVerbAs("FILE");
    List<Integer> numbers = takeFiles();
    List<String> names = new ArrayList<>();
    if (statement.has("FIELD")) {
      DataFile file = only(numbers);
      for (String field : statement.takeAll("FIELD")) {
        String spelt = file.fdt().find(field) == null ? field.toUpperCase(Locale.ROOT) : field;
        Definition found = file.fdt().find(spelt);
        if (found == null || found instanceof Constraint) {
          throw ScrStatement.fault(
              "FIELD has a name that is not in the FDT of file " + file.number());
        }
        names.add(RuleRows.name("FIELD", file.number(), spelt));
      }
    } else {
      numbers.forEach(file -> names.add(RuleRows.name("FILE", file)));
    }
    setLevels(names, MAX_PROTECTION);
    names.forEach(name -> rows.remove(name, Levels.NONE.toRow()));
    return "has set protection levels in the files " + Text.listed(numbers);
  }

  private String remove() {
    statement.readVerbAs("FILE");
    List<Integer> numbers = takeFiles();
    for (int file : numbers) {
      rows.remove(RuleRows.name("FILE", file));
      RuleRows.under(rows, "FIELD", file).clear();
    }
    return "has removed the protection levels of the files " + Text.listed(numbers);
  }

  private String setCriteria() {
    statement.readVerbAs("PW");
    int password = numberOf(takePassword());
    DataFile file = only(takeFiles());
    int number = file.number();
    if (!security.rules().protections.containsKey(number)) {
      throw ScrStatement.fault("File " + number + " is not protected; give PROTECT first");
    }
    if (!rows.containsKey(RuleRows.name("PERMIT", password, number))) {
      throw ScrStatement.fault(
          "The password has no levels for file " + number + "; give INSERT first");
    }
    if (!statement.has("SEARCH_BUFFER")) {
      RuleRows.under(rows, "VALUE", password, number).clear();
    }
    while (statement.has("SEARCH_BUFFER")) {
      String kind = statement.isNext("UPDATE_CRITERION") ? "UPDATE" : "ACCESS";
      if (statement.isNext(kind + "_CRITERION")) {
        statement.takeFlag(kind + "_CRITERION");
      }
      rows.put(RuleRows.name("VALUE", password, number, kind), takeCriterion(file));
    }
    if (RuleRows.under(rows, "VALUE", password).keySet().stream()
            .map(name -> RuleRows.word(name, 2))
            .distinct()
            .count()
        > MAX_FILES_WITH_CRITERIA) {
      throw ScrStatement.fault(
          "A password has criteria for at most " + MAX_FILES_WITH_CRITERIA + " files");
    }
    return "has set the criteria of password " + password + " for file " + number;
  }

  private String takeCriterion(DataFile file) {
    Charset charset = security.encoding.charset();
    byte[] search = ScrStatement.bytesOf("SEARCH_BUFFER", statement.take("SEARCH_BUFFER"), charset);
    byte[] values = ScrStatement.bytesOf("VALUE_BUFFER", statement.take("VALUE_BUFFER"), charset);
    if (search.length + values.length > MAX_CRITERION_BYTES) {
      throw ScrStatement.fault(
          "The buffers of a criterion have at most " + MAX_CRITERION_BYTES + " bytes together");
    }
    String row = ValueCriterion.toRow(search, values);
    try {
      new ValueCriterion(row, security.encoding).compile(file.fdt());
    } catch (FieldsException e) {
      throw ScrStatement.fault("The criterion is refused: " + e.getMessage());
    }
    return row;
  }

  private String setOwner() {
    statement.readVerbAs("ID");
    String owner = ScrStatement.textOf(statement.take("ID"));
    if (!FieldRecord.isOwnerId(owner, FieldRecord.MAX_OWNER_LENGTH)) {
      throw ScrStatement.fault("An owner ID has 1 to 8 characters of ASCII, and no blank");
    }
    List<String> names = takeUsers();
    names.forEach(name -> rows.put(name, owner));
    return "has given " + names.size() + " user IDs to owner " + owner;
  }

  private String disown() {
    statement.readVerbAs("USERID");
    List<String> names = takeUsers();
    if (!rows.keySet().containsAll(names)) {
      throw ScrStatement.fault("USERID names a user ID that has no owner");
    }
    names.forEach(rows::remove);
    return "has taken the owner from " + names.size() + " user IDs";
  }

  private List<String> takeUsers() {
    List<String> users =
        statement.takeAll("USERID").stream()
            .map(user -> ScrStatement.textOf(user).stripTrailing())
            .toList();
    if (!users.stream().allMatch(user -> user.matches("[ -~\\xa0-\\xff]{1,8}"))) {
      throw ScrStatement.fault("A user ID has 1 to 8 printable characters");
    }
    return users.stream().map(user -> RuleRows.name("OWNER", user)).toList();
  }

  private List<String> setCode() {
    statement.readVerbAs("CODE");
    Secret code = Secret.typed("CODE", statement.take("CODE"));
    DataFile file = only(takeFiles());
    statement.end();
    if (file.vault() == null) {
      throw ScrStatement.fault("File " + file.number() + " is not ciphered");
    }
    if (security.hasCode(file.number())) {
      throw ScrStatement.fault(
          "File " + file.number() + " has its cipher code, which cannot be changed");
    }
    security.offerCode(file.number(), code);
    file.announceChange();
    return List.of(onChanged.apply("has set the cipher code of file " + file.number()));
  }

  /** Each keyword has one level for all rows, or one for each. A level that is not given stays. */
  private void setLevels(List<String> names, int highest) {
    List<Integer> access = takeLevels("ACCESS", names.size(), highest);
    List<Integer> update = takeLevels("UPDATE", names.size(), highest);
    if (access.isEmpty() && update.isEmpty()) {
      throw ScrStatement.fault(statement.verb() + " needs ACCESS= or UPDATE=");
    }
    for (int i = 0; i < names.size(); i++) {
      Levels old = Levels.of(rows.get(names.get(i)));
      rows.put(
          names.get(i),
          new Levels(
                  access.isEmpty() ? old.access() : access.get(i),
                  update.isEmpty() ? old.update() : update.get(i))
              .toRow());
    }
  }

  private List<Integer> takeLevels(String keyword, int count, int highest) {
    List<Integer> levels =
        statement.has(keyword) ? statement.takeNumbers(keyword, 0, highest) : List.of();
    if (levels.size() > 1 && levels.size() != count) {
      throw ScrStatement.fault(keyword + " takes one level, or one for each file or field");
    }
    return levels.size() == 1 ? Collections.nCopies(count, levels.get(0)) : levels;
  }

  private List<Integer> takeFiles() {
    List<Integer> numbers = statement.takeNumbers("FILE", 1, Limits.MAX_FILE_NUMBER);
    for (int number : numbers) {
      if (!files.containsKey(number)) {
        throw ScrStatement.fault("File " + number + " has no FILE statement");
      }
    }
    return numbers;
  }

  private DataFile only(List<Integer> numbers) {
    if (numbers.size() > 1) {
      throw ScrStatement.fault("This statement takes one file");
    }
    return requireNonNull(files.get(numbers.get(0)));
  }

  /** The name of the row of a password that is defined. A lost one can be named by its number. */
  private String takePassword() {
    Predicate<Map.Entry<String, String>> isMeant;
    if (statement.has("NUMBER")) {
      String number = statement.take("NUMBER");
      isMeant = row -> row.getValue().equals(number);
    } else {
      String name = takeHashed("PW");
      isMeant = row -> row.getKey().equals(name);
    }
    return RuleRows.under(rows, "PASSWORD").entrySet().stream()
        .filter(isMeant)
        .findFirst()
        .orElseThrow(() -> ScrStatement.fault("The password is not defined"))
        .getKey();
  }

  private String takeHashed(String keyword) {
    Secret password = Secret.typed(keyword, statement.take(keyword));
    String salt = rows.computeIfAbsent("SALT", unused -> Hashes.newSalt());
    return RuleRows.name("PASSWORD", security.hashes.compute(salt, password));
  }

  private int numberOf(String passwordRow) {
    return Integer.parseInt(requireNonNull(rows.get(passwordRow)));
  }
}
