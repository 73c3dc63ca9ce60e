package io.adamesh.fields.fdt;

import io.adamesh.fields.Format;
import io.adamesh.fields.text.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parses and checks the definitions of the form {@code name=...}. */
final class DerivedSyntax {
  private static final int MAX_PARENTS = 20;
  private static final int MAX_VALUE_BYTES = 1144;
  private static final int MAX_EXIT = 255;
  private static final int MAX_FILE = 65_535;
  private static final List<String> FUNCTIONS = List.of("PHON", "COLLATING", "HYPER", "REFINT");
  private static final Pattern FUNCTION =
      Pattern.compile("(?i)(" + String.join("|", FUNCTIONS) + ")\\s*\\((.*)\\)");
  private static final Pattern PART = Pattern.compile("(\\w+)\\((\\w+),(\\w+)\\)");
  private static final Pattern LOCALE =
      Pattern.compile("'([\\w-]{0,40}(?:@collation=(?:phonebook|standard))?)'");

  private final Map<String, Field> fields;
  private final Set<String> names;

  /** Takes the sound fields, and the names of all definitions, faulty ones too. */
  DerivedSyntax(Map<String, Field> fields, Set<String> names) {
    this.fields = fields;
    this.names = names;
  }

  static String nameOf(String line) {
    DefinitionFault.require(
        line.contains("="),
        "expected level,name,... or name=..., not "
            + Items.shown(line)
            + "; a title or comment needs a ; before it");
    return Items.name(head(line).get(0));
  }

  private static List<String> head(String line) {
    return Items.split(line.substring(0, line.indexOf('=')));
  }

  Definition parse(String line) {
    String name = nameOf(line);
    List<String> words = head(line).stream().skip(1).map(Items::upper).toList();
    String body = line.substring(line.indexOf('=') + 1).strip();
    Matcher function = FUNCTION.matcher(body);
    try {
      if (!function.matches()) {
        return composite(name, words, body);
      }
      String arguments = function.group(2);
      return switch (Items.upper(function.group(1))) {
        case "PHON" -> phonetic(name, words, arguments.strip());
        case "COLLATING" -> collation(name, words, Items.split(arguments));
        case "HYPER" -> hyper(name, words, Items.split(arguments));
        default -> constraint(name, words, Items.split(arguments.replace('/', ',')));
      };
    } catch (DefinitionFault fault) {
      throw new DefinitionFault(name + ": " + fault.getMessage());
    }
  }

  private Composite composite(String name, List<String> words, String body) {
    List<Composite.Part> parts = new ArrayList<>();
    for (String text : body.replaceAll("\\s", "").split("(?<=\\)),", -1)) {
      Matcher part = PART.matcher(text);
      DefinitionFault.require(
          part.matches(),
          "expected parent(from,to), not "
              + Items.shown(text)
              + Spelling.hint(text.replaceFirst("\\(.*", ""), FUNCTIONS));
      Field parent = parent(part.group(1));
      DefinitionFault.require(
          parent.format() != Format.G, "parent " + parent.name() + " has format G");
      int from = Items.number(part.group(2), "the first byte", 1, MAX_VALUE_BYTES);
      parts.add(
          new Composite.Part(
              parent, from, Items.number(part.group(3), "the last byte", from, MAX_VALUE_BYTES)));
    }
    List<Field> parents = parts.stream().map(Composite.Part::parent).distinct().toList();
    DefinitionFault.require(
        parts.size() <= MAX_PARENTS, "at most " + MAX_PARENTS + " parts are allowed");
    DefinitionFault.require(
        parents.stream().filter(parent -> parent.has(Option.MU)).count() <= 1,
        "at most one parent may be MU");
    DefinitionFault.require(
        parents.stream().map(Field::periodicGroup).filter(Objects::nonNull).distinct().count() <= 1,
        "the parents are in different periodic groups");
    Format format = Composite.defaultFormat(parts);
    List<String> rest = new ArrayList<>(words);
    if (!rest.isEmpty() && rest.get(0).length() == 1) {
      format = Items.oneOf(Format.class, rest.remove(0), "format");
      DefinitionFault.require(
          format != Format.F && format != Format.G, "the format must be A, W, B, P or U");
    }
    boolean indexed = !rest.remove("NOINDEX");
    Set<Option> options = options(rest, indexed ? Set.of(Option.UQ, Option.XI) : Set.of(), parents);
    if (!indexed) {
      options.remove(Option.DE);
    }
    Composite composite = new Composite(name, format, options, parts);
    DefinitionFault.require(
        composite.length() <= MAX_VALUE_BYTES,
        "the parts have more than " + MAX_VALUE_BYTES + " bytes");
    return composite;
  }

  private Phonetic phonetic(String name, List<String> words, String parent) {
    DefinitionFault.require(words.isEmpty(), "a phonetic descriptor takes no option");
    return new Phonetic(name, textParent(parent));
  }

  private Collation collation(String name, List<String> words, List<String> arguments) {
    Field parent = textParent(arguments.get(0));
    String locale = "";
    Collation.Strength strength = Collation.Strength.TERTIARY;
    for (String argument : arguments.subList(1, arguments.size())) {
      Matcher quoted = LOCALE.matcher(argument);
      if (quoted.matches()) {
        locale = quoted.group(1);
      } else {
        strength = Items.oneOf(Collation.Strength.class, argument, "locale or strength");
      }
    }
    return new Collation(
        name,
        options(words, Set.of(Option.UQ, Option.XI, Option.HE), List.of(parent)),
        parent,
        locale,
        strength);
  }

  private Hyper hyper(String name, List<String> words, List<String> arguments) {
    DefinitionFault.require(words.size() >= 2, "a hyperdescriptor needs a length and a format");
    DefinitionFault.require(
        arguments.size() > 1 && arguments.size() <= MAX_PARENTS + 1,
        "expected an exit number and 1 to " + MAX_PARENTS + " parents");
    Format format = Items.oneOf(Format.class, words.get(1), "format");
    int length = Items.number(words.get(0), "the length", 1, format.maxLength());
    DefinitionFault.require(
        format.allowsLength(length), "format " + format + " cannot have length " + length);
    Set<Option> allowed = Set.of(Option.UQ, Option.XI, Option.MU, Option.NU, Option.PE);
    return new Hyper(
        name,
        length,
        format,
        options(words.subList(2, words.size()), allowed, List.of()),
        Items.number(arguments.get(0), "the exit number", 1, MAX_EXIT),
        arguments.stream().skip(1).map(this::parent).toList());
  }

  private Constraint constraint(String name, List<String> words, List<String> arguments) {
    DefinitionFault.require(
        words.isEmpty() && arguments.size() >= 3,
        "expected REFINT(foreign key,file,primary key/actions)");
    Field foreignKey = parent(arguments.get(0));
    DefinitionFault.require(
        foreignKey.isDescriptor(),
        "the foreign key " + foreignKey.name() + " must be a descriptor");
    Map<Character, Constraint.Action> actions = new HashMap<>();
    for (String argument : arguments.subList(3, arguments.size())) {
      String word = Items.upper(argument);
      Constraint.Action action =
          Arrays.stream(Constraint.Action.values())
              .filter(each -> word.equals("D" + each.letter()) || word.equals("U" + each.letter()))
              .findFirst()
              .orElseThrow(
                  () ->
                      new DefinitionFault(
                          "expected DX, DC, DN, UX, UC or UN, not " + Items.shown(argument)));
      DefinitionFault.require(
          actions.put(word.charAt(0), action) == null, "two actions are given for one event");
    }
    return new Constraint(
        name,
        foreignKey.name(),
        Items.number(arguments.get(1), "the file number", 1, MAX_FILE),
        Items.name(arguments.get(2)),
        actions.getOrDefault('D', Constraint.Action.NONE),
        actions.getOrDefault('U', Constraint.Action.NONE));
  }

  private static Set<Option> options(List<String> words, Set<Option> allowed, List<Field> parents) {
    Set<Option> options = EnumSet.of(Option.DE);
    for (Field parent : parents) {
      Options.INHERITED.stream().filter(parent::has).forEach(options::add);
    }
    for (String word : words) {
      Option option = Items.oneOf(Option.class, word, "option");
      DefinitionFault.require(
          allowed.contains(option) || options.contains(option),
          "option " + option + " is not allowed here");
      options.add(option);
    }
    DefinitionFault.require(
        options.contains(Option.UQ) || !options.contains(Option.XI), "XI needs UQ");
    return options;
  }

  private Field textParent(String name) {
    Field parent = parent(name);
    DefinitionFault.require(
        parent.format().isText(), "parent " + name + " must have format A or W");
    return parent;
  }

  private Field parent(String name) {
    Field parent = fields.get(name);
    if (parent == null) {
      throw new DefinitionFault(
          "parent "
              + Items.shown(name)
              + (names.contains(name)
                  ? " is faulty or not a field"
                  : " is not defined" + Spelling.hint(name, fields.keySet())));
    }
    DefinitionFault.require(!parent.isGroup(), "parent " + name + " is a group");
    return parent;
  }
}
