package io.adamesh.database.internal.security;

import io.adamesh.database.internal.data.Limits;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.stream.Stream;

/** The displays and the export of ADASCR. They name a password by its number. */
final class ScrReports {
  private static final List<String> TOPICS =
      List.of("PASSWORDS", "PROTECTIONS", "PERMISSIONS", "VALUE_CRITERIA", "OWNERS");

  private final NavigableMap<String, String> rows;
  private final Charset charset;

  ScrReports(NavigableMap<String, String> rows, Charset charset) {
    this.rows = rows;
    this.charset = charset;
  }

  List<String> answer(ScrStatement statement, int databaseId) {
    boolean exports = statement.verb().equals("EXPORT");
    List<String> kinds =
        switch (statement.verb()) {
          case "PPW" -> List.of("PASSWORD", "PERMIT", "VALUE");
          case "PFILES" -> List.of("FILE", "CIPHER");
          case "PFIELDS" -> List.of("FIELD");
          default -> kindsOf(topicOf(statement), exports);
        };
    List<Integer> files =
        statement.has("FILE")
            ? statement.takeNumbers("FILE", 1, Limits.MAX_FILE_NUMBER)
            : List.of();
    statement.end();
    List<String> lines = new ArrayList<>();
    for (String kind : kinds) {
      List<Map.Entry<String, String>> found =
          new ArrayList<>(RuleRows.under(rows, kind).entrySet());
      if (kind.equals("PASSWORD")) {
        found.sort(Comparator.comparingInt(row -> Integer.parseInt(row.getValue())));
      }
      for (Map.Entry<String, String> row : found) {
        int file = fileOf(kind, row.getKey());
        if (files.isEmpty() || files.contains(file)) {
          lines.add(
              exports
                  ? exported(kind, file, row.getKey(), row.getValue())
                  : shown(kind, file, row.getKey(), row.getValue()));
        }
      }
    }
    lines.add(
        0,
        "AMH0631I: DATABASE "
            + databaseId
            + (lines.isEmpty() ? " has no such definitions" : " has these definitions"));
    return lines;
  }

  private static String topicOf(ScrStatement statement) {
    statement.readVerbAs("TOPIC");
    if (statement.has("TOPIC")) {
      return statement.take("TOPIC").toUpperCase(Locale.ROOT);
    }
    return Stream.concat(TOPICS.stream(), Stream.of("ALL"))
        .filter(statement::takeFlag)
        .findFirst()
        .orElse("ALL");
  }

  private static List<String> kindsOf(String topic, boolean exports) {
    return switch (topic) {
      case "PASSWORDS" -> List.of(exports ? "PERMIT" : "PASSWORD");
      case "PROTECTIONS" -> exports ? List.of("FILE", "FIELD") : List.of("FILE", "FIELD", "CIPHER");
      case "PERMISSIONS" -> List.of("PERMIT");
      case "VALUE_CRITERIA" -> List.of("VALUE");
      case "OWNERS" -> List.of("OWNER");
      case "ALL" ->
          TOPICS.stream()
              .flatMap(each -> kindsOf(each, exports).stream())
              .distinct()
              .sorted(Comparator.comparing(kind -> !kind.startsWith("FI")))
              .toList();
      default ->
          throw ScrStatement.fault("The topic is ALL or one of " + String.join(", ", TOPICS));
    };
  }

  private static int fileOf(String kind, String name) {
    return switch (kind) {
      case "FILE", "FIELD", "CIPHER" -> RuleRows.number(name, 1);
      case "PERMIT", "VALUE" -> RuleRows.number(name, 2);
      default -> 0;
    };
  }

  private String shown(String kind, int file, String name, String value) {
    return switch (kind) {
      case "PASSWORD" -> "Password " + value;
      case "FILE" -> "File " + file + ": " + levels(value);
      case "FIELD" -> "File " + file + ", field " + RuleRows.word(name, 2) + ": " + levels(value);
      case "CIPHER" -> "File " + file + " has a cipher code";
      case "PERMIT" ->
          "Password " + RuleRows.number(name, 1) + ", file " + file + ": " + levels(value);
      case "VALUE" ->
          "Password " + RuleRows.number(name, 1) + ", file " + file + ": " + criterion(name, value);
      default -> "User ID " + userOf(name) + ": owner " + value;
    };
  }

  /** What stands for a password is too long to be one, so it cannot be left in by mistake. */
  private String exported(String kind, int file, String name, String value) {
    return switch (kind) {
      case "FILE" -> "PROTECT=" + file + "," + levels(value);
      case "FIELD" -> "PROTECT=" + file + ",FIELD=" + RuleRows.word(name, 2) + "," + levels(value);
      case "PERMIT" ->
          "INSERT=<password-" + RuleRows.number(name, 1) + ">,FILE=" + file + "," + levels(value);
      case "VALUE" ->
          "SECURITY_BY_VALUE=<password-"
              + RuleRows.number(name, 1)
              + ">,FILE="
              + file
              + ","
              + criterion(name, value);
      default -> "OWNER=" + quoted(value) + ",USERID=" + quoted(userOf(name));
    };
  }

  private String criterion(String name, String value) {
    return RuleRows.word(name, 3)
        + "_CRITERION,SEARCH_BUFFER="
        + buffer(RuleRows.word(value, 0))
        + ",VALUE_BUFFER="
        + buffer(RuleRows.word(value, 1));
  }

  private String buffer(String hex) {
    String text = new String(HexFormat.of().parseHex(hex), charset);
    return text.chars().allMatch(c -> c >= ' ' && c <= '~') ? quoted(text) : "X'" + hex + "'";
  }

  private static String levels(String value) {
    Levels levels = Levels.of(value);
    return "ACCESS=" + levels.access() + ",UPDATE=" + levels.update();
  }

  private static String userOf(String name) {
    return name.substring(name.indexOf(' ') + 1);
  }

  private static String quoted(String text) {
    return "'" + text.replace("'", "''") + "'";
  }
}
