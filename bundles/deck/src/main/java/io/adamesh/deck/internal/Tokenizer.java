package io.adamesh.deck.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Splits the text of one statement into its items. */
public final class Tokenizer {
  private static final Pattern NEXT_KEYWORD = Pattern.compile("\\w+\\s*=");

  /** In a value it would swallow the next parameter. The options of a URL may hold anything. */
  private static final Pattern SEMICOLON = Pattern.compile("[^?;]*+;\\w++=");

  private final String text;
  private int at;

  private Tokenizer(String text) {
    this.text = text;
  }

  /** The items of a text, each with the place of the offset where it begins. */
  public static List<Item> split(String text, IntFunction<Place> placeOfOffset) {
    Tokenizer tokenizer = new Tokenizer(text);
    List<Item> items = new ArrayList<>();
    while (tokenizer.skipWhile(Tokenizer::isSeparator)) {
      items.add(tokenizer.item(placeOfOffset.apply(tokenizer.at)));
    }
    return items;
  }

  private Item item(Place place) {
    int start = at;
    skipWhile(c -> !isSeparator(c) && c != '=');
    String word = text.substring(start, at).toUpperCase(Locale.ROOT);
    if (!skipWhile(Character::isWhitespace) || text.charAt(at) != '=') {
      return new Item(place, word, null, null);
    }
    int afterEquals = ++at;
    skipWhile(Character::isWhitespace);
    if (at > afterEquals && NEXT_KEYWORD.matcher(text).region(at, text.length()).lookingAt()) {
      return new Item(place, word, "", null);
    }
    int valueStart = at;
    String flaw = skipValue();
    return new Item(place, word, text.substring(valueStart, at), flaw);
  }

  /** Moves past a value, and returns what is wrong with it, if anything. */
  private @Nullable String skipValue() {
    char first = at < text.length() ? text.charAt(at) : ' ';
    if (first == '(' && !skipPast(')')) {
      return "lacks its closing parenthesis";
    }
    if (Values.isQuote(first)) {
      do {
        if (!skipPast(first)) {
          return "lacks its closing quote";
        }
      } while (at < text.length() && text.charAt(at) == first);
    }
    int closed = at;
    skipWhile(c -> !isSeparator(c));
    boolean enclosed = first == '(' || Values.isQuote(first);
    if (!enclosed && SEMICOLON.matcher(text).region(closed, at).lookingAt()) {
      return "runs on past a semicolon; put a comma between parameters, or quotes around the value";
    }
    return enclosed && at > closed ? "needs a comma or blank after its value" : null;
  }

  private boolean skipPast(char closer) {
    int found = text.indexOf(closer, at + 1);
    at = found < 0 ? text.length() : found + 1;
    return found >= 0;
  }

  /** Returns whether any text is left. */
  private boolean skipWhile(Predicate<Character> test) {
    while (at < text.length() && test.test(text.charAt(at))) {
      at++;
    }
    return at < text.length();
  }

  private static boolean isSeparator(char c) {
    return c == ',' || Character.isWhitespace(c);
  }
}
