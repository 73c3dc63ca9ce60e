package io.adamesh.cli.internal;

import java.io.PrintStream;
import java.util.List;
import java.util.Set;

/** {@code adamesh find}: prints the records that meet a condition. */
final class FindCommand {
  private static final String SORT = "--sort";
  private static final String DESCENDING = "--desc";
  private static final int MAX_SORT_KEYS = 3;

  private FindCommand() {}

  static int run(List<String> words, PrintStream out) {
    Arguments arguments =
        new Arguments(
            "find",
            words,
            Set.of(Listing.JSON, DESCENDING),
            Set.of(Listing.FIELDS, Listing.LIMIT, Listing.SSL, SORT));
    List<String> positional = arguments.positional();
    if (positional.size() <= 2) {
      throw Refusal.usage("find takes a URL, a file and a condition");
    }
    List<String> sortBy = arguments.list(SORT);
    boolean descending = arguments.has(DESCENDING);
    if (sortBy.size() > MAX_SORT_KEYS || (descending && sortBy.isEmpty())) {
      throw Refusal.usage("--sort takes up to three descriptors, and --desc needs it");
    }
    Condition condition =
        ConditionParser.parse(String.join(" ", positional.subList(2, positional.size())));
    return Listing.of(arguments)
        .print(
            file -> new SearchPass(file, new Criteria(condition, file), sortBy, descending), out);
  }
}
