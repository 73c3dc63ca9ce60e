package io.adamesh.deck;

import io.adamesh.api.call.Response;

/** Picks replies. A part that is 0 stands for any; for the response, any but 0 and 3. */
public record ResponsePattern(int response, int subcode, int database, int file) {
  /** Whether it picks a reply from a file of a database. */
  public boolean matches(int itsResponse, int itsSubcode, int itsDatabase, long itsFile) {
    return (response == 0
            ? itsResponse != Response.OK && itsResponse != Response.END_OF_DATA
            : itsResponse == response)
        && (subcode == 0 || subcode == itsSubcode)
        && (database == 0 || database == itsDatabase)
        && (file == 0 || file == itsFile);
  }
}
