package io.adamesh.cli.internal;

import java.io.IOException;
import java.io.PrintStream;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** {@code adamesh read}: prints records in their stored order, by a descriptor, or by ISN. */
final class ReadCommand {
  private static final String ISN = "--isn";
  private static final String BY = "--by";
  private static final String DESCENDING = "--desc";
  private static final long MAX_ISN = 0xFFFF_FFFEL;

  private ReadCommand() {}

  static int run(List<String> words, PrintStream out) {
    Arguments arguments =
        new Arguments(
            "read",
            words,
            Set.of(Listing.JSON, DESCENDING),
            Set.of(Listing.FIELDS, Listing.LIMIT, Listing.SSL, ISN, BY));
    if (arguments.positional().size() != 2) {
      throw Refusal.usage("read takes a URL and a file");
    }
    if (arguments.has(BY) ? arguments.has(ISN) : arguments.has(DESCENDING)) {
      throw Refusal.usage("--desc needs --by, and --isn goes with neither");
    }
    List<Long> isns =
        arguments.list(ISN).stream().map(isn -> Arguments.number(ISN, isn, 1, MAX_ISN)).toList();
    return Listing.of(arguments).print(file -> pass(file, arguments, isns.iterator()), out);
  }

  private static Pass pass(RemoteFile file, Arguments arguments, Iterator<Long> isns) {
    if (arguments.has(ISN)) {
      return () -> isns.hasNext() ? Optional.of(required(file, isns.next())) : Optional.empty();
    }
    return arguments.has(BY)
        ? new DescriptorPass(file, arguments.text(BY), arguments.has(DESCENDING))
        : new StoredPass(file);
  }

  private static Map<String, @Nullable Object> required(RemoteFile file, long isn)
      throws IOException {
    return file.record(isn)
        .orElseThrow(() -> Refusal.failed("no record has the ISN " + isn + " (response 113)"));
  }
}
