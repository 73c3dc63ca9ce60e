package io.adamesh.database.internal.load;

import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;

/** JSON that was joined from files with byte order marks. No string of JSON begins a line. */
final class WithoutMarks extends FilterReader {
  private boolean atLineStart;

  WithoutMarks(Reader text) {
    super(text);
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    int count = in.read(buffer, offset, length);
    for (int at = offset; at < offset + count; at++) {
      if (atLineStart && buffer[at] == '\uFEFF') {
        buffer[at] = ' ';
      }
      atLineStart = buffer[at] == '\n' || buffer[at] == '\r';
    }
    return count;
  }
}
