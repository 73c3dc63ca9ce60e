package io.adamesh.deck;

import io.adamesh.deck.internal.Findings;

/** Says why a PARTITION statement does not fit the files that it is about. */
public final class PartitionFault extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient Statement statement;
  private final String reason;

  /** Takes a reason that reads on from the statement's name. */
  public PartitionFault(Statement statement, String reason) {
    super(statement + " " + reason);
    this.statement = statement;
    this.reason = reason;
  }

  void report(Findings findings) {
    findings.fault(statement.head().place(), statement.part() + " " + reason);
  }
}
