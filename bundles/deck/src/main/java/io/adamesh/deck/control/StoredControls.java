package io.adamesh.deck.control;

import static java.util.Objects.requireNonNull;

import io.adamesh.api.operator.CommandException;
import io.adamesh.deck.ControlStatements;
import io.adamesh.deck.Statement;
import io.adamesh.deck.TextFile;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The controls that commands have made, and their history. The file is the line {@code VERSION n}
 * and then the text that a group shares:
 *
 * <pre>
 * ADAMESH CONTROLS 1
 * CONTROL BATCH.PAY***** IDLE=600
 * HISTORY 2026-01-15T12:00:00Z admin on EDGE: ADD BATCH.PAY***** IDLE=600
 * </pre>
 *
 * @param version counts the changes
 * @param history a line for each of the latest changes, the oldest first
 */
public record StoredControls(long version, List<Statement> controls, List<String> history) {
  public static final StoredControls NONE = new StoredControls(0, List.of(), List.of());

  private static final String FORMAT = "ADAMESH CONTROLS 1";
  private static final String HISTORY = "HISTORY ";
  private static final Pattern VERSION = Pattern.compile("VERSION (\\d{1,18})\n");

  /** The file, under a node's store. */
  public static Path fileIn(Path store) {
    return store.resolve("coordinator").resolve("controls");
  }

  /**
   * Reads a node's store.
   *
   * @throws IOException with the file and the cause
   */
  public static StoredControls read(Path store) throws IOException {
    Path file = fileIn(store);
    if (Files.notExists(file)) {
      return NONE;
    }
    try {
      String text = TextFile.read(file);
      Matcher version = VERSION.matcher(text);
      if (!version.lookingAt()) {
        throw new IOException("does not begin with its version");
      }
      return parse(Long.parseLong(version.group(1)), text.substring(version.end()));
    } catch (IOException fault) {
      throw new IOException(file + " " + fault.getMessage(), fault);
    }
  }

  /** Reads what {@link #text} gave. */
  public static StoredControls parse(long version, String text) throws IOException {
    if (version == 0 && text.isEmpty()) {
      return NONE;
    }
    if (!text.startsWith(FORMAT + "\n")) {
      throw new IOException(
          "is not in the format " + FORMAT + "; a later release may have written it");
    }
    Map<Boolean, List<String>> lines =
        text.lines().skip(1).collect(Collectors.partitioningBy(line -> line.startsWith(HISTORY)));
    try {
      return new StoredControls(
          version,
          ControlStatements.parse(
              "controls", String.join("\n", lines.getOrDefault(false, List.of()))),
          lines.getOrDefault(true, List.of()).stream()
              .map(line -> line.substring(HISTORY.length()))
              .toList());
    } catch (CommandException fault) {
      throw new IOException("has a fault: " + fault.getMessage(), fault);
    }
  }

  /** All but the version. */
  public String text() {
    StringBuilder text = new StringBuilder(FORMAT).append('\n');
    // The blank keeps a line of 80 characters from passing for a card with a sequence number.
    controls.stream()
        .map(ControlStatements::written)
        .forEach(line -> text.append(line.length() == 80 ? " " : "").append(line).append('\n'));
    history.forEach(line -> text.append(HISTORY).append(line).append('\n'));
    return text.toString();
  }

  /** Replaces the file, whole or not at all. */
  public void write(Path store) throws IOException {
    Path file = fileIn(store);
    Path folder = Files.createDirectories(requireNonNull(file.getParent()));
    Path draft = folder.resolve("controls.new");
    Files.writeString(
        draft,
        "VERSION " + version + "\n" + text(),
        StandardOpenOption.CREATE,
        StandardOpenOption.TRUNCATE_EXISTING,
        StandardOpenOption.SYNC);
    Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    try (FileChannel entries = FileChannel.open(folder)) {
      entries.force(true);
    }
  }
}
