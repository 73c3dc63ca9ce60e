package io.adamesh.deck;

import io.adamesh.deck.internal.Place;
import io.adamesh.fields.text.Spelling;
import java.nio.file.Path;
import java.util.Map;

/** Makes the head of each kind of statement, with the defaults that depend on it. */
record Heads(Path directory) {
  Statement.Head adarun(Place place) {
    return plain(AdarunParameters.TABLE, place, "", 0, Map.of());
  }

  Statement.Head node(Place place, String name) {
    return plain(NodeParameters.TABLE, place, name, 0, Map.of());
  }

  Statement.Head group(Place place, String name) {
    return plain(GroupParameters.TABLE, place, name, 0, Map.of());
  }

  Statement.Head driver(Place place, String name, DriverKind kind) {
    Map<Parameter<?>, Object> defaults =
        Map.of(
            DriverParameters.SERVERID,
            kind.defaultPort(),
            DriverParameters.ACCEPTUI,
            kind != DriverKind.TCPI,
            DriverParameters.DRVNAME,
            name);
    return new Statement.Head(
        DriverParameters.TABLE, directory, place, name, 0, kind, null, defaults);
  }

  Statement.Head link(Place place, String name, Statement driver) {
    return new Statement.Head(
        LinkParameters.TABLE, directory, place, name, 0, driver.kind(), driver, Map.of());
  }

  Statement.Head database(Place place, int dbid) {
    Map<Parameter<?>, Object> defaults =
        Map.of(DatabaseParameters.REMOTEID, dbid, DatabaseParameters.NAME, "DB" + dbid);
    return plain(DatabaseParameters.TABLE, place, String.valueOf(dbid), dbid, defaults);
  }

  Statement.Head file(Place place, int dbid, int number) {
    return plain(FileParameters.TABLE, place, dbid + "." + number, number, Map.of());
  }

  /** For a file, or for the buffer. */
  Statement.Head fastpath(Place place, String name) {
    if (Spelling.isSlipOf(name, FastpathBuffer.NAME)) {
      throw new BadValue("is neither; did you mean " + FastpathBuffer.NAME + "?");
    }
    return name.equals(FastpathBuffer.NAME)
        ? plain(FastpathBuffer.TABLE, place, name, 0, Map.of())
        : plain(FastpathParameters.TABLE, place, FileName.parse(name).toString(), 0, Map.of());
  }

  /** The DBID of a FILE statement. */
  static int dbidOf(Statement file) {
    return Integer.parseInt(file.name().substring(0, file.name().indexOf('.')));
  }

  private Statement.Head plain(
      ParameterTable table,
      Place place,
      String name,
      int number,
      Map<Parameter<?>, Object> defaults) {
    return new Statement.Head(table, directory, place, name, number, null, null, defaults);
  }
}
