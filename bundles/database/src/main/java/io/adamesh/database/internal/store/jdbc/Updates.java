package io.adamesh.database.internal.store.jdbc;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.adamesh.database.internal.store.StoredFile;
import io.adamesh.database.internal.store.WriteSet;
import java.sql.SQLException;

/** The rare writes, in SQL that SQLite and PostgreSQL share. */
final class Updates {
  /** The journal keeps this many of its latest entries. */
  private static final int JOURNAL_ENTRIES = 10_000;

  private Updates() {}

  static void defineFile(Sql sql, StoredFile file) throws SQLException {
    sql.update("DELETE FROM files WHERE number = ?", file.number());
    sql.update(
        "INSERT INTO files VALUES (?, ?, ?, ?, ?, ?)",
        file.number(),
        file.definition(),
        file.definedMicros(),
        file.topIsn(),
        file.ownerLength(),
        file.ciphered() ? 1 : 0);
  }

  static void addNote(Sql sql, WriteSet.Note note) throws SQLException {
    byte[] data = new byte[note.data().remaining()];
    note.data().duplicate().get(data);
    sql.update(
        "INSERT INTO journal SELECT COALESCE(MAX(id), 0) + 1, ?, ?, ?, ? FROM journal",
        note.micros(),
        note.command(),
        note.name().getBytes(ISO_8859_1),
        data);
    sql.update(
        "DELETE FROM journal WHERE id <= (SELECT MAX(id) FROM journal) - ?", JOURNAL_ENTRIES);
  }
}
