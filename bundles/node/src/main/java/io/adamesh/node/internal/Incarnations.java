package io.adamesh.node.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.SecureRandom;
import java.time.Clock;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Numbers a node's starts. Other nodes take a lower number for stale news, so a note of the last
 * start keeps the numbers growing when the clock has been set back. Without the note, the clock
 * alone decides.
 */
final class Incarnations {
  private static final Logger LOG = LoggerFactory.getLogger(Incarnations.class);

  /** They tell apart two nodes that were started from copies of one folder. */
  private static final int RANDOM_BITS = 20;

  private static final String FORMAT = "ADAMESH START 1 ";
  private static final int MOST_NOTE_BYTES = 64;
  private static final Pattern NOTE = Pattern.compile(FORMAT + "([0-7]\\d{12})\n");

  private Incarnations() {}

  /** A number by the clock alone. */
  static long at(long millis) {
    return millis << RANDOM_BITS | new SecureRandom().nextInt(1 << RANDOM_BITS);
  }

  /** A number above that of the start which the file notes. The file then notes this one. */
  static long next(Path note, Clock clock) {
    long millis = Math.max(clock.millis(), lastMillis(note) + 1);
    try {
      // In place and always of one length, so that it works on a full disk.
      Files.writeString(
          note,
          String.format(Locale.ROOT, "%s%013d\n", FORMAT, millis),
          StandardOpenOption.CREATE,
          StandardOpenOption.SYNC);
    } catch (IOException fault) {
      LOG.warn("This start cannot be noted in {}: {}", note, fault.toString());
    }
    return at(millis);
  }

  private static long lastMillis(Path note) {
    // Whatever stands after the note is never overwritten, so it must not matter.
    try (InputStream in = Files.newInputStream(note)) {
      Matcher last = NOTE.matcher(new String(in.readNBytes(MOST_NOTE_BYTES), US_ASCII));
      return last.lookingAt() ? Long.parseLong(last.group(1)) : 0;
    } catch (IOException none) {
      return 0;
    }
  }
}
