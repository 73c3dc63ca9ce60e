package io.adamesh.afp.internal;

import io.adamesh.afp.internal.buffer.Buffer;
import io.adamesh.afp.internal.buffer.Counts;
import io.adamesh.afp.internal.buffer.FileRules;
import io.adamesh.afp.internal.buffer.Outcome;
import io.adamesh.afp.internal.buffer.WatchedFile;
import io.adamesh.api.operator.Attribute;
import io.adamesh.api.operator.Report;
import io.adamesh.deck.Statement;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The statements of the buffer, and its counts, as rows. */
final class Reports {
  private final Buffer buffer;

  Reports(Buffer buffer) {
    this.buffer = buffer;
  }

  List<Report> all() {
    return List.of(
        Report.of(
            "Files",
            "Shows the counts of each file, and whether it is being optimised.",
            row(List.of("File", "State", "Dropped"), Counts.COLUMNS),
            this::files),
        Report.of(
            "Jobs",
            "Shows the counts of each job.",
            row(List.of("Job"), Counts.COLUMNS),
            () ->
                buffer.jobs().entrySet().stream()
                    .filter(job -> job.getValue().total() > 0)
                    .map(job -> row(List.of(job.getKey()), job.getValue().cells()))),
        Report.of(
            "Statements",
            "Lists the FASTPATH statements for files.",
            List.of("File", "Settings", "Place"),
            () ->
                buffer.statements().entrySet().stream()
                    .map(
                        each ->
                            List.of(
                                each.getKey(),
                                settingsOf(each.getValue()),
                                each.getValue().place()))));
  }

  static String settingsOf(Statement statement) {
    return statement.attributes().stream()
        .filter(
            each ->
                !Set.of("", "0").contains(Attribute.written(each.reader().get()))
                    || each.name().equals("COHERENCE"))
        .map(Attribute::assignment)
        .collect(Collectors.joining(","));
  }

  /** Nothing if it is being optimised. */
  static Optional<String> whyIdle(WatchedFile file) {
    FileRules rules = file.rules();
    return Optional.ofNullable(
            rules == null ? Outcome.UNDEFINED : file.whyIdle(rules, System.nanoTime()))
        .map(Outcome::title);
  }

  private Stream<List<?>> files() {
    return buffer.files().stream()
        .filter(file -> file.name.file() != 0 && (file.rules() != null || file.counts.total() > 0))
        .map(
            file ->
                row(
                    List.of(
                        file.name,
                        whyIdle(file).orElse("Optimised"),
                        file.rules() == null ? 0 : file.lease().recalls()),
                    file.counts.cells()));
  }

  private static <T> List<T> row(List<? extends T> first, List<? extends T> rest) {
    return Stream.<T>concat(first.stream(), rest.stream()).toList();
  }
}
