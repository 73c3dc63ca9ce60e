package io.adamesh.itests.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes and takes apart the bytes that targets get. */
public final class Inputs {
  /** Stands between the frames, calls or files of one input. */
  public static final String GAP = "<~>";

  /** With a byte n after it, stands for the n bytes before it, again and again. */
  static final String ECHO = "\u00f5\u00e5";

  private static final int ECHO_BYTES = 40_000;
  private static final int LONGEST_ECHOED = 16;

  private Inputs() {}

  public static List<byte[]> texts(String... texts) {
    return Stream.of(texts).map(text -> text.getBytes(ISO_8859_1)).toList();
  }

  /** A character for each byte. */
  public static String text(byte[] input) {
    return new String(input, ISO_8859_1);
  }

  /** At least one part. */
  public static List<byte[]> parts(byte[] input) {
    return texts(text(input).split(GAP, -1));
  }

  public static byte[] joined(List<byte[]> parts) {
    return parts.stream().map(Inputs::text).collect(Collectors.joining(GAP)).getBytes(ISO_8859_1);
  }

  /** The part at an index, which is empty if there are fewer. */
  public static byte[] part(byte[] input, int index) {
    List<byte[]> parts = parts(input);
    return index < parts.size() ? parts.get(index) : new byte[0];
  }

  /** Releases a frame, and returns its bytes. */
  public static byte[] taken(ByteBuf frame) {
    byte[] bytes = ByteBufUtil.getBytes(frame, 0, frame.writerIndex());
    frame.release();
    return bytes;
  }

  /** Makes a frame state its own length, which a mutation would hardly ever keep right. */
  public static byte[] withLengthAt(int offset, byte[] frame) {
    return frame.length < offset + Integer.BYTES
        ? frame
        : ByteBuffer.wrap(frame.clone()).putInt(offset, frame.length).array();
  }

  /** Writes a file in a folder of the working directory, and returns that folder. */
  public static Path saved(String folder, String name, byte[] content) throws IOException {
    Path root = Path.of(folder).toAbsolutePath();
    Path file = root.resolve(name);
    // A file that is overwritten in place is flushed to the disk when it is closed.
    if (!Files.deleteIfExists(file)) {
      Files.createDirectories(file.getParent());
    }
    Files.write(file, content);
    return root;
  }

  /**
   * Carries out the first {@link #ECHO}. Deep recursion and quadratic work show only on long runs
   * of one piece, which mutation alone does not make.
   */
  static byte[] echoed(byte[] input) {
    String text = text(input);
    int at = text.indexOf(ECHO);
    int after = at + ECHO.length() + 1;
    if (at < 1 || after > text.length()) {
      return input;
    }
    int length = Math.min(at, 1 + text.charAt(after - 1) % LONGEST_ECHOED);
    String run = text.substring(at - length, at).repeat(ECHO_BYTES / length);
    return (text.substring(0, at) + run + text.substring(after)).getBytes(ISO_8859_1);
  }
}
