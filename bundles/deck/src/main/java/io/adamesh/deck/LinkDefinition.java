package io.adamesh.deck;

import static java.util.Objects.requireNonNull;

import io.adamesh.deck.internal.Findings;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the words that follow {@code DEFINE LINK}. */
final class LinkDefinition {
  private static final Pattern FORM =
      Pattern.compile(
          "(?i)(?<name>[^\\s,=]+)[\\s,=]+(?:LINK\\s+\\k<name>[\\s,]+)?(?<like>LIKE[\\s,=]+)?"
              + "(?<source>[^\\s,=]+)(?<parameters>[\\s,].*)?");

  private LinkDefinition() {}

  static Statement read(Deck deck, Heads heads, String words) {
    Matcher form = FORM.matcher(words.strip());
    if (!form.matches()) {
      throw Alterations.refusal(
          "DEFINE LINK takes a name, then a driver or LIKE and a link, then any parameters");
    }
    String name = nameOf(form.group("name"));
    if (deck.find("LINK " + name).isPresent()) {
      throw Alterations.refusal("LINK " + name + " is defined already");
    }
    boolean like = form.group("like") != null;
    String part = (like ? "LINK " : "DRIVER ") + form.group("source").toUpperCase(Locale.ROOT);
    Statement source =
        deck.find(part).orElseThrow(() -> Alterations.refusal("the configuration has no " + part));
    Statement driver = like ? requireNonNull(source.head().driver()) : source;
    return new Statement(
            heads.link(Alterations.COMMAND, name, driver), like ? source.given() : Map.of())
        .altered(Objects.toString(form.group("parameters"), ""), /* closed= */ true);
  }

  private static String nameOf(String word) {
    try {
      return Words.parseName(word, Words.MAX_LINK_NAME);
    } catch (BadValue e) {
      throw Alterations.refusal("the link's name " + Findings.excerpt(word) + " " + e.getMessage());
    }
  }
}
