package io.adamesh.node.internal.timing;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.adamesh.api.call.CommandCode;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What calls of one kind have in common. A loop looks its table up with one that it fills anew for
 * each call, which makes no garbage. All others are copies, and never change.
 */
public final class Digest implements Comparable<Digest> {
  /** Stands for the calls that have no row of their own. */
  public static final Digest OTHERS = new Digest(new byte[0]);

  private final byte[] text;
  private int target;
  private int file;
  private CommandCode command = CommandCode.OTHER;
  private int formatEnd;
  private int searchEnd;
  private int hash;

  /** {@code text} holds the masked format buffers, and then the search buffer. */
  Digest(byte[] text) {
    this.text = text;
  }

  Digest fill(
      int newTarget, int newFile, CommandCode newCommand, int newFormatEnd, int newSearchEnd) {
    target = newTarget;
    file = newFile;
    command = newCommand;
    formatEnd = newFormatEnd;
    searchEnd = newSearchEnd;
    int sum = (target * 65_599 + file) * 65_599 + command.name().hashCode();
    for (int i = 0; i < searchEnd; i++) {
      sum = sum * 31 + text[i];
    }
    hash = sum;
    return this;
  }

  Digest copy() {
    return new Digest(Arrays.copyOf(text, searchEnd))
        .fill(target, file, command, formatEnd, searchEnd);
  }

  public int target() {
    return target;
  }

  public long file() {
    return Integer.toUnsignedLong(file);
  }

  public CommandCode command() {
    return command;
  }

  public String format() {
    return new String(text, 0, formatEnd, US_ASCII);
  }

  public String search() {
    return new String(text, formatEnd, searchEnd - formatEnd, US_ASCII);
  }

  /** The buffers as messages show them, each after a blank; nothing for one that is empty. */
  public String buffers() {
    return (formatEnd == 0 ? "" : " FB=" + format())
        + (searchEnd == formatEnd ? "" : " SB=" + search());
  }

  /** With an order, a hash map stays fast even if many digests share a hash. */
  @Override
  public int compareTo(Digest other) {
    if (target != other.target) {
      return Integer.compare(target, other.target);
    }
    if (file != other.file) {
      return Integer.compare(file, other.file);
    }
    if (command != other.command) {
      return command.compareTo(other.command);
    }
    return formatEnd != other.formatEnd
        ? Integer.compare(formatEnd, other.formatEnd)
        : Arrays.compare(text, 0, searchEnd, other.text, 0, other.searchEnd);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Digest digest && compareTo(digest) == 0;
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
