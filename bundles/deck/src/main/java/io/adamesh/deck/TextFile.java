package io.adamesh.deck;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Reads a text file however an editor, Windows or a spreadsheet saved it, and writes it back so.
 */
public final class TextFile {
  /** The largest file that is read. */
  public static final int MAX_BYTES = 16 << 20;

  private static final Charset WINDOWS = Charset.forName("windows-1252");
  private static final int SAMPLE_BYTES = 256;
  private static final byte EBCDIC_BLANK = 0x40;

  private TextFile() {}

  /**
   * Reads UTF-8, UTF-16 or Windows-1252. Each line end becomes a line feed; byte order marks and a
   * final Ctrl-Z are dropped.
   *
   * @throws IOException with a message for the user, which leaves naming the file to the caller
   */
  public static String read(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new IOException(Files.exists(file) ? "is not a regular file" : "does not exist");
    }
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(MAX_BYTES + 1);
    } catch (AccessDeniedException e) {
      throw new IOException("may not be read by this user", e);
    }
    if (bytes.length > MAX_BYTES) {
      throw new IOException("is larger than the limit of " + (MAX_BYTES >> 20) + " MiB");
    }
    String text = normalise(decode(bytes));
    if (text.indexOf('\0') >= 0) {
      throw new IOException("holds NUL bytes, so it is not text in UTF-8, UTF-16 or Windows-1252");
    }
    return text;
  }

  /**
   * Gives files new texts, each in the encoding and with the line ends and rights that it has. None
   * is replaced until all are on disk, and each old one is kept with {@code .bak} after its name.
   */
  static void replaceAll(Map<Path, String> texts) throws IOException {
    Map<Path, Path> drafts = new LinkedHashMap<>();
    try {
      for (Map.Entry<Path, String> entry : texts.entrySet()) {
        Path file = entry.getKey().toRealPath();
        Path backup = file.resolveSibling(file.getFileName() + ".bak");
        // The backup too, or a full disk would cost the one before it.
        Path draft = draftOf(file);
        drafts.put(backup, draftOf(backup));
        drafts.put(file, draft);
        copy(file, draftOf(backup));
        copy(file, draft);
        Files.write(
            draft,
            encodeLike(Files.readAllBytes(file), entry.getValue()),
            StandardOpenOption.TRUNCATE_EXISTING,
            StandardOpenOption.SYNC);
      }
      for (Map.Entry<Path, Path> draft : drafts.entrySet()) {
        Files.move(draft.getValue(), draft.getKey(), StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (AccessDeniedException e) {
      throw new IOException(e.getFile() + " may not be written by this user", e);
    } finally {
      for (Path draft : drafts.values()) {
        Files.deleteIfExists(draft);
      }
    }
  }

  private static Path draftOf(Path file) {
    return file.resolveSibling("." + file.getFileName() + ".new");
  }

  private static void copy(Path from, Path to) throws IOException {
    Files.copy(from, to, StandardCopyOption.COPY_ATTRIBUTES, StandardCopyOption.REPLACE_EXISTING);
  }

  private static byte[] encodeLike(byte[] old, String text) throws IOException {
    String oldText = decode(old);
    String styled =
        (oldText.startsWith("\uFEFF") ? "\uFEFF" : "")
            + (oldText.contains("\r\n") ? text.replace("\n", "\r\n") : text);
    Charset charset = charsetOf(old);
    return styled.getBytes(charset.newEncoder().canEncode(styled) ? charset : UTF_8);
  }

  static String normalise(String text) {
    String lines = text.replace("\uFEFF", "").replace("\r\n", "\n").replace('\r', '\n');
    String content = lines.stripTrailing();
    int end = content.length();
    while (end > 0 && content.charAt(end - 1) == '\u001A') {
      end--;
    }
    return end < content.length() ? content.substring(0, end) : lines;
  }

  private static String decode(byte[] bytes) throws IOException {
    // A copy made by DOS tools ends in one Ctrl-Z byte, which is half a character in UTF-16.
    boolean strayCtrlZ =
        utf16Of(bytes).isPresent() && bytes.length % 2 == 1 && bytes[bytes.length - 1] == 0x1A;
    return new String(bytes, 0, bytes.length - (strayCtrlZ ? 1 : 0), charsetOf(bytes));
  }

  private static Charset charsetOf(byte[] bytes) throws IOException {
    Optional<Charset> wide = utf16Of(bytes);
    if (wide.isPresent()) {
      return wide.get();
    }
    try {
      UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes));
      return UTF_8;
    } catch (CharacterCodingException e) {
      if (count(bytes, (byte) ' ') == 0 && count(bytes, EBCDIC_BLANK) > 0 && isMostlyHigh(bytes)) {
        throw new IOException("seems to be in EBCDIC; transfer it as text, not as binary", e);
      }
      return WINDOWS;
    }
  }

  /** Without a byte order mark, UTF-16 shows by the zero half of each Latin character. */
  private static Optional<Charset> utf16Of(byte[] bytes) {
    int pairs = Math.min(bytes.length, SAMPLE_BYTES) / 2;
    if (pairs == 0) {
      return Optional.empty();
    }
    short first = ByteBuffer.wrap(bytes).getShort();
    long zeroFirst = IntStream.range(0, pairs).filter(i -> bytes[2 * i] == 0).count();
    long zeroSecond = IntStream.range(0, pairs).filter(i -> bytes[2 * i + 1] == 0).count();
    if (first == (short) 0xFFFE || zeroSecond > pairs / 2) {
      return Optional.of(StandardCharsets.UTF_16LE);
    }
    if (first == (short) 0xFEFF || zeroFirst > pairs / 2) {
      return Optional.of(StandardCharsets.UTF_16BE);
    }
    return Optional.empty();
  }

  private static long count(byte[] bytes, byte wanted) {
    return IntStream.range(0, bytes.length).filter(i -> bytes[i] == wanted).count();
  }

  private static boolean isMostlyHigh(byte[] bytes) {
    long high = IntStream.range(0, bytes.length).filter(i -> bytes[i] < 0).count();
    return high > (bytes.length - count(bytes, EBCDIC_BLANK)) / 2;
  }
}
