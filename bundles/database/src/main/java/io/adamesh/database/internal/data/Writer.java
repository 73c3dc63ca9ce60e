package io.adamesh.database.internal.data;

import io.adamesh.fields.value.FieldRecord;

/**
 * The call that changes a record, as the constraints need it for the other records that they
 * involve. A hold that cannot be had at once ends the attempt by an exception.
 */
public interface Writer {
  Transaction transaction();

  /** What the call may change of a file that a cascade reaches. Refuses if that is nothing. */
  View viewOf(DataFile file);

  /** Takes a shared hold until the call ends. */
  void holdToRead(DataFile file, long isn);

  /** Takes the exclusive hold until the call ends. */
  void holdToChange(DataFile file, long isn);

  /** Lets the exclusive hold outlast the call. */
  void keep(DataFile file, long isn);

  /** Notes this call's time and user in a record that a cascade changes. */
  void fillSystemFields(FieldRecord record);
}
