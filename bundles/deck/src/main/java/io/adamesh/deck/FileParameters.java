package io.adamesh.deck;

import java.nio.file.Path;

/** The parameters of FILE. */
public final class FileParameters {
  static final ParameterTable TABLE = new ParameterTable("FILE");

  public static final Parameter<Path> FDT =
      TABLE
          .effective("FDT", Words.existingFile())
          .help("Required. The file that defines the fields.");

  public static final Parameter<Path> LOAD =
      TABLE
          .effective("LOAD", Words.path())
          .help("Records in CSV or JSON Lines, read once, when the file is created.");

  public static final Parameter<Boolean> REUSE =
      TABLE
          .effective("REUSE", Words.yesNo())
          .byDefault(false)
          .help("Whether the ISNs of deleted records are given out again.");

  public static final Parameter<Boolean> CIPHER =
      TABLE
          .effective("CIPHER", Words.securitySwitch())
          .byDefault(false)
          .help("Whether records are ciphered.");

  public static final Parameter<Integer> OWNERLEN =
      TABLE
          .effective("OWNERLEN", Numbers.exact(0, 8))
          .byDefault(0)
          .help("The length of the owner IDs of a multiclient file; 0 for an ordinary file.");

  private FileParameters() {}
}
