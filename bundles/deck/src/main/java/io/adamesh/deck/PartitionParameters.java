package io.adamesh.deck;

import io.adamesh.deck.internal.Values;

/** The parameters of PARTITION. */
public final class PartitionParameters {
  static final ParameterTable TABLE = new ParameterTable("PARTITION");

  private static final int MOST_PARTITIONS = 255;

  public static final Parameter<Integer> ID =
      TABLE
          .effective("ID", Numbers.exact(1, MOST_PARTITIONS))
          .help("Required. The number that the ISNs of the partition's records carry.");

  public static final Parameter<FileName> TO =
      TABLE
          .effective("TO", ValueType.textual("dbid.file", PartitionParameters::parseFile))
          .help("Required. The file that has the partition's records.");

  public static final Parameter<String> FIELD =
      TABLE
          .effective(
              "FIELD",
              ValueType.textual("a short name, such as AA", PartitionParameters::parseField))
          .help(
              "Required on the first partition: the field whose value decides where a record is.");

  public static final Parameter<PartitionLimit> HIGH =
      TABLE
          .effective(
              "HIGH",
              ValueType.textual(
                  "a number, text, or stored bytes as X'C1C2'", PartitionLimit::parse))
          .help(
              "The highest value in the partition. Required on all but the last, which has none.");

  public static final Parameter<String> ACCESS =
      TABLE
          .effective("ACCESS", Words.oneOf("FULL", "READ", "NONE", "ONLY"))
          .byDefault("FULL")
          .help(
              "READ bars changes and holds. NONE hides the partition. ONLY hides every partition that does not say ONLY.");

  public static final Parameter<Boolean> CRITICAL =
      TABLE
          .effective("CRITICAL", Words.securitySwitch())
          .byDefault(true)
          .help(
              "With Y, reads and searches fail while the partition is absent. With N they skip it.");

  public static final Parameter<Integer> MAXPARTS =
      TABLE
          .effective("MAXPARTS", Numbers.exact(1, MOST_PARTITIONS))
          .byDefault(MOST_PARTITIONS)
          .help(
              "On the first partition: the highest ID, which sets how many bits of an ISN it takes.");

  private PartitionParameters() {}

  static FileName parseFile(String text) {
    FileName name = FileName.parse(text);
    if (name.isWholeDatabase()) {
      throw new BadValue("is not of the form dbid.file, such as 12.11");
    }
    return name;
  }

  private static String parseField(String text) {
    String name = Values.name(text);
    if (!name.matches("[A-Za-z][A-Za-z0-9]")) {
      throw new BadValue("is not the short name of a field, such as AA");
    }
    return name;
  }
}
