package io.adamesh.database.internal.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.adamesh.fields.fdt.Fdt;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** Opens load files: UTF-8, or UTF-16 with a byte order mark. What starts with a brace is JSON. */
final class LoadFiles {
  private static final char BYTE_ORDER_MARK = '\uFEFF';
  private static final byte[] UTF_8_MARK = String.valueOf(BYTE_ORDER_MARK).getBytes(UTF_8);

  private LoadFiles() {}

  static Rows open(Path source, Fdt fdt) throws IOException {
    boolean json = startsWithBrace(source);
    byte[] head = head(source);
    InputStream bytes = Files.newInputStream(source);
    bytes.skipNBytes(Arrays.equals(head, UTF_8_MARK) ? head.length : 0);
    // Unlike a charset, a decoder reports what it cannot read.
    Reader text = new InputStreamReader(bytes, charsetOf(head).newDecoder());
    return json ? new JsonRows(text) : new CsvRows(text, fdt);
  }

  /** A decoder reads ahead, so the parser's line is not the one at fault. */
  static long firstUndecodableLine(Path source) throws IOException {
    try (BufferedReader text = lenient(source)) {
      return text.lines().takeWhile(line -> line.indexOf('\uFFFD') < 0).count() + 1;
    }
  }

  private static boolean startsWithBrace(Path source) throws IOException {
    try (BufferedReader text = lenient(source)) {
      int first = text.read();
      while (first == BYTE_ORDER_MARK || Character.isWhitespace(first)) {
        first = text.read();
      }
      return first == '{' || first == '[';
    }
  }

  private static BufferedReader lenient(Path source) throws IOException {
    Charset charset = charsetOf(head(source));
    return new BufferedReader(new InputStreamReader(Files.newInputStream(source), charset));
  }

  private static byte[] head(Path source) throws IOException {
    try (InputStream bytes = Files.newInputStream(source)) {
      return bytes.readNBytes(UTF_8_MARK.length);
    }
  }

  private static Charset charsetOf(byte[] head) {
    char first = head.length < Character.BYTES ? 0 : ByteBuffer.wrap(head).getChar();
    boolean marked = first == BYTE_ORDER_MARK || Character.reverseBytes(first) == BYTE_ORDER_MARK;
    return marked ? StandardCharsets.UTF_16 : UTF_8;
  }
}
