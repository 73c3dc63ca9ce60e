package io.adamesh.database.internal.load;

import java.io.IOException;
import java.io.Reader;

/** Keeps the CSV parser from making millions of cells of one line, before anybody sees them. */
final class CellBound extends Reader {
  private final Reader text;
  private final char delimiter;
  private int cells;
  private boolean quoted;

  /**
   * At the start of a cell, or just after a closing quote, which a second one makes a character.
   */
  private boolean quoteMayOpen = true;

  CellBound(Reader text, char delimiter) {
    this.text = text;
    this.delimiter = delimiter;
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    int count = text.read(buffer, offset, length);
    for (int at = offset; at < offset + count; at++) {
      take(buffer[at]);
    }
    return count;
  }

  private void take(char next) throws IOException {
    if (next == '"' && (quoted || quoteMayOpen)) {
      quoted = !quoted;
      quoteMayOpen = true;
    } else if (!quoted) {
      boolean endsLine = next == '\n' || next == '\r';
      cells = endsLine ? 0 : cells + (next == delimiter ? 1 : 0);
      RecordBound.checkValues(cells);
      quoteMayOpen = endsLine || next == delimiter || (quoteMayOpen && next == ' ');
    }
  }

  @Override
  public void close() throws IOException {
    text.close();
  }
}
