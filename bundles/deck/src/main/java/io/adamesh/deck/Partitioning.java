package io.adamesh.deck;

import io.adamesh.deck.internal.Place;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The PARTITION statements of one file.
 *
 * @param statements in the deck's order, which is that of their ranges
 */
public record Partitioning(FileName source, List<Statement> statements) {
  /** Those of a deck, in its order. */
  public static List<Partitioning> in(Deck deck) {
    Map<FileName, List<Statement>> bySource = new LinkedHashMap<>();
    deck.all(PartitionParameters.TABLE)
        .forEach(
            each -> bySource.computeIfAbsent(sourceOf(each), any -> new ArrayList<>()).add(each));
    return bySource.entrySet().stream()
        .map(each -> new Partitioning(each.getKey(), List.copyOf(each.getValue())))
        .toList();
  }

  /** A file has several statements, so the ID is part of each one's name. */
  static Statement.Head head(Path directory, Place place, FileName source, ParameterReader read) {
    Statement.Given id = read.given().get(PartitionParameters.ID);
    String name = source + (id == null ? "" : " ID=" + id.value());
    return new Statement.Head(
        PartitionParameters.TABLE, directory, place, name, source.file(), null, null, Map.of());
  }

  private static FileName sourceOf(Statement partition) {
    return FileName.parse(partition.name().split(" ", 2)[0]);
  }

  /** The name of the partitioning field. */
  public String field() {
    return statements.get(0).get(PartitionParameters.FIELD);
  }

  /** The highest ID that a partition may have. */
  public int mostPartitions() {
    return statements.get(0).get(PartitionParameters.MAXPARTS);
  }
}
