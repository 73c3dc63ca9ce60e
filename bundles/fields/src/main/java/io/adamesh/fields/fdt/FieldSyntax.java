package io.adamesh.fields.fdt;

import io.adamesh.fields.Format;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Parses and checks what follows the name of a field or group. */
final class FieldSyntax {
  private static final Pattern LOAD_COUNT = Pattern.compile("(MU|PE)\\(\\d+\\)");
  private static final Pattern MASK = Pattern.compile("DT=E\\((.*)\\)");
  private static final List<List<Option>> EXCLUSIVE =
      List.of(
          List.of(Option.FI, Option.NU),
          List.of(Option.FI, Option.NC),
          List.of(Option.NC, Option.NU),
          List.of(Option.NC, Option.MU),
          List.of(Option.NC, Option.PE),
          List.of(Option.LA, Option.LB),
          List.of(Option.FI, Option.LA),
          List.of(Option.FI, Option.LB),
          List.of(Option.FI, Option.NB));

  private final Set<Option> options = EnumSet.noneOf(Option.class);
  private @Nullable DateMask mask;
  private @Nullable SystemField system;

  private FieldSyntax() {}

  static Field parse(String name, int level, List<String> items, @Nullable String periodicGroup) {
    // Cards may leave the length and format of a group empty.
    List<String> words =
        items.stream()
            .map(item -> Items.upper(item).replaceAll("\\s", ""))
            .dropWhile(String::isEmpty)
            .toList();
    FieldSyntax syntax = new FieldSyntax();
    try {
      return words.isEmpty() || words.get(0).startsWith("PE")
          ? syntax.group(name, level, words, periodicGroup)
          : syntax.elementary(name, level, words, periodicGroup);
    } catch (DefinitionFault fault) {
      throw new DefinitionFault(name + ": " + fault.getMessage());
    }
  }

  private Field group(String name, int level, List<String> words, @Nullable String enclosing) {
    words.forEach(this::option);
    DefinitionFault.require(words.size() <= 1, "a group takes no option but PE");
    DefinitionFault.require(words.isEmpty() || level == 1, "a periodic group must have level 1");
    String periodicGroup = words.isEmpty() ? enclosing : name;
    return new Field(
        name,
        level,
        0,
        null,
        periodicGroup == null ? Set.of() : Set.of(Option.PE),
        null,
        null,
        periodicGroup);
  }

  private Field elementary(
      String name, int level, List<String> words, @Nullable String periodicGroup) {
    int length = Items.number(words.get(0), "the length", 0, Field.MAX_LA_BYTES);
    DefinitionFault.require(words.size() > 1, "the format is missing");
    Format format = Items.oneOf(Format.class, words.get(1), "format");
    words.subList(2, words.size()).forEach(this::option);
    DefinitionFault.require(!options.contains(Option.PE), "only a group can be PE");
    if (periodicGroup != null) {
      options.add(Option.PE);
    }
    Field field = new Field(name, level, length, format, options, mask, system, periodicGroup);
    check(field);
    return field;
  }

  private void option(String word) {
    Matcher dateMask = MASK.matcher(word);
    if (dateMask.matches()) {
      DefinitionFault.require(mask == null, "DT is given twice");
      mask = Items.oneOf(DateMask.class, dateMask.group(1), "date-time mask");
    } else if (word.startsWith("SY=")) {
      DefinitionFault.require(system == null, "SY is given twice");
      system = Items.oneOf(SystemField.class, word.substring("SY=".length()), "system field");
    } else if (word.contains("=")) {
      throw new DefinitionFault(
          "unknown option "
              + Items.shown(word)
              + "; those with a value are DT=E(mask) and SY=name");
    } else {
      String plain = LOAD_COUNT.matcher(word).matches() ? word.substring(0, 2) : word;
      options.add(plain.equals("L4") ? Option.LB : Items.oneOf(Option.class, plain, "option"));
    }
  }

  private void check(Field field) {
    Format format = field.format();
    boolean variable = field.length() == 0 && format != Format.F && format != Format.G;
    DefinitionFault.require(
        variable || field.isLong() || format.allowsLength(field.length()),
        "format " + format + " cannot have length " + field.length());
    for (List<Option> pair : EXCLUSIVE) {
      DefinitionFault.require(
          !options.containsAll(pair), pair.get(0) + " and " + pair.get(1) + " exclude each other");
    }
    for (Option option : List.of(Option.LA, Option.LB, Option.NB, Option.NV)) {
      needs(option, format.isText(), "format A or W");
    }
    needs(Option.UQ, field.isDescriptor(), "DE");
    needs(Option.XI, field.has(Option.UQ), "UQ");
    needs(Option.NN, field.has(Option.NC), "NC");
    needs(Option.FI, !variable, "a length");
    needs(Option.HF, format == Format.B, "format B");
    needs(Option.CR, system != null, "SY");
    needs(Option.HE, /* met= */ false, "a collation descriptor");
    needs(
        Option.TZ,
        mask != null && mask != DateMask.DATE && mask != DateMask.TIME && mask != DateMask.NATDATE,
        "a mask with both date and time");
    DefinitionFault.require(mask == null || format.isInteger(), "DT needs format B, F, P or U");
    if (system != null) {
      DefinitionFault.require(
          !field.has(Option.PE), "a system field cannot be in a periodic group");
      DefinitionFault.require(system != SystemField.TIME || mask != null, "SY=TIME needs DT");
      DefinitionFault.require(
          system == SystemField.TIME || format.isText(), "SY=" + system + " needs format A or W");
    }
  }

  private void needs(Option option, boolean met, String what) {
    DefinitionFault.require(met || !options.contains(option), option + " needs " + what);
  }
}
