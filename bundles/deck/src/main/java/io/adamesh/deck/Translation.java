package io.adamesh.deck;

import io.adamesh.deck.internal.Place;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * A TRANSLATE statement.
 *
 * @param target the source itself for NOTRANS=Y
 * @param page empty if the rule is on none
 * @param redirects whether the rules for the target apply next
 */
public record Translation(
    FileName source,
    FileName target,
    String page,
    int priority,
    boolean mandatory,
    boolean redirects,
    int limit) {

  /** Those of a deck, in its order. */
  public static List<Translation> in(Deck deck) {
    return deck.all(TranslateParameters.TABLE).map(Translation::of).toList();
  }

  static Translation of(Statement rule) {
    FileName source = FileName.parse(rule.name().split(" ", 2)[0]);
    return new Translation(
        source,
        rule.find(TranslateParameters.TO).orElse(source),
        rule.find(TranslateParameters.PAGE).orElse(""),
        rule.get(TranslateParameters.PRIORITY),
        rule.get(TranslateParameters.MANDATORY),
        rule.get(TranslateParameters.REDIRECT) && rule.isGiven(TranslateParameters.TO),
        rule.get(TranslateParameters.LIMIT));
  }

  /** A file may have a rule on each page, so the page is part of the statement's name. */
  static Statement.Head head(Path directory, Place place, FileName source, ParameterReader read) {
    Statement.Given page = read.given().get(TranslateParameters.PAGE);
    String name = source + (page == null ? "" : " PAGE=" + page.value());
    return new Statement.Head(
        TranslateParameters.TABLE, directory, place, name, source.file(), null, null, Map.of());
  }

  /** Where the rule sends a file that it is for. */
  public FileName applyTo(FileName file) {
    return target.isWholeDatabase() ? new FileName(target.database(), file.file()) : target;
  }
}
