package io.adamesh.deck;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.adamesh.fields.text.SavedText;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Reads a text file however an editor, Windows or a spreadsheet saved it, and writes it back so.
 */
public final class TextFile {
  /** The largest file that is read. */
  public static final int MAX_BYTES = 16 << 20;

  /** Each line costs its readers memory, however short it is. */
  private static final int MAX_LINES = 1_000_000;

  private static final int CARD_COLUMNS = 80;

  /** The second return is left by a file that was converted twice. */
  private static final Pattern LINE_END = Pattern.compile("\r\r\n|\r\n?");

  /** A mainframe's own line end, also as Windows-1252 reads it, and that of Unicode. */
  private static final Pattern RARE_LINE_END = Pattern.compile("[\\x85\\u2026\\u2028]");

  private static final Pattern CARD = Pattern.compile(".{" + CARD_COLUMNS + "}");
  private static final Pattern PADDED_CARD = Pattern.compile(".{70}(?: {10}|.[ X+-]\\w{5}\\d{3})");

  private TextFile() {}

  /**
   * Reads whatever {@link SavedText} does. Each line end becomes a line feed.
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
    String text = normalise(SavedText.of(bytes).whole());
    if (text.chars().filter(c -> c == '\n').count() > MAX_LINES) {
      throw new IOException("has more than the limit of " + MAX_LINES + " lines");
    }
    int nul = text.indexOf('\0');
    if (nul >= 0) {
      throw new IOException(
          "holds NUL bytes from line "
              + text.substring(0, nul + 1).lines().count()
              + ", so it is not text in one encoding; save all of it as UTF-8");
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
    SavedText saved = SavedText.of(old);
    String styled =
        (saved.isMarked() ? "\uFEFF" : "")
            + (saved.whole().contains("\r\n") ? text.replace("\n", "\r\n") : text);
    Charset charset = saved.charset();
    return styled.getBytes(charset.newEncoder().canEncode(styled) ? charset : UTF_8);
  }

  static String normalise(String text) {
    String lines = LINE_END.matcher(text.replace("\uFEFF", "")).replaceAll("\n");
    int firstEnd = lines.indexOf('\n');
    if (firstEnd >= 0 && firstEnd < lines.length() - 1) {
      return lines;
    }
    // Taken for one line, a file that begins with a comment would say nothing at all.
    boolean cards =
        lines.replace("\n", "").length() % CARD_COLUMNS == 0
            && lines.length() >= 2 * CARD_COLUMNS
            && PADDED_CARD.matcher(lines).lookingAt();
    if (cards) {
      return CARD.matcher(lines).replaceAll("$0\n");
    }
    boolean endsSo = RARE_LINE_END.matcher(lines).find(Math.max(0, lines.length() - 1));
    return endsSo ? RARE_LINE_END.matcher(lines).replaceAll("\n") : lines;
  }
}
