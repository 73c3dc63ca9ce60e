package io.adamesh.deck;

import io.adamesh.deck.internal.Findings;
import io.adamesh.fields.CodePages;
import io.adamesh.fields.fdt.Fdt;
import io.adamesh.fields.fdt.FdtException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;

/** What must hold within and between PARTITION statements, as far as the deck can tell. */
final class PartitionRules {
  private final Deck deck;
  private final BiPredicate<Statement, Parameter<?>> attempted;
  private final Findings findings;
  private final Set<FileName> partitioned;
  private boolean complete;

  private PartitionRules(
      Deck deck, BiPredicate<Statement, Parameter<?>> attempted, Findings findings) {
    this.deck = deck;
    this.attempted = attempted;
    this.findings = findings;
    partitioned =
        Partitioning.in(deck).stream().map(Partitioning::source).collect(Collectors.toSet());
  }

  static void check(Deck deck, BiPredicate<Statement, Parameter<?>> attempted, Findings findings) {
    Duplicates.check(
        deck.all(PartitionParameters.TABLE).filter(each -> each.isGiven(PartitionParameters.ID)),
        "",
        findings);
    Partitioning.in(deck).forEach(new PartitionRules(deck, attempted, findings)::checkFile);
  }

  private void checkFile(Partitioning file) {
    complete = true;
    Map<FileName, Statement> byTarget = new HashMap<>();
    for (Statement partition : file.statements()) {
      checkParameters(file, partition);
      partition
          .find(PartitionParameters.TO)
          .ifPresent(
              target -> {
                Statement other = byTarget.putIfAbsent(target, partition);
                if (other != null) {
                  fault(partition, "has the same file as " + other);
                } else if (!target.equals(file.source()) && partitioned.contains(target)) {
                  fault(partition, "leads to " + target + ", which is partitioned itself");
                }
              });
    }
    try {
      if (complete) {
        checkAgainstFiles(file);
      }
    } catch (PartitionFault fault) {
      fault.report(findings);
    }
  }

  private void checkParameters(Partitioning file, Statement partition) {
    Statement first = file.statements().get(0);
    need(partition, PartitionParameters.ID, "ID=1");
    need(partition, PartitionParameters.TO, "TO=12.21");
    if (partition.equals(first)) {
      need(partition, PartitionParameters.FIELD, "FIELD=AA, being the file's first");
    }
    for (Parameter<?> shared : List.of(PartitionParameters.FIELD, PartitionParameters.MAXPARTS)) {
      if (partition.isGiven(shared) && !partition.find(shared).equals(first.find(shared))) {
        fault(partition, "has another " + shared + " than the file's first, " + first);
      }
    }
    if (!partition.equals(file.statements().get(file.statements().size() - 1))) {
      need(partition, PartitionParameters.HIGH, "HIGH='M', since a further partition follows");
    } else if (partition.isGiven(PartitionParameters.HIGH)) {
      fault(partition, "is the file's last and takes all higher values, so it has no HIGH");
    }
    if (partition.find(PartitionParameters.ID).orElse(0) > file.mostPartitions()) {
      fault(partition, "has an ID above MAXPARTS=" + file.mostPartitions());
    }
  }

  private void checkAgainstFiles(Partitioning file) {
    Statement model = null;
    Fdt modelFdt = null;
    Statement encoded = null;
    String encoding = "";
    for (Statement partition : file.statements()) {
      FileName target = partition.get(PartitionParameters.TO);
      Statement database = deck.find("DATABASE " + target.database()).orElse(null);
      if (database == null) {
        continue;
      }
      String own = DatabaseParameters.sortEncodingOf(database);
      if (encoded != null) {
        PartitionRanges.checkSameEncoding(partition, own, encoded, encoding);
      }
      if (encoding.isEmpty()) {
        encoded = partition;
        encoding = own;
      }
      Fdt fdt = fdtOf(target).orElse(null);
      if (model == null || modelFdt == null) {
        model = partition;
        modelFdt = fdt;
      } else if (fdt != null) {
        PartitionRanges.checkSameFields(partition, fdt, model, modelFdt);
      }
    }
    if (modelFdt == null) {
      checkNoEqualLimits(file);
      checkNoDescendingLimits(file);
    } else {
      // It refuses a field or a HIGH that does not fit.

      new PartitionRanges(file, modelFdt, CodePages.named(encoding).orElse(StandardCharsets.UTF_8));
    }
  }

  /** Without the FDT nobody knows whether the values are text or numbers, nor how they sort. */
  private void checkNoEqualLimits(Partitioning file) {
    Map<PartitionLimit, Statement> byLimit = new HashMap<>();
    for (Statement partition : file.statements()) {
      partition
          .find(PartitionParameters.HIGH)
          .map(high -> byLimit.putIfAbsent(high, partition))
          .ifPresent(other -> fault(partition, "has the same HIGH as " + other));
    }
  }

  private void checkNoDescendingLimits(Partitioning file) {
    List<Statement> statements = file.statements();
    for (int at = 1; at < statements.size() - 1; at++) {
      Statement before = statements.get(at - 1);
      if (statements
          .get(at)
          .get(PartitionParameters.HIGH)
          .isSurelyBelow(before.get(PartitionParameters.HIGH))) {
        fault(statements.get(at), "has a HIGH that is not above that of " + before);
      }
    }
  }

  /** The faults of an FDT are listed with its FILE statement. */
  private Optional<Fdt> fdtOf(FileName target) {
    Path path =
        deck.find("FILE " + target).flatMap(file -> file.find(FileParameters.FDT)).orElse(null);
    try {
      return path == null ? Optional.empty() : Optional.of(Fdt.parse("", TextFile.read(path)));
    } catch (IOException | FdtException e) {
      return Optional.empty();
    }
  }

  private void need(Statement partition, Parameter<?> parameter, String example) {
    complete &= partition.isGiven(parameter);
    if (!attempted.test(partition, parameter)) {
      fault(partition, "needs " + parameter + ", such as " + example);
    }
  }

  private void fault(Statement partition, String cause) {
    complete = false;
    new PartitionFault(partition, cause).report(findings);
  }
}
