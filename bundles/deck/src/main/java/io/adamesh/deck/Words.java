package io.adamesh.deck;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.adamesh.deck.internal.Values;
import io.adamesh.fields.CodePages;
import io.adamesh.fields.text.Spelling;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** The types of switches, names and other values in words. */
final class Words {
  static final int MAX_NODE_NAME = 8;
  static final int MAX_DRIVER_NAME = 8;
  static final int MAX_LINK_NAME = 32;

  private static final Pattern NAME = Pattern.compile("[A-Z0-9@#$_][A-Z0-9@#$_.-]*");

  private Words() {}

  /** Y, YES, ON, N, NO or OFF. Anything else gives the default, with a warning. */
  static ValueType<Boolean> yesNo() {
    return ValueType.plain(
        "Y, N",
        Boolean.class,
        text -> parseSwitch(text).orElseThrow(() -> new BadValue.Tolerated(noSwitch(text))));
  }

  /** A switch that guards something, so that a slip must not decide it. */
  static ValueType<Boolean> securitySwitch() {
    return ValueType.plain(
        "Y, N",
        Boolean.class,
        text -> parseSwitch(text).orElseThrow(() -> new BadValue(noSwitch(text))));
  }

  static ValueType<SafMode> safMode() {
    return ValueType.textual(
        "Y, L, N",
        text ->
            Values.single(text).equalsIgnoreCase("L")
                ? SafMode.L
                : parseSwitch(text)
                    .map(on -> on ? SafMode.Y : SafMode.N)
                    .orElseThrow(() -> new BadValue("is none of Y, L and N" + switchHint(text))));
  }

  static ValueType<String> oneOf(String... choices) {
    return ValueType.textual(
        String.join(", ", choices),
        text -> {
          String word = Values.single(text).toUpperCase(Locale.ROOT);
          if (!List.of(choices).contains(word)) {
            throw new BadValue(
                "must be " + String.join(" or ", choices) + Spelling.hint(word, List.of(choices)));
          }
          return word;
        });
  }

  /** The name of a node, driver or link, which commands and MBeans use. */
  static ValueType<String> name(int longest) {
    return ValueType.textual(
        "a name of up to " + longest + " characters", text -> parseName(text, longest));
  }

  /** Any text up to a length. */
  static ValueType<String> label(int longest) {
    return ValueType.textual(
        longest == 1 ? "one character" : "up to " + longest + " characters",
        text -> {
          String label = Values.name(text);
          if (label.length() > longest) {
            throw new BadValue("is longer than " + longest + " characters");
          }
          return label;
        });
  }

  /** Any value or list, for a parameter that is only shown. */
  static ValueType<String> anything() {
    return ValueType.textual(
        "any", text -> text.startsWith("(") ? text.toUpperCase(Locale.ROOT) : Values.name(text));
  }

  static ValueType<Charset> charset() {
    return ValueType.textual("a code page", Words::parseCharset);
  }

  /** One in which a database can keep A fields. */
  static ValueType<Charset> storedCharset() {
    return ValueType.textual(
        "a code page that is built on ASCII or EBCDIC",
        text -> {
          Charset charset = parseCharset(text);
          if (!CodePages.isEbcdic(charset)
              && !Arrays.equals(" A1".getBytes(charset), " A1".getBytes(US_ASCII))) {
            throw new BadValue("is built on neither ASCII nor EBCDIC, so it cannot hold A fields");
          }
          return charset;
        });
  }

  /** One character, which may stand in quotes. */
  static ValueType<String> character() {
    return ValueType.textual(
        "one character",
        text -> {
          String value = Values.single(text);
          if (value.codePointCount(0, value.length()) != 1) {
            throw new BadValue("must be one character, such as '?'");
          }
          return value;
        });
  }

  private static Charset parseCharset(String text) {
    return CodePages.named(Values.single(text))
        .orElseThrow(
            () -> new BadValue("names no known encoding, such as ISO-8859-1, UTF-8 or IBM037"));
  }

  /** A file that exists, relative to the deck's directory. */
  static ValueType<Path> existingFile() {
    return new ValueType<>(
        "the path of a file that exists", String.class, Words::parseFile, String::valueOf);
  }

  /** For a file that is not always needed. */
  static ValueType<Path> path() {
    return new ValueType<>("the path of a file", String.class, Words::parsePath, String::valueOf);
  }

  /** Why a file cannot be read, to follow the keyword that names it. */
  static Optional<String> whyUnreadable(Path file) {
    if (!Files.isRegularFile(file)) {
      return Optional.of(
          "names no file: "
              + file
              + (Files.exists(file)
                  ? " is not a regular file"
                  : " does not exist" + FileNames.hintFor(file)));
    }
    return Files.isReadable(file)
        ? Optional.empty()
        : Optional.of("names a file that this user may not read");
  }

  static String parseName(String text, int longest) {
    String name = Values.single(text).toUpperCase(Locale.ROOT);
    if (name.length() > longest || !NAME.matcher(name).matches()) {
      throw new BadValue("must be 1 to " + longest + " letters, digits or @#$_.-");
    }
    return name;
  }

  private static Path parseFile(String text, Path directory) {
    Path file = parsePath(text, directory);
    Optional<String> fault = whyUnreadable(file);
    if (fault.isPresent()) {
      throw new BadValue(fault.get());
    }
    return file;
  }

  private static Path parsePath(String text, Path directory) {
    try {
      String path = Values.unquoted(text);
      Path asWritten = directory.resolve(path).normalize();
      return Files.exists(asWritten)
          ? asWritten
          : directory.resolve(path.replace('\\', '/')).normalize();
    } catch (InvalidPathException e) {
      throw new BadValue("is not a path: " + e.getReason());
    }
  }

  private static String noSwitch(String text) {
    return "is neither Y nor N" + switchHint(text);
  }

  private static String switchHint(String text) {
    return text.length() > 2 ? Spelling.hint(text, List.of("YES", "NO", "ON", "OFF")) : "";
  }

  private static Optional<Boolean> parseSwitch(String text) {
    return switch (Values.single(text).toUpperCase(Locale.ROOT)) {
      case "Y", "YES", "ON" -> Optional.of(true);
      case "N", "NO", "OFF" -> Optional.of(false);
      default -> Optional.empty();
    };
  }
}
