package io.adamesh.database.internal;

import io.adamesh.api.targets.TargetInfo;
import io.adamesh.database.internal.call.DatabaseTarget;
import io.adamesh.database.internal.call.Settings;
import io.adamesh.database.internal.load.FileSpec;
import io.adamesh.database.internal.store.jdbc.Stores;
import io.adamesh.deck.DatabaseParameters;
import io.adamesh.deck.Deck;
import io.adamesh.deck.FileParameters;
import io.adamesh.deck.SafMode;
import io.adamesh.deck.Statement;
import io.adamesh.deck.TextFile;
import io.adamesh.fields.Encoding;
import java.io.IOException;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What a deck asks of one embedded database.
 *
 * @param fdtTexts by file number, as they were when the deck was read, to tell an edit by
 */
record Plan(
    Statement statement,
    List<FileSpec> files,
    Map<Integer, String> fdtTexts,
    DatabaseTarget.Description description) {
  static List<Plan> allOf(Deck deck) {
    return deck.databases().stream()
        .filter(Stores::isEmbedded)
        .map(database -> of(database, deck.files(database.number())))
        .toList();
  }

  int id() {
    return statement.number();
  }

  Encoding encoding() {
    return Encoding.of(statement.get(DatabaseParameters.ENCODING), ByteOrder.LITTLE_ENDIAN);
  }

  Settings settings(int maxFrameBytes) {
    return new Settings(
        id(),
        encoding(),
        DatabaseParameters.architectureOf(statement).orElse(null),
        Duration.ofSeconds(statement.get(DatabaseParameters.TT)),
        Duration.ofSeconds(statement.get(DatabaseParameters.TNA)),
        maxFrameBytes,
        prepares(statement));
  }

  private static boolean prepares(Statement database) {
    return database.get(DatabaseParameters.DTP).equals("RM");
  }

  boolean hasSaf() {
    return statement.get(DatabaseParameters.SAF) != SafMode.N;
  }

  TargetInfo info() {
    return description.info();
  }

  /** Whether calls reach both in the same form, so that sessions can go on. */
  boolean hasArchitectureOf(Plan other) {
    return DatabaseParameters.architectureOf(statement)
            .equals(DatabaseParameters.architectureOf(other.statement))
        && encoding().equals(other.encoding());
  }

  boolean hasUrlOf(Plan other) {
    return statement
        .find(DatabaseParameters.URL)
        .equals(other.statement.find(DatabaseParameters.URL));
  }

  /** Whether both serve the same files with the same fields, CIPHER and OWNERLEN. */
  boolean hasFilesOf(Plan other) {
    return fdtTexts.equals(other.fdtTexts) && storedForms().equals(other.storedForms());
  }

  /** The files that both have, with other texts as their FDTs. */
  List<Integer> fdtsEditedSince(Plan other) {
    return fdtTexts.keySet().stream()
        .filter(
            file ->
                other.fdtTexts.containsKey(file)
                    && !other.fdtTexts.get(file).equals(fdtTexts.get(file)))
        .sorted()
        .toList();
  }

  /** Whether both ask for the same, wherever their statements stand. */
  boolean saysTheSameAs(Plan other) {
    return statement.saysTheSameAs(other.statement)
        && hasFilesOf(other)
        && unplacedFiles().equals(other.unplacedFiles());
  }

  private Map<Integer, List<?>> storedForms() {
    return files.stream()
        .collect(
            Collectors.toMap(
                FileSpec::number, file -> List.of(file.ciphered(), file.ownerLength())));
  }

  private Set<FileSpec> unplacedFiles() {
    return files.stream().map(FileSpec::unplaced).collect(Collectors.toSet());
  }

  private static Plan of(Statement database, List<Statement> fileStatements) {
    List<FileSpec> files = fileStatements.stream().map(Plan::specOf).toList();
    TargetInfo info =
        new TargetInfo(
            database.number(),
            database.get(DatabaseParameters.LOCAL),
            database.get(DatabaseParameters.SAF) != SafMode.N,
            /* database= */ true,
            DatabaseParameters.sortEncodingOf(database),
            prepares(database));
    return new Plan(
        database,
        files,
        files.stream().collect(Collectors.toMap(FileSpec::number, Plan::textOf)),
        new DatabaseTarget.Description(info, database.attributes(), Stores.engineOf(database)));
  }

  private static FileSpec specOf(Statement file) {
    return new FileSpec(
        file.number(),
        file.get(FileParameters.FDT),
        file.find(FileParameters.LOAD).orElse(null),
        file.get(FileParameters.REUSE),
        file.get(FileParameters.CIPHER),
        file.get(FileParameters.OWNERLEN),
        file.place());
  }

  private static String textOf(FileSpec file) {
    try {
      return TextFile.read(file.fdt());
    } catch (IOException e) {
      // No FDT is empty, so this counts as an edit, and the setup then names the fault.
      return "";
    }
  }
}
