package io.adamesh.itests.files;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** However a file was typed, and however it was then saved, it says what the clean one does. */
class SavedFormsTest {
  private static final Charset WINDOWS = Charset.forName("windows-1252");

  @TempDir private Path etc;

  @ParameterizedTest
  @EnumSource
  void shouldSayWhatTheCleanFileDoes(FileKind kind) throws IOException {
    String clean = kind.read(etc, kind.clean.getBytes(UTF_8));
    assertThat(clean).contains(kind.evidence).doesNotContain(kind.file + ":");

    for (Map.Entry<String, UnaryOperator<String>> typing : typings(kind).entrySet()) {
      for (Map.Entry<String, Function<String, byte[]>> saving : savings().entrySet()) {
        byte[] content = saving.getValue().apply(typing.getValue().apply(kind.clean));
        assertThat(kind.read(etc, content))
            .as("%s, %s", typing.getKey(), saving.getKey())
            .isEqualTo(clean);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void shouldFindTheLinesThatAMainframeLeaves(FileKind kind) throws IOException {
    String clean = kind.read(etc, kind.clean.getBytes(UTF_8));
    String cards = eachLine(kind.clean, "%-80s").replace("\n", "");
    String nextLines = kind.clean.replace('\n', '\u0085');

    assertThat(kind.read(etc, cards.getBytes(UTF_8))).isEqualTo(clean);
    assertThat(kind.read(etc, nextLines.getBytes(UTF_8))).isEqualTo(clean);
    assertThat(kind.read(etc, nextLines.getBytes("ISO-8859-1"))).isEqualTo(clean);
  }

  private static Map<String, UnaryOperator<String>> typings(FileKind kind) {
    Map<String, UnaryOperator<String>> ways = new LinkedHashMap<>();
    ways.put("as it is", text -> text);
    ways.put("no last line end", String::strip);
    ways.put("tabs", text -> text.replace(' ', '\t'));
    ways.put("indented", text -> eachLine(text, "  %s  "));
    ways.put("empty lines", text -> text.replace("\n", "\n \n"));
    ways.put("lower case", text -> lowerCase(kind, text));
    ways.put("a word processor", SavedFormsTest::typeset);
    ways.put("sequence numbers", text -> eachLine(text, "%-72s00010000"));
    ways.put("labelled numbers", text -> eachLine(text, "%-72sNET00100"));
    ways.put("numbers after a tab", text -> eachLine(text, "%s\t00010000"));
    ways.put("numbers in front", text -> eachLine(text, "00000100%s"));
    ways.put("a copy of the screen", text -> eachLine(text, "000100 %s"));
    ways.put("JCL", text -> inJob(kind, text));
    ways.put(
        "all at once",
        text ->
            eachLine(
                inJob(kind, typeset(lowerCase(kind, text)).replace("\n", "\n\n")),
                "%-72s00010000"));
    return ways;
  }

  private static Map<String, Function<String, byte[]>> savings() {
    Map<String, Function<String, byte[]>> ways = new LinkedHashMap<>();
    ways.put("UTF-8", text -> text.getBytes(UTF_8));
    ways.put("CR", text -> text.replace('\n', '\r').getBytes(UTF_8));
    ways.put("converted twice", text -> text.replace("\n", "\r\r\n").getBytes(UTF_8));
    ways.put("BOM", text -> ("\uFEFF" + crlf(text)).getBytes(UTF_8));
    ways.put("Windows-1252, Ctrl-Z", text -> (crlf(text) + "\u001A").getBytes(WINDOWS));
    ways.put("UTF-16LE, BOM, Ctrl-Z", text -> ctrlZ(("\uFEFF" + crlf(text)).getBytes(UTF_16LE)));
    ways.put("UTF-16BE, BOM", text -> ("\uFEFF" + text).getBytes(UTF_16BE));
    ways.put("UTF-16LE", text -> (crlf(text) + "\u001A\r\n").getBytes(UTF_16LE));
    ways.put("UTF-16BE", text -> text.getBytes(UTF_16BE));
    ways.put("UTF-32, BOM", text -> ("\uFEFF" + text).getBytes(Charset.forName("UTF-32LE")));
    ways.put("the first ü in Windows-1252", SavedFormsTest::mixed);
    return ways;
  }

  /** Names of fields have a case. */
  private static String lowerCase(FileKind kind, String text) {
    String lower = text.toLowerCase(Locale.ROOT);
    for (String name : "AA AB GR CO S1".split(" ")) {
      lower = kind.file.endsWith(".fdt") ? lower.replaceAll("(?i)\\b" + name + "\\b", name) : lower;
    }
    return lower.replace("'pay'", "'PAY'");
  }

  private static String typeset(String text) {
    return text.replaceAll("'([^']*)'", "‘$1’").replace(" -\n", " –\n").replace(' ', '\u00A0');
  }

  private static String inJob(FileKind kind, String text) {
    return """
        //J JOB (1),
        //  CLASS=A
        /*JOBPARM S=*
        //CLEAR EXEC PGM=IDCAMS
        //SYSIN DD *
         DELETE OLD.WORK
        /*
        //* The step that counts
        //RUN EXEC PGM=%s DD DATA,DLM=@@
        %s@@
        //
        """
        .formatted(kind.isSecurity() ? "IKJEFT01\n//SYSTSIN" : "ADARUN\n//DDKARTE", text);
  }

  private static String eachLine(String text, String format) {
    return text.lines().map(line -> format.formatted(line) + "\n").collect(Collectors.joining());
  }

  private static String crlf(String text) {
    return text.replace("\n", "\r\n");
  }

  private static byte[] ctrlZ(byte[] bytes) {
    byte[] longer = Arrays.copyOf(bytes, bytes.length + 1);
    longer[bytes.length] = 0x1A;
    return longer;
  }

  private static byte[] mixed(String text) {
    int end = text.indexOf('\n', text.indexOf('ü'));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.writeBytes(text.substring(0, end).getBytes(WINDOWS));
    bytes.writeBytes(text.substring(end).getBytes(UTF_8));
    return bytes.toByteArray();
  }
}
