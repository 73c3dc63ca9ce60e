package io.adamesh.deck;

import io.adamesh.deck.internal.Findings;
import io.adamesh.deck.internal.Values;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiPredicate;

/** The parameters of FASTPATH for a file, or for all files of a database. */
public final class FastpathParameters {
  static final ParameterTable TABLE = new ParameterTable("FASTPATH");

  private static final List<String> READS = List.of("L1", "L2", "L3", "L9", "S1", "S2");
  private static final int SECONDS_A_DAY = 86_400;

  public static final Parameter<Boolean> DIRECT =
      TABLE
          .effective("DIRECT", Words.yesNo())
          .byDefault(true)
          .help("Whether repeated reads are answered from the buffer.");
  public static final Parameter<Boolean> READAHEAD =
      TABLE
          .effective("READAHEAD", Words.yesNo())
          .byDefault(true)
          .help("Whether sequences are read with multifetch.");
  public static final Parameter<Boolean> SECURE =
      TABLE
          .effective("SECURE", Words.securitySwitch())
          .byDefault(false)
          .help("Whether a reply that passed a security check is kept, for that identity alone.");
  public static final Parameter<Integer> MAXAGE =
      TABLE
          .effective("MAXAGE", Numbers.exact(1, SECONDS_A_DAY))
          .help("Seconds for which a reply may be kept. A real server's files need it.");
  public static final Parameter<List<String>> COMMANDS =
      TABLE
          .effective("COMMANDS", commands())
          .byDefault(READS)
          .help("The commands that are optimised.");
  public static final Parameter<Integer> RBLIMIT =
      TABLE
          .effective("RBLIMIT", FastpathBuffer.recordLimit())
          .help("For this file, in place of the RBLIMIT of FASTPATH BUFFER.");
  public static final Parameter<Integer> SETIDLIMIT =
      TABLE
          .effective("SETIDLIMIT", FastpathBuffer.queryLimit())
          .help("For this file, in place of the SETIDLIMIT of FASTPATH BUFFER.");
  public static final Parameter<String> STATUS =
      TABLE
          .effective("STATUS", Words.oneOf("ON", "OFF"))
          .byDefault("ON")
          .help("OFF leaves the file alone until AFP START.");
  public static final Parameter<LocalTime> START =
      TABLE
          .effective("START", timeOfDay())
          .help("The node's time of day from which the file is optimised. It needs END.");
  public static final Parameter<LocalTime> END =
      TABLE
          .effective("END", timeOfDay())
          .help("The time of day until which the file is optimised. It needs START.");

  static {
    TABLE
        .inert("SENSITIVITY", Words.oneOf("N", "R", "F", "D"))
        .help("Which changes drop what is kept. Here every one does.");
    TABLE.inert("ENCODINGS", Words.anything()).help("Which encodings are kept. Here all are.");
    TABLE.inert("EXPANDED", Words.yesNo()).help("Whether the file is an expanded one.");
    TABLE.inert("SETLIMIT", Words.anything()).help("The size of one query's share.");
    TABLE.inert("CONCURRENCY", Words.anything()).help("How many may use a query at once.");
    TABLE.inert("PACING", Numbers.exact(0, 100)).help("The pacing rate.");
  }

  private FastpathParameters() {}

  /** The statements for files, by the file that each is for. */
  public static Map<FileName, Statement> in(Deck deck) {
    Map<FileName, Statement> files = new LinkedHashMap<>();
    deck.all(TABLE).forEach(each -> files.put(FileName.parse(each.name()), each));
    return files;
  }

  static void check(Deck deck, BiPredicate<Statement, Parameter<?>> attempted, Findings findings) {
    Duplicates.check(deck.all(TABLE), "", findings);
    Duplicates.check(deck.all(FastpathBuffer.TABLE), "", findings);
    in(deck)
        .forEach(
            (file, statement) -> {
              boolean real =
                  deck.databases().stream()
                      .anyMatch(
                          each ->
                              each.number() == file.database()
                                  && !DatabaseParameters.isEmbedded(each));
              if (real && !attempted.test(statement, MAXAGE)) {
                findings.warn(
                    statement.head().place(),
                    statement.part()
                        + " has no effect without MAXAGE: a real server's files can change unseen");
              }
              if (attempted.test(statement, START) != attempted.test(statement, END)) {
                findings.fault(
                    statement.head().place(),
                    statement.part() + " needs both START and END, or neither");
              }
            });
  }

  private static ValueType<List<String>> commands() {
    return ValueType.list(
        "a list of " + String.join(", ", READS),
        text -> {
          List<String> names = Values.members(text.toUpperCase(Locale.ROOT));
          if (!READS.containsAll(names)) {
            throw new BadValue("is not a list of " + String.join(", ", READS));
          }
          return names;
        });
  }

  private static ValueType<LocalTime> timeOfDay() {
    return ValueType.textual(
        "a time such as 7:30",
        text -> {
          try {
            return LocalTime.parse(
                Values.single(text), DateTimeFormatter.ofPattern("H:mm", Locale.ROOT));
          } catch (DateTimeParseException e) {
            throw new BadValue("is not a time of day such as 18:30");
          }
        });
  }
}
