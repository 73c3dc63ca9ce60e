package io.adamesh.itests.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Collection;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The pieces that the fuzzer may insert: the words of the seeds, and values at the edges. */
final class Dictionary {
  private static final Pattern WORD = Pattern.compile("[A-Za-z$][\\w$-]{1,30}[=(]?");
  private static final List<String> EDGES =
      List.of(
          "0",
          "-1",
          "255",
          "256",
          "65535",
          "65536",
          "2147483647",
          "2147483648",
          "4294967296",
          "9223372036854775807",
          "99999999999999999999",
          "1e999999999",
          "1e-999999999",
          "NaN",
          "''",
          "\"\"",
          "()",
          "*",
          " -\n",
          "\r\n",
          "\t",
          "\0",
          "\u001a",
          "\u00ef\u00bb\u00bf",
          "\u00ff\u00fe",
          "\u00c3\u009f",
          "\u00d9\u00a3",
          "\u00e2\u0080\u00a8",
          "\u00f0\u009f\u0098\u0080",
          "\u007f\u00ff\u00ff\u00ff",
          "\u00ff\u00ff\u00ff\u00ff",
          Inputs.GAP);

  private Dictionary() {}

  /** The lines of libFuzzer's dictionary file. */
  static List<String> of(Collection<byte[]> seeds) {
    Stream<String> words =
        seeds.stream()
            .flatMap(seed -> WORD.matcher(Inputs.text(seed)).results().map(MatchResult::group))
            .distinct();
    Stream<String> echoes = IntStream.range(0, 8).mapToObj(length -> Inputs.ECHO + (char) length);
    // The edges fit every parser and a word only one, so they come up more often.
    Stream<String> edges = Collections.nCopies(10, EDGES).stream().flatMap(List::stream);
    HexFormat escaped = HexFormat.of().withPrefix("\\x");
    return Stream.of(words, echoes, edges)
        .flatMap(each -> each)
        .map(piece -> '"' + escaped.formatHex(piece.getBytes(ISO_8859_1)) + '"')
        .toList();
  }
}
