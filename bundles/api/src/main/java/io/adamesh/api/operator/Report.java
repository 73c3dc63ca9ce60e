package io.adamesh.api.operator;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * A table for pages and scripts, where a command's messages are for people. The report {@code
 * Holds} becomes the MBean operation {@code reportHolds(String)}.
 *
 * @param arguments what its one text may hold, as HELP would show it; empty if it takes none
 * @param role who may read it. A reading that needs more than VIEWER is logged
 * @param help one sentence
 */
public record Report(
    String name, String arguments, Role role, String help, List<String> columns, Source source) {
  /** A reading has no more rows than this, and says so if there were more. */
  public static final int MOST_ROWS = 10_000;

  /** A report that takes no arguments and that any viewer may read. */
  public static Report of(
      String name, String help, List<String> columns, Supplier<Stream<? extends List<?>>> rows) {
    return new Report(name, "", Role.VIEWER, help, columns, none -> rows.get());
  }

  /** Makes the rows, on the operator's thread, so it may wait. */
  @FunctionalInterface
  public interface Source {
    /**
     * Gives a value for each column in each row: a number, a Boolean, an Instant or text. One row
     * past {@link #MOST_ROWS} is taken at most.
     *
     * @throws CommandException to refuse
     */
    Stream<? extends List<?>> rows(String arguments);
  }
}
