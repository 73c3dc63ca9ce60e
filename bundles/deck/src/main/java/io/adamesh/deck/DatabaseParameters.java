package io.adamesh.deck;

import io.adamesh.api.call.Architecture;
import io.adamesh.fields.CodePages;
import java.net.URL;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.stream.Stream;

/** The parameters of DATABASE. REMOTEID defaults to the DBID, and NAME to DB and the DBID. */
public final class DatabaseParameters {
  static final ParameterTable TABLE = new ParameterTable("DATABASE");

  public static final Parameter<DatabaseUrl> URL =
      TABLE
          .effective("URL", Addresses.url())
          .help(
              "A real server that has the database; several are tried in order. With a JDBC URL the database is embedded and kept in PostgreSQL, and with no URL in SQLite.");

  public static final Parameter<Integer> REMOTEID =
      TABLE
          .effective("REMOTEID", Numbers.id())
          .effectiveWhere(database -> !isEmbedded(database))
          .help("The DBID that the server knows the database by.");

  public static final Parameter<String> NAME =
      TABLE.effective("NAME", Words.label(16)).help("The database's name.");

  public static final Parameter<Boolean> LOCAL =
      TABLE
          .effective("LOCAL", Words.securitySwitch())
          .byDefault(false)
          .help("Whether only the clients of this node may call it.");

  public static final Parameter<SafMode> SAF =
      TABLE
          .effective("SAF", Words.safMode())
          .byDefault(SafMode.N)
          .help("Whether ADASAF checks its calls. L also traces each check.");

  public static final Parameter<Integer> TT =
      TABLE
          .effective("TT", Numbers.exact(1, 16_777_215))
          .effectiveWhere(DatabaseParameters::isEmbedded)
          .byDefault(300)
          .help("Seconds that a transaction may stay open.");

  public static final Parameter<Integer> TNA =
      TABLE
          .effective("TNA", Numbers.exact(1, 16_777_215))
          .effectiveWhere(DatabaseParameters::isEmbedded)
          .byDefault(900)
          .help("Seconds that a session may be idle.");

  public static final Parameter<String> DTP =
      TABLE
          .effective("DTP", Words.oneOf("NO", "N", "RM"))
          .effectiveWhere(DatabaseParameters::isEmbedded)
          .byDefault("NO")
          .help("RM lets it take part in two-phase commit.");

  public static final Parameter<Charset> ENCODING =
      TABLE
          .effective("ENCODING", Words.storedCharset())
          .byDefault(StandardCharsets.ISO_8859_1)
          .help(
              "The code page of its A fields. An EBCDIC one also applies to control blocks, format buffers and the zones of U fields.");
  public static final Parameter<String> BYTEORDER =
      TABLE
          .effective("BYTEORDER", Words.oneOf("LITTLE", "BIG"))
          .byDefault("LITTLE")
          .help("The byte order of its numbers.");
  public static final Parameter<String> FLOAT =
      TABLE
          .effective("FLOAT", Words.oneOf("IEEE", "IBM"))
          .effectiveWhere(database -> !isEmbedded(database))
          .byDefaultFrom(
              database ->
                  !isEmbedded(database) && isEbcdic(database) && isBigEndian(database)
                      ? "IBM"
                      : "IEEE")
          .help(
              "The format of a real server's G fields. The default is IBM if the server is EBCDIC and big-endian. An embedded database always has IEEE.");
  public static final Parameter<Boolean> UES =
      TABLE
          .effective("UES", Words.yesNo())
          .byDefaultFrom(
              database ->
                  !isEmbedded(database)
                      && Stream.of(ENCODING, BYTEORDER, FLOAT).noneMatch(database::isGiven))
          .help(
              "Whether it converts for itself, so that the node passes every call on untouched. With ENCODING, BYTEORDER or FLOAT the default is N.");
  public static final Parameter<String> SUBSTITUTE =
      TABLE
          .effective("SUBSTITUTE", Words.character())
          .effectiveWhere(database -> !database.get(UES))
          .help("What replaces a character that has no mapping, which otherwise gets response 55.");

  private DatabaseParameters() {}

  /** The architecture that the node converts its calls to; none if it converts for itself. */
  public static Optional<Architecture> architectureOf(Statement database) {
    int floats =
        !isEmbedded(database) && database.get(FLOAT).equals("IBM")
            ? Architecture.IBM_FLOATS
            : Architecture.IEEE;
    return database.get(UES)
        ? Optional.empty()
        : Optional.of(
            new Architecture(
                isBigEndian(database), isEbcdic(database), floats, database.get(ENCODING).name()));
  }

  /**
   * The character set in whose order it sorts text; empty if it takes a client's bytes as they are.
   */
  public static String sortEncodingOf(Statement database) {
    boolean stated = !database.get(UES) || (!isEmbedded(database) && database.isGiven(ENCODING));
    return stated || isEbcdic(database) ? database.get(ENCODING).name() : "";
  }

  private static boolean isEbcdic(Statement database) {
    return CodePages.isEbcdic(database.get(ENCODING));
  }

  private static boolean isBigEndian(Statement database) {
    return database.get(BYTEORDER).equals("BIG");
  }

  /** Whether the node itself answers this database's calls, whichever engine keeps its data. */
  public static boolean isEmbedded(Statement database) {
    return !(database.find(URL).orElse(null) instanceof DatabaseUrl.Adatcp);
  }
}
