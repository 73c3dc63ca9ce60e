package io.adamesh.saf.kernel.internal.rules.text;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The keywords of a command, each of which may be cut to any unambiguous start. */
public final class Keywords {
  private static final Pattern BLANKS = Pattern.compile("\\s+");

  private final NavigableSet<String> all = new TreeSet<>();
  private final Set<String> preferred;

  /**
   * Takes two lists of words.
   *
   * @param preferred those that bear on decisions; a start that fits just one of them means that
   *     one
   * @param others those that are accepted and passed over
   */
  public Keywords(String preferred, String others) {
    this.preferred = words(preferred);
    all.addAll(this.preferred);
    all.addAll(words(others));
  }

  public static Set<String> words(String text) {
    return BLANKS
        .splitAsStream(text)
        .filter(word -> !word.isEmpty())
        .collect(Collectors.toUnmodifiableSet());
  }

  /** The keyword that an operand stands for. */
  public Optional<String> find(Operand operand) {
    String word = operand.word();
    if (operand.quoted() || word.isEmpty()) {
      return Optional.empty();
    }
    if (all.contains(word)) {
      return Optional.of(word);
    }
    List<String> fitting = List.copyOf(all.subSet(word, word + Character.MAX_VALUE));
    List<String> likely = fitting.stream().filter(preferred::contains).toList();
    if (likely.isEmpty()) {
      return fitting.stream().findFirst();
    }
    return likely.size() == 1 && (word.length() > 1 || fitting.size() == 1)
        ? Optional.of(likely.get(0))
        : Optional.empty();
  }

  public String of(Operand operand) {
    return find(operand)
        .orElseThrow(
            () ->
                Rejection.fault(
                    operand.shown() + " is unknown or ambiguous here" + hintFor(operand)));
  }

  /** The end of a cause, which names the keywords that an operand may have been meant for. */
  public String hintFor(Operand operand) {
    List<String> begun =
        preferred.stream().filter(word -> word.startsWith(operand.word())).sorted().toList();
    return begun.size() > 1 && !operand.confidential() && !operand.word().isEmpty()
        ? "; did you mean " + String.join(" or ", begun) + "?"
        : operand.hint(all);
  }

  /** The operands by their full keywords. Of two alike the last counts, as in TSO. */
  public Map<String, Operand> read(List<Operand> operands) {
    Map<String, Operand> byKeyword = new LinkedHashMap<>();
    operands.forEach(operand -> byKeyword.put(of(operand), operand));
    return byKeyword;
  }
}
