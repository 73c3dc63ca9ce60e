package io.adamesh.saf.kernel.internal.rules;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.security.Access;
import io.adamesh.saf.kernel.internal.rules.Ruling.Outcome;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A configuration with rule files, for tests. */
final class Site {
  private final Path etc;
  private final SecuritySystem system;

  Site(Path etc, SecuritySystem system) {
    this.etc = etc;
    this.system = system;
  }

  /** Reads the texts as the files 1, 2 and so on. */
  RuleFiles read(String... texts) {
    try {
      Path folder = Files.createDirectories(etc.resolve("security"));
      for (int i = 0; i < texts.length; i++) {
        Files.writeString(folder.resolve(String.valueOf(i + 1)), texts[i]);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return RuleFiles.read(etc, system);
  }

  Repository accept(String... texts) {
    RuleFiles files = read(texts);
    assertThat(files.faults()).isEmpty();
    return files.repository();
  }

  /** Asks for {@code user [class] resource access}; the class is ADASEC unless given. */
  static Ruling ask(Repository rules, String request) {
    List<String> words = List.of(request.split(" +"));
    int last = words.size() - 1;
    return rules.decide(
        words.get(0),
        last == 3 ? words.get(1) : "ADASEC",
        words.get(last - 1),
        Access.valueOf(words.get(last)));
  }

  static Outcome outcome(Repository rules, String request) {
    return ask(rules, request).outcome();
  }

  /** A table's cell has a semicolon and a blank where a line ends. */
  static String lines(String cell) {
    return cell.replace("; ", "\n") + "\n";
  }
}
