package io.adamesh.database.internal;

import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Skips the run on PostgreSQL where there is no server, unless ./check requires one. */
public final class NeedsPostgres implements ExecutionCondition {
  private static final String MISSING = "PostgreSQL is not installed; ./check installs it";

  private final boolean runs =
      Boolean.getBoolean("adamesh.postgresql.required") || PostgresServer.isInstalled();

  /** Made by JUnit, once for a run. */
  public NeedsPostgres() {
    if (!runs) {
      System.err.println("The tests on PostgreSQL are skipped. " + MISSING);
    }
  }

  @Override
  public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
    return runs
        ? ConditionEvaluationResult.enabled("PostgreSQL is installed or required")
        : ConditionEvaluationResult.disabled(MISSING);
  }
}
