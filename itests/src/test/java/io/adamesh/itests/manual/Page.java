package io.adamesh.itests.manual;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A Markdown page of the manual.
 *
 * @param prose the lines outside its code blocks
 */
record Page(Path file, List<String> prose, List<Block> blocks) {
  private static final Pattern CODE = Pattern.compile("`([^`]+)`");
  private static final Pattern LINK = Pattern.compile("]\\(([^)\\s]+)\\)");
  private static final String FENCE = "```";
  private static final String INDENT = "    ";

  static List<Page> all() throws IOException {
    List<Page> pages = new ArrayList<>();
    for (Path file : Project.files("glob:{README.md,docs/**.md}")) {
      pages.add(of(file, Files.readAllLines(file)));
    }
    return pages;
  }

  static List<Block> allBlocks(Block.Trial trial) throws IOException {
    return all().stream()
        .flatMap(page -> page.blocks().stream())
        .filter(block -> block.trial() == trial)
        .toList();
  }

  static Page of(Path file, List<String> lines) {
    var page = new Page(file, new ArrayList<>(), new ArrayList<>());
    String lead = "";
    for (int at = 0; at < lines.size(); at++) {
      String line = lines.get(at);
      boolean begins = at == 0 || lines.get(at - 1).isBlank();
      String place = page + ":" + (at + 1);
      if (line.strip().startsWith(FENCE)) {
        var text = new StringBuilder();
        while (!lines.get(++at).strip().equals(FENCE)) {
          text.append(lines.get(at)).append('\n');
        }
        page.blocks.add(
            new Block(place, line.strip().substring(FENCE.length()), text.toString(), lead));
        lead = "";
      } else if (begins && line.startsWith(INDENT)) {
        page.blocks.add(new Block(place, "", line, ""));
      } else {
        page.prose.add(line);
        lead = line.isBlank() ? lead : begins ? line : lead + " " + line;
      }
    }
    return page;
  }

  static Stream<String> codeIn(String text) {
    return CODE.matcher(text).results().map(span -> span.group(1));
  }

  /** Where its links and pictures point. */
  Stream<String> links() {
    return prose.stream()
        .flatMap(line -> LINK.matcher(CODE.matcher(line).replaceAll("")).results())
        .map(link -> link.group(1));
  }

  /** The anchors of its headings, as GitHub makes them. */
  Set<String> anchors() {
    Set<String> anchors = new HashSet<>();
    for (String line : prose) {
      if (line.matches("#+ .*")) {
        String words = line.replaceFirst("#+ ", "").toLowerCase(Locale.ROOT);
        String anchor = words.replaceAll("[^\\p{L}\\d _-]", "").replace(' ', '-');
        for (int twin = 0; !anchors.add(twin == 0 ? anchor : anchor + "-" + twin); ) {
          twin++;
        }
      }
    }
    return anchors;
  }

  boolean isGenerated() {
    return prose.stream().anyMatch(line -> line.contains("[generated](developing.md"));
  }

  @Override
  public String toString() {
    return String.valueOf(file.getFileName());
  }
}
