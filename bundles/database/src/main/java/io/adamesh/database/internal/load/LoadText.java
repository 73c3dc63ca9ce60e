package io.adamesh.database.internal.load;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.io.input.BoundedInputStream;
import org.jspecify.annotations.Nullable;

/** Finds out how a file of any size is encoded: in UTF-8, UTF-16 or Windows-1252. */
final class LoadText {
  private static final Charset WINDOWS = Charset.forName("windows-1252");
  private static final byte[] UTF_8_MARK = "\uFEFF".getBytes(UTF_8);
  private static final byte[] ZIP_MARK = {'P', 'K', 3, 4};
  private static final int SAMPLE_BYTES = 256;
  private static final int BUFFER_SIZE = 1 << 16;
  private static final byte CTRL_Z = 0x1A;

  private final Path source;
  private final Charset charset;
  private final long length;

  /** Reads all of a file that may be UTF-8, since its last byte may show that it is not. */
  LoadText(Path source) throws IOException {
    this.source = source;
    if (!Files.isRegularFile(source)) {
      throw new IOException(Files.exists(source) ? "it is no regular file" : "it does not exist");
    }
    byte[] head = bytesAt(0);
    if (startsWith(head, ZIP_MARK)) {
      throw new IOException("it is a workbook or a ZIP archive; save it as CSV");
    }
    Charset wide = utf16Of(head);
    length = contentLength(wide);
    if (wide != null) {
      charset = wide;
    } else {
      charset = startsWith(head, UTF_8_MARK) || !hasOnlyStrayHighBytes() ? UTF_8 : WINDOWS;
    }
  }

  /** The text without its byte order mark. Bytes that are no text are reported. */
  BufferedReader open() throws IOException {
    return open(CodingErrorAction.REPORT);
  }

  /** The same, with U+FFFD for such bytes. */
  BufferedReader openLeniently() throws IOException {
    return open(CodingErrorAction.REPLACE);
  }

  /** A decoder reads ahead, so the parser's line is not the one at fault. */
  SetupException undecodable() throws IOException {
    long line = 1;
    try (BufferedReader text = openLeniently()) {
      for (int c = text.read(); c >= 0 && c != '\uFFFD'; c = text.read()) {
        line += c == '\n' ? 1 : 0;
      }
    }
    return new SetupException(
        source + ":" + line, "the text is not " + charset + ", as the rest of the file is");
  }

  private BufferedReader open(CodingErrorAction onFault) throws IOException {
    byte[] mark = charset.equals(WINDOWS) ? new byte[0] : "\uFEFF".getBytes(charset);
    boolean marked = startsWith(bytesAt(0), mark);
    InputStream bytes = BoundedInputStream.builder().setPath(source).setMaxCount(length).get();
    bytes.skipNBytes(marked ? mark.length : 0);
    CharsetDecoder decoder =
        charset.newDecoder().onMalformedInput(onFault).onUnmappableCharacter(onFault);
    return new BufferedReader(new InputStreamReader(bytes, decoder), BUFFER_SIZE);
  }

  /** A file with both good and bad UTF-8 is damaged, and Windows-1252 would misread the good. */
  private boolean hasOnlyStrayHighBytes() throws IOException {
    boolean stray = false;
    char[] buffer = new char[BUFFER_SIZE];
    try (Reader text = new InputStreamReader(Files.newInputStream(source), UTF_8)) {
      for (int count = text.read(buffer); count > 0; count = text.read(buffer)) {
        for (int i = 0; i < count; i++) {
          if (buffer[i] == '\uFFFD') {
            stray = true;
          } else if (buffer[i] > Byte.MAX_VALUE) {
            return false;
          }
        }
      }
    }
    return stray && !decodesAsUtf8();
  }

  /** U+FFFD may be what the file really says. */
  private boolean decodesAsUtf8() throws IOException {
    try (Reader text = Files.newBufferedReader(source, UTF_8)) {
      text.transferTo(Writer.nullWriter());
      return true;
    } catch (CharacterCodingException e) {
      return false;
    }
  }

  /** Leaves out a final Ctrl-Z. DOS tools add it as one byte, even to UTF-16. */
  private long contentLength(@Nullable Charset wide) throws IOException {
    long size = Files.size(source);
    int unit = wide == null ? 1 : Character.BYTES;
    if (size % unit != 0) {
      return bytesAt(size - 1)[0] == CTRL_Z ? size - 1 : size;
    }
    String tail =
        new String(bytesAt(Math.max(0, size - SAMPLE_BYTES)), wide == null ? ISO_8859_1 : wide);
    int content = tail.replaceFirst("\u001A+[\r\n]*\\z", "").length();
    return size - (long) (tail.length() - content) * unit;
  }

  private byte[] bytesAt(long position) throws IOException {
    try (InputStream bytes = Files.newInputStream(source)) {
      bytes.skipNBytes(position);
      return bytes.readNBytes(SAMPLE_BYTES);
    }
  }

  /** Without a byte order mark, UTF-16 shows by the zero half of each Latin character. */
  private static @Nullable Charset utf16Of(byte[] head) {
    for (Charset wide : List.of(StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)) {
      String text = new String(head, wide);
      if (text.startsWith("\uFEFF")
          || text.chars().filter(c -> c > 0 && c <= Byte.MAX_VALUE).count() > text.length() / 2) {
        return wide;
      }
    }
    return null;
  }

  private static boolean startsWith(byte[] bytes, byte[] start) {
    return Arrays.equals(bytes, 0, Math.min(bytes.length, start.length), start, 0, start.length);
  }
}
