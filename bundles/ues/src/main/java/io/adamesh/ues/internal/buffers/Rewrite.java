package io.adamesh.ues.internal.buffers;

import io.adamesh.fields.Encoding;
import java.io.ByteArrayOutputStream;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The text of a format or search buffer, in the database's code page, with edits. */
final class Rewrite {
  /** From the start of an element: its name and indexes, and the length that it gives. */
  private static final Pattern LENGTH = Pattern.compile("[^,.]*+, *+(\\d++)(?!X)");

  /** The same, and the format A after it. */
  private static final Pattern AS_TEXT = Pattern.compile(LENGTH.pattern() + " *+, *+(A) *+[,.]");

  private final byte[] original;
  private final Encoding encoding;
  private final String text;
  private final SortedMap<Integer, Edit> edits = new TreeMap<>();

  private record Edit(int end, String replacement) {}

  Rewrite(byte[] original, Encoding encoding) {
    this.original = original;
    this.encoding = encoding;
    StringBuilder characters = new StringBuilder(original.length);
    for (byte each : original) {
      characters.append(encoding.character(each));
    }
    text = characters.toString();
  }

  /** Gives the element at an offset another length. False if it states none. */
  boolean setLength(int offset, int length) {
    Matcher given = LENGTH.matcher(text).region(offset, text.length());
    if (!given.lookingAt()) {
      return false;
    }
    // Leading zeros keep the offsets that the database reports.
    String digits = String.valueOf(length);
    edits.put(
        given.start(1),
        new Edit(
            given.end(1),
            "0".repeat(Math.max(0, given.group(1).length() - digits.length())) + digits));
    return true;
  }

  /** Turns an element's {@code ,n,A} into {@code ,0,W}. False if it does not state both. */
  boolean setWide(int offset) {
    Matcher given = AS_TEXT.matcher(text).region(offset, text.length());
    if (!given.lookingAt()) {
      return false;
    }
    edits.put(given.start(2), new Edit(given.end(2), "W"));
    return setLength(offset, 0);
  }

  void prepend(String elements) {
    edits.put(0, new Edit(0, elements));
  }

  boolean isEdited() {
    return !edits.isEmpty();
  }

  byte[] toBytes() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    int at = 0;
    for (Map.Entry<Integer, Edit> edit : edits.entrySet()) {
      bytes.write(original, at, edit.getKey() - at);
      bytes.writeBytes(edit.getValue().replacement().getBytes(encoding.charset()));
      at = edit.getValue().end();
    }
    bytes.write(original, at, original.length - at);
    return bytes.toByteArray();
  }
}
