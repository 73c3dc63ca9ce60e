package io.adamesh.database.internal.load;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.util.regex.Pattern;
import org.apache.commons.io.IOUtils;

/**
 * The records of a job's in-stream data. Each line of JCL is empty, so the lines keep their
 * numbers.
 */
final class WithoutJcl extends Reader {
  private static final int SAMPLE_CHARACTERS = 4096;

  /**
   * A statement, perhaps below comments. Only then is a record that begins like JCL taken for it.
   */
  private static final Pattern JOB_START =
      Pattern.compile("(?i)\\s*+(?://\\*.*+\\s++)*+//\\S*+ ++(?:JOB|EXEC|DD)\\s");

  private final BufferedReader text;
  private boolean atLineStart = true;

  private WithoutJcl(BufferedReader text) {
    this.text = text;
  }

  /** The text itself, unless it begins with JCL. */
  static Reader of(BufferedReader text) throws IOException {
    char[] start = new char[SAMPLE_CHARACTERS];
    try {
      text.mark(start.length);
      String sample = new String(start, 0, IOUtils.read(text, start));
      text.reset();
      return JOB_START.matcher(sample).lookingAt() ? new WithoutJcl(text) : text;
    } catch (IOException e) {
      text.close();
      throw e;
    }
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    for (int count = 0; count < length; count++) {
      int next = nextCharacter();
      if (next < 0) {
        return count == 0 ? -1 : count;
      }
      buffer[offset + count] = (char) next;
    }
    return length;
  }

  @Override
  public void close() throws IOException {
    text.close();
  }

  private int nextCharacter() throws IOException {
    int next = text.read();
    if (atLineStart && next == '/' && "/*".indexOf(peek()) >= 0) {
      while (!endsLine(next)) {
        next = text.read();
      }
    }
    atLineStart = endsLine(next);
    return next;
  }

  private int peek() throws IOException {
    text.mark(1);
    int next = text.read();
    text.reset();
    return next;
  }

  private static boolean endsLine(int character) {
    return character < 0 || character == '\n' || character == '\r';
  }
}
