package io.adamesh.ues.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.adamesh.api.Node;
import io.adamesh.api.call.Architecture;
import io.adamesh.api.operator.CommandException;
import io.adamesh.api.operator.OperatorCommand;
import io.adamesh.api.operator.Role;
import io.adamesh.api.targets.Target;
import io.adamesh.fields.CodePages;
import io.adamesh.fields.FieldsException;
import io.adamesh.ues.internal.values.Recoder;
import io.adamesh.ues.internal.values.Sink;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The commands in the scope {@code ues}. Each also works after the word UES. */
final class Commands {
  private static final int MOST_SAMPLE_CHARACTERS = 1000;
  private static final Pattern HEX = Pattern.compile("(?i)X'((?:\\p{XDigit}{2})*)'");

  private final Node node;
  private final Targets targets;

  Commands(Node node, Targets targets) {
    this.node = node;
    this.targets = targets;
  }

  List<OperatorCommand> all() {
    return List.of(
        command(
            "ENCODINGS",
            "[part]",
            Role.VIEWER,
            "Lists the code pages, or those with this in their names.",
            Commands::encodings),
        command(
            "TABLE",
            "[ASC2EBC|EBC2ASC|from to]",
            Role.VIEWER,
            "Shows the bytes that one code page's bytes become.",
            this::table),
        command(
            "CONVERT",
            "from to {text|X'hex'}",
            Role.VIEWER,
            "Converts a sample value.",
            Commands::convert),
        command(
            "CONVERSIONS",
            "",
            Role.VIEWER,
            "Shows each target's architecture and counts.",
            none -> conversions()),
        command("REFETCH", "", Role.OPERATOR, "Has every FDT read again.", none -> refetch()));
  }

  List<String> describeTargets() {
    return targets.all().stream().map(entry -> "TARGET " + entry.id + " " + entry.counts).toList();
  }

  private static OperatorCommand command(
      String word, String arguments, Role role, String help, OperatorCommand.Handler handler) {
    return new OperatorCommand("ues", List.of(word, "UES " + word), arguments, role, help, handler);
  }

  private static List<String> encodings(String part) {
    List<String> lines =
        new ArrayList<>(
            List.of("AMH0810I: %-24s %-6s %-7s %s".formatted("NAME", "NUMBER", "FAMILY", "BYTES")));
    for (Charset charset : Charset.availableCharsets().values()) {
      String number = charset.canEncode() ? numberOf(charset) : "";
      if (charset.canEncode()
          && (charset.name() + " " + number)
              .toUpperCase(Locale.ROOT)
              .contains(part.toUpperCase(Locale.ROOT))) {
        lines.add(
            "AMH0810I: %-24s %-6s %-7s %s"
                .formatted(
                    charset.name(),
                    number,
                    CodePages.isEbcdic(charset)
                        ? "EBCDIC"
                        : "A".getBytes(charset).length == 1 ? "ASCII" : "OTHER",
                    CodePages.isSingleByte(charset) ? "SINGLE" : "SEVERAL"));
      }
    }
    return lines;
  }

  /** The number that ACODE and WCODE take for it, if there is one. */
  private static String numberOf(Charset charset) {
    return Stream.concat(Stream.of("cp4091", "cp4095"), charset.aliases().stream().sorted())
        .filter(
            alias -> alias.matches("cp\\d+") && CodePages.named(alias).equals(Optional.of(charset)))
        .map(alias -> String.valueOf(Integer.parseInt(alias.substring(2))))
        .findFirst()
        .orElse("");
  }

  private List<String> table(String arguments) {
    String[] words = arguments.toUpperCase(Locale.ROOT).split("[\\s,]+", -1);
    if (words.length == 2) {
      Charset from = page(words[0]);
      Charset to = page(words[1]);
      return rows(from + " TO " + to, Recoder.tableOf(from, to));
    }
    List<String> lines = new ArrayList<>();
    for (String name : List.of(SiteTables.TO_EBCDIC, SiteTables.TO_ASCII)) {
      if (arguments.isEmpty() || name.equalsIgnoreCase(arguments)) {
        Charset from = name.equals(SiteTables.TO_EBCDIC) ? ISO_8859_1 : SiteTables.STANDARD_EBCDIC;
        Charset to = name.equals(SiteTables.TO_EBCDIC) ? SiteTables.STANDARD_EBCDIC : ISO_8859_1;
        short[] own = targets.settings().tables().between(from, to);
        lines.addAll(
            own != null
                ? rows(name + ", THE SITE'S OWN", own)
                : rows(name + ", " + from + " TO " + to, Recoder.tableOf(from, to)));
      }
    }
    return lines.isEmpty() ? table("ISO-8859-1 " + page(arguments).name()) : lines;
  }

  private static List<String> rows(String title, short[] table) {
    List<String> lines =
        new ArrayList<>(
            List.of(
                "AMH0811I: " + title,
                "AMH0811I:    .0 .1 .2 .3 .4 .5 .6 .7 .8 .9 .A .B .C .D .E .F"));
    for (int row = 0; row < 16; row++) {
      lines.add(
          IntStream.range(row * 16, row * 16 + 16)
              .mapToObj(code -> table[code] == Recoder.NONE ? "--" : "%02X".formatted(table[code]))
              .collect(Collectors.joining(" ", "AMH0811I: %X. ".formatted(row), "")));
    }
    return lines;
  }

  private static List<String> convert(String arguments) {
    String[] words = arguments.split("\\s+", 3);
    if (words.length < 3 || words[2].length() > MOST_SAMPLE_CHARACTERS) {
      throw new CommandException(
          "NET0115E: CONVERT takes two code pages and up to "
              + MOST_SAMPLE_CHARACTERS
              + " characters, such as 819 37 Hello");
    }
    Charset from = page(words[0]);
    Charset to = page(words[1]);
    Matcher hex = HEX.matcher(words[2]);
    try {
      byte[] given =
          hex.matches()
              ? HexFormat.of().parseHex(hex.group(1))
              : recode(words[2].replaceFirst("^'(.*)'$", "$1").getBytes(UTF_8), UTF_8, from);
      return List.of(shown(given, from), shown(recode(given, from, to), to));
    } catch (FieldsException fault) {
      throw new CommandException("AMH0813E: Response " + fault.response() + ": " + fault.reason());
    }
  }

  private static byte[] recode(byte[] bytes, Charset from, Charset to) {
    Sink out = new Sink(bytes.length);
    new Recoder(from, to, null, null).convert(bytes, 0, bytes.length, out);
    return Arrays.copyOf(out.bytes(), out.length());
  }

  private static String shown(byte[] bytes, Charset charset) {
    return "AMH0812I: %-14s X'%s' '%s'"
        .formatted(
            charset, HexFormat.of().withUpperCase().formatHex(bytes), new String(bytes, charset));
  }

  private static Charset page(String name) {
    return CodePages.named(name)
        .map(
            charset ->
                charset.equals(StandardCharsets.UTF_16) ? StandardCharsets.UTF_16BE : charset)
        .orElseThrow(
            () ->
                new CommandException(
                    "NET0115E: " + name + " is no known code page; ENCODINGS lists them"));
  }

  private List<String> conversions() {
    List<String> lines =
        new ArrayList<>(List.of("AMH0814I: SITE TABLES: " + targets.settings().tables().names()));
    for (Targets.Entry entry : targets.all()) {
      Target target = node.ownTarget(entry.id);
      Architecture own = target == null ? null : target.architecture();
      String kind =
          target == null
              ? "stopped"
              : own == null ? "converts for itself" : entry.database(own).dialect.toString();
      lines.add("AMH0814I: TARGET %d %s (%s)".formatted(entry.id, entry.counts, kind));
    }
    return lines;
  }

  private List<String> refetch() {
    Targets.Settings now = targets.settings();
    targets.use(new Targets.Settings(now.tables(), now.substitutes()));
    return List.of("AMH0815I: EACH FDT WILL BE READ AGAIN");
  }
}
