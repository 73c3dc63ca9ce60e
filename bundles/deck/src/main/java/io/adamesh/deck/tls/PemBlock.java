package io.adamesh.deck.tls;

import io.adamesh.deck.TextFile;
import io.adamesh.fields.text.CardImages;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One block of a PEM file. The file is cut up here so that a fault can name its line.
 *
 * @param line that of its BEGIN
 * @param text from BEGIN to END, without the blanks that pad a mainframe's records
 */
record PemBlock(int line, String label, String text) {
  private static final Pattern BEGIN = Pattern.compile("-----BEGIN ([A-Z0-9 ]{1,40})-----");
  private static final int MOST_BLOCKS = 1000;

  /** Text between the blocks is skipped, as OpenSSL does. */
  static List<PemBlock> allOf(Path folder, String file) throws BadFile {
    List<String> lines;
    try {
      lines =
          CardImages.of(TextFile.read(folder.resolve(file))).stream().map(String::strip).toList();
    } catch (IOException e) {
      throw new BadFile(file, 0, "the file " + e.getMessage());
    }
    List<PemBlock> blocks = new ArrayList<>();
    int at = 0;
    while (at < lines.size()) {
      Matcher begin = BEGIN.matcher(lines.get(at));
      if (!begin.matches()) {
        at++;
        continue;
      }
      String label = begin.group(1);
      int end = at + 1;
      while (end < lines.size() && !lines.get(end).startsWith("-----")) {
        end++;
      }
      if (end == lines.size() || !lines.get(end).equals("-----END " + label + "-----")) {
        throw new BadFile(file, at + 1, "this " + label + " has no END line; is it cut short?");
      }
      if (blocks.size() == MOST_BLOCKS) {
        throw new BadFile(file, at + 1, "the file has more than " + MOST_BLOCKS + " PEM blocks");
      }
      blocks.add(new PemBlock(at + 1, label, String.join("\n", lines.subList(at, end + 1)) + "\n"));
      at = end + 1;
    }
    return blocks;
  }

  /** Leaves out the text, which may be a key. */
  @Override
  public String toString() {
    return label + " at line " + line;
  }
}
