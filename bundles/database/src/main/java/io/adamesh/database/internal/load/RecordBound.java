package io.adamesh.database.internal.load;

import io.adamesh.api.Heap;
import io.adamesh.database.internal.data.Limits;
import io.adamesh.fields.fdt.Fdt;
import io.adamesh.fields.fdt.Field;
import java.io.IOException;
import java.io.Reader;
import java.util.Locale;

/** Keeps a parser from taking the rest of a file into memory for want of a closing quote. */
final class RecordBound extends Reader {
  private static final int PLAIN_CHARACTERS = 16 << 20;

  /** The parser's buffer grows by copying, and is copied again for the value. */
  private static final int BYTES_A_CHARACTER = 5;

  /** The largest record in hexadecimal, and room for its names. */
  static final int MAX_CHARACTERS =
      Math.min(2 * Limits.RECORD_BYTES + (1 << 20), Heap.count(75, BYTES_A_CHARACTER));

  private static final int MAX_VALUES = 500_000;

  private final Reader text;
  private final int bound;
  private long taken;

  RecordBound(Reader text, Fdt fdt) {
    this.text = text;
    bound = fdt.fields().stream().anyMatch(Field::isLong) ? MAX_CHARACTERS : PLAIN_CHARACTERS;
  }

  /** Each value costs far more memory than its two or more characters. */
  static void checkValues(int count) throws IOException {
    if (count > MAX_VALUES) {
      throw new IOException(
          String.format(Locale.ROOT, "the record has over %,d values", MAX_VALUES));
    }
  }

  void startRecord() {
    taken = 0;
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    if (taken > bound) {
      throw new IOException("the record has over " + bound + " characters; is a quote left open?");
    }
    int count = text.read(buffer, offset, length);
    taken += count;
    return count;
  }

  @Override
  public void close() throws IOException {
    text.close();
  }
}
