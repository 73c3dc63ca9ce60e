package io.adamesh.saf.kernel.internal.rules;

import io.adamesh.deck.Finding;
import io.adamesh.deck.TextFile;
import io.adamesh.saf.kernel.internal.rules.text.Findings;
import io.adamesh.saf.kernel.internal.rules.text.Place;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What reading the files in {@code security/} gave.
 *
 * @param repository must not be used if there is a fault
 * @param fingerprint differs whenever the files' names or contents do
 */
public record RuleFiles(
    Repository repository, List<Finding> faults, List<Finding> warnings, String fingerprint) {
  private static final String FOLDER = "security";
  private static final Pattern IGNORED =
      Pattern.compile("(?i)\\..*|#.*#|README(\\.md|\\.txt)?|~\\$.*|desktop\\.ini|Thumbs\\.db");
  private static final Pattern BACKUP = Pattern.compile("(?i).*(~|\\.bak|\\.orig|\\.swp)");

  /** Reads the folder {@code security} of a configuration, in name order. It need not exist. */
  public static RuleFiles read(Path etc, SecuritySystem system) {
    Findings findings = new Findings();
    Interpreter interpreter = new Interpreter(system, findings);
    MessageDigest digest = sha256();
    for (Path path : list(etc.resolve(FOLDER), findings)) {
      String file = FOLDER + "/" + path.getFileName();
      String content = contentOf(path, new Place(file, 0), findings);
      digest.update((file + '\0').getBytes(StandardCharsets.UTF_8));
      digest.update(content.getBytes(StandardCharsets.UTF_8));
      digest.update((byte) 0);
      interpreter.read(file, content);
    }
    Repository repository = interpreter.finish();
    // A file that cannot be read must not look like an empty one.
    digest.update(findings.faults().toString().getBytes(StandardCharsets.UTF_8));
    return new RuleFiles(
        repository,
        findings.faults(),
        findings.warnings(),
        HexFormat.of().formatHex(digest.digest()));
  }

  private static List<Path> list(Path folder, Findings findings) {
    if (Files.notExists(folder) && !Files.isSymbolicLink(folder)) {
      return List.of();
    }
    try (Stream<Path> paths = Files.list(folder)) {
      return paths
          .filter(path -> !IGNORED.matcher(path.getFileName().toString()).matches())
          .sorted(Comparator.comparing(Path::toString))
          .toList();
    } catch (IOException | UncheckedIOException e) {
      findings.fault(new Place(FOLDER, 0), "is not a folder that this user may list");
      return List.of();
    }
  }

  private static String contentOf(Path path, Place place, Findings findings) {
    if (Files.isDirectory(path)) {
      findings.warn(place, "is a folder, and its files are not read");
    } else if (BACKUP.matcher(place.file()).matches()) {
      findings.warn(place, "is taken for a backup, and not read");
    } else {
      try {
        String content = TextFile.read(path);
        if (content.isBlank()) {
          findings.warn(place, "is empty; did its transfer fail?");
        }
        return content;
      } catch (IOException e) {
        findings.fault(place, String.valueOf(e.getMessage()));
      }
    }
    return "";
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }
}
