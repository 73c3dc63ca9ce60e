package io.adamesh.fields.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Turns the bytes of a user's file, of any size, into text: UTF-8, UTF-16, UTF-32 or Windows-1252,
 * without a byte order mark or a final Ctrl-Z.
 */
public final class SavedText {
  private static final Charset WINDOWS = Charset.forName("windows-1252");

  /** The mark of UTF-32LE begins with that of UTF-16LE, so it is tried first. */
  private static final List<Charset> MARKED =
      List.of(Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE, UTF_8);

  /** How ZIP, the older Office formats, gzip, RTF and PDF begin. */
  private static final Pattern DOCUMENT =
      Pattern.compile("PK\\x03\\x04|\\xD0\\xCF\\x11\\xE0|\\x1F\\x8B|\\{\\\\rtf|%PDF-");

  private static final Pattern FINAL_CTRL_Z = Pattern.compile("\\x1A[\\x1A\\x00\\s]*+\\z");
  private static final Pattern AFTER_LINE_END = Pattern.compile("(?<=[\r\n])");
  private static final int SAMPLE_BYTES = 1024;
  private static final int BUFFER_SIZE = 1 << 16;
  private static final byte CTRL_Z = 0x1A;
  private static final char EBCDIC_BLANK = 0x40;
  private static final char UNDECODED = '\uFFFD';

  /** Says why a file holds no text, in words that follow "the file". */
  public static final class Unreadable extends IOException {
    private static final long serialVersionUID = 1;

    private Unreadable(String cause) {
      super(cause);
    }
  }

  private interface Source {
    InputStream open() throws IOException;
  }

  private final Source source;
  private final Charset charset;
  private final int start;
  private final long end;

  private SavedText(Source source, long size) throws IOException {
    this.source = source;
    byte[] head = sampleAt(0);
    if (DOCUMENT.matcher(new String(head, ISO_8859_1)).lookingAt()) {
      throw new Unreadable(
          "is not text, but a workbook, document or archive; save it as plain text or CSV");
    }
    Optional<Charset> marked = MARKED.stream().filter(each -> hasMark(head, each)).findFirst();
    Optional<Charset> evident = marked.or(() -> utf16Of(head));
    charset = evident.isPresent() ? evident.get() : hasOnlyStrayHighBytes() ? WINDOWS : UTF_8;
    if (marked.isEmpty() && isEbcdic(head)) {
      throw new Unreadable("seems to be in EBCDIC; transfer it as text, not as binary");
    }
    start = marked.map(each -> markOf(each).length).orElse(0);
    end = Math.max(start, endOfContent(size));
  }

  /** Reads all of a file that may be UTF-8, since its last byte may show that it is not. */
  public static SavedText of(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new Unreadable(Files.exists(file) ? "is not a regular file" : "does not exist");
    }
    return new SavedText(() -> Files.newInputStream(file), Files.size(file));
  }

  public static SavedText of(byte[] bytes) throws IOException {
    return new SavedText(() -> new ByteArrayInputStream(bytes), bytes.length);
  }

  public Charset charset() {
    return charset;
  }

  /** Whether the file begins with a byte order mark. */
  public boolean isMarked() {
    return start > 0;
  }

  /** The text. Bytes that are none throw a {@link CharacterCodingException}. */
  public BufferedReader open() throws IOException {
    return open(CodingErrorAction.REPORT);
  }

  /** The same, with U+FFFD for such bytes. */
  public BufferedReader openLeniently() throws IOException {
    return open(CodingErrorAction.REPLACE);
  }

  /** All of a small file. A line that an older editor has added to UTF-8 is Windows-1252. */
  public String whole() throws IOException {
    try (InputStream content = content()) {
      byte[] bytes = content.readAllBytes();
      String text = new String(bytes, charset);
      if (!charset.equals(UTF_8) || text.indexOf(UNDECODED) < 0) {
        return text;
      }
      StringBuilder lines = new StringBuilder(bytes.length);
      AFTER_LINE_END
          .splitAsStream(new String(bytes, ISO_8859_1))
          .forEachOrdered(line -> lines.append(decodeAlone(line.getBytes(ISO_8859_1))));
      return lines.toString();
    }
  }

  /** A decoder reads ahead, so the line that its reader had reached is not the one at fault. */
  public long firstUndecodableLine() throws IOException {
    long line = 1;
    try (BufferedReader text = openLeniently()) {
      for (int c = text.read(); c >= 0 && c != UNDECODED; c = text.read()) {
        line += c == '\n' ? 1 : 0;
      }
    }
    return line;
  }

  private static String decodeAlone(byte[] line) {
    String text = new String(line, UTF_8);
    return Arrays.equals(text.getBytes(UTF_8), line) ? text : new String(line, WINDOWS);
  }

  private BufferedReader open(CodingErrorAction onFault) throws IOException {
    CharsetDecoder decoder =
        charset.newDecoder().onMalformedInput(onFault).onUnmappableCharacter(onFault);
    return new BufferedReader(new InputStreamReader(content(), decoder), BUFFER_SIZE);
  }

  private InputStream content() throws IOException {
    InputStream bytes = new FirstBytes(source.open(), end);
    bytes.skipNBytes(start);
    return bytes;
  }

  /** A file with both good and bad UTF-8 is mixed, and Windows-1252 would misread the good. */
  private boolean hasOnlyStrayHighBytes() throws IOException {
    boolean stray = false;
    char[] buffer = new char[BUFFER_SIZE];
    try (Reader text = new InputStreamReader(source.open(), UTF_8)) {
      for (int count = text.read(buffer); count > 0; count = text.read(buffer)) {
        for (int i = 0; i < count; i++) {
          if (buffer[i] == UNDECODED) {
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
    try (Reader text = new InputStreamReader(source.open(), UTF_8.newDecoder())) {
      text.transferTo(Writer.nullWriter());
      return true;
    } catch (CharacterCodingException e) {
      return false;
    }
  }

  /** DOS tools add their Ctrl-Z as one byte, even to UTF-16. */
  private long endOfContent(long size) throws IOException {
    int unit = "\n".getBytes(charset).length;
    if (size % unit != 0) {
      return sampleAt(size - 1)[0] == CTRL_Z ? size - 1 : size;
    }
    String tail =
        new String(sampleAt(Math.max(0, size - SAMPLE_BYTES)), unit == 1 ? ISO_8859_1 : charset);
    return size
        - (long) (tail.length() - FINAL_CTRL_Z.matcher(tail).replaceFirst("").length()) * unit;
  }

  private byte[] sampleAt(long position) throws IOException {
    try (InputStream bytes = source.open()) {
      bytes.skipNBytes(position);
      return bytes.readNBytes(SAMPLE_BYTES);
    }
  }

  /** Without a byte order mark, UTF-16 shows by the zero half of each Latin character. */
  private static Optional<Charset> utf16Of(byte[] head) {
    return Stream.of(UTF_16LE, UTF_16BE)
        .max(Comparator.comparingLong(wide -> latinIn(head, wide)))
        .filter(wide -> latinIn(head, wide) > head.length / Character.BYTES / 2);
  }

  private static long latinIn(byte[] head, Charset charset) {
    return new String(head, charset).chars().filter(c -> c > 0 && c <= Byte.MAX_VALUE).count();
  }

  /**
   * Its letters and digits are above 127, and it has no use for the blank or line feed of ASCII.
   */
  private static boolean isEbcdic(byte[] head) {
    String bytes = new String(head, ISO_8859_1);
    long blanks = bytes.chars().filter(c -> c == EBCDIC_BLANK).count();
    long strays = new String(head, UTF_8).chars().filter(c -> c == UNDECODED).count();
    return bytes.chars().noneMatch(c -> c == ' ' || c == '\n' || c == 0)
        && strays > (head.length - blanks) / 2;
  }

  private static boolean hasMark(byte[] head, Charset charset) {
    byte[] mark = markOf(charset);
    return Arrays.equals(head, 0, Math.min(head.length, mark.length), mark, 0, mark.length);
  }

  private static byte[] markOf(Charset charset) {
    return "\uFEFF".getBytes(charset);
  }
}
