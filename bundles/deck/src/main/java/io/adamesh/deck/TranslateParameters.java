package io.adamesh.deck;

/** The parameters of TRANSLATE. */
public final class TranslateParameters {
  static final ParameterTable TABLE = new ParameterTable("TRANSLATE");

  public static final Parameter<FileName> TO =
      TABLE
          .effective(
              "TO",
              ValueType.textual("dbid.file, or dbid.* to keep the file number", FileName::parse))
          .help("The file or database that the calls go to. Required, unless NOTRANS=Y.");
  public static final Parameter<String> PAGE =
      TABLE
          .effective("PAGE", Words.name(8))
          .help(
              "The rule holds only for jobs whose control names this page in PAGES. Without a page it holds for all that Vista serves.");
  public static final Parameter<Integer> PRIORITY =
      TABLE
          .effective("PRIORITY", Numbers.exact(0, 255))
          .byDefault(0)
          .help("Of several rules for a file, that with the highest counts.");
  public static final Parameter<Boolean> MANDATORY =
      flag("MANDATORY", false, "Whether the rule wins over all that are not mandatory.");
  public static final Parameter<Boolean> REDIRECT =
      flag(
          "REDIRECT",
          true,
          "Whether the rules for the file in TO apply next. A chain has at most 16 rules.");
  public static final Parameter<Boolean> NOTRANS =
      flag("NOTRANS", false, "Y, in place of TO, keeps weaker rules from translating the file.");
  public static final Parameter<Integer> LIMIT =
      TABLE
          .effective("LIMIT", Numbers.exact(0, Integer.MAX_VALUE))
          .byDefault(0)
          .help(
              "The most calls that a session may make by the rule between OP and CL; 0 for any number.");

  private TranslateParameters() {}

  private static Parameter<Boolean> flag(String keyword, boolean byDefault, String help) {
    return TABLE.effective(keyword, Words.securitySwitch()).byDefault(byDefault).help(help);
  }
}
