package io.adamesh.saf.kernel.internal;

import io.adamesh.api.Messages;
import io.adamesh.api.Text;
import io.adamesh.api.security.Access;
import io.adamesh.api.security.Check;
import io.adamesh.api.security.Decision;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes the trace of checks and the audit log, away from the loops. Any thread may use it. */
public final class Records {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("HH:mm:ss", Locale.ROOT).withZone(ZoneId.systemDefault());
  private static final int VIOLATIONS = 1;
  private static final int SUCCESSES = 2;

  final Violations violations = new Violations();

  private final Executor thread;
  private final Consumer<String> trace;
  private final Consumer<String> audit;
  private final Messages messages;
  private final AtomicLong leftOut = new AtomicLong();
  private volatile int level;

  /** {@code thread} runs tasks in order, and rejects them when too many wait. */
  public Records(
      Executor thread, Consumer<String> trace, Consumer<String> audit, Messages messages) {
    this.thread = thread;
    this.trace = trace;
    this.audit = audit;
    this.messages = messages;
  }

  /** The message level, as GWMSGL and STRACE give it. */
  int level() {
    return level;
  }

  void setLevel(int newLevel) {
    level = newLevel;
  }

  /** A granted check costs nothing here unless it is traced. */
  void onCheck(Check check, Decision decision, boolean saved, boolean traced) {
    if (traced || decision.outcome() != Decision.Outcome.GRANTED || (level & SUCCESSES) != 0) {
      Check.Purpose purpose = check.asker().purpose();
      String request =
          String.format(
              Locale.ROOT,
              "RQ %s :%-8s: (%s) %s",
              typeOf(purpose),
              check.user(),
              levelOf(check.access()),
              decision.resource());
      write(
          check,
          check.user(),
          decision,
          codeOf(decision, functionOf(purpose), saved),
          request,
          traced);
    }
  }

  void onLogon(String user, Decision decision, boolean again) {
    String request =
        String.format(
            Locale.ROOT,
            "RQ 13 :%-8s: (00) %s",
            user,
            !decision.allows() ? "" : again ? "XX" : "XXNEWU");
    write(
        /* check= */ null,
        user,
        decision,
        codeOf(decision, 0x44, again),
        request.strip(),
        /* traced= */ false);
  }

  /** The check is null for a logon. */
  private void write(
      @Nullable Check check,
      String user,
      Decision decision,
      String code,
      String request,
      boolean traced) {
    String job = check == null ? "LOGON" : check.job();
    boolean violation = decision.outcome() != Decision.Outcome.GRANTED;
    boolean shown = traced || (level & (violation ? VIOLATIONS : SUCCESSES)) != 0;
    Instant time = Instant.now();
    if (violation && shown) {
      messages.issue("SEFM001", "*" + code + " : " + user + " : " + decision.resource());
    }
    Runnable writing =
        () -> {
          String line =
              String.format(
                  Locale.ROOT,
                  "%-8s SEF %s %s %s",
                  job,
                  violation ? "DENIED" : "PERMITTED",
                  code,
                  request);
          long missed = leftOut.getAndSet(0);
          if (missed > 0) {
            audit.accept("AMH0710W: " + missed + " entries came too fast, and were left out");
          }
          if (shown) {
            trace.accept(Text.printable(TIME.format(time) + " " + line));
          }
          if (violation) {
            violations.add(time, job, user, check, decision);
            audit.accept(
                Text.printable(
                    line
                        + (decision.tolerated() ? " - ALLOWED WITH A WARNING - " : " - REFUSED - ")
                        + decision.reason()));
          }
        };
    try {
      if (shown || violation) {
        thread.execute(writing);
      }
    } catch (RejectedExecutionException full) {
      leftOut.incrementAndGet();
    }
  }

  /** SAF's return code, the function, and the return and reason codes of RACROUTE. */
  private static String codeOf(Decision decision, int function, boolean saved) {
    return switch (decision.outcome()) {
      case GRANTED -> saved ? "00000001" : "00000000";
      case DENIED -> String.format(Locale.ROOT, "08%02X0800", function);
      case UNDEFINED -> String.format(Locale.ROOT, "04%02X0400", function);
      case UNAVAILABLE -> String.format(Locale.ROOT, "04%02X0000", function);
      case NO_USER, UNKNOWN_USER -> "08440400";
      case WRONG_PASSWORD -> "08440800";
      case PASSWORD_EXPIRED -> "08440C00";
      case REVOKED_USER -> "08441C00";
    };
  }

  private static int functionOf(Check.Purpose purpose) {
    return switch (purpose) {
      case APPLICATION -> 0x00;
      case DATABASE -> 0x04;
      case NETWORK -> 0x18;
    };
  }

  private static String typeOf(Check.Purpose purpose) {
    return switch (purpose) {
      case APPLICATION -> "01";
      case DATABASE -> "02";
      case NETWORK -> "07";
    };
  }

  private static String levelOf(Access access) {
    return switch (access) {
      case NONE, EXECUTE, READ -> "02";
      case UPDATE -> "04";
      case CONTROL -> "08";
      case ALTER -> "80";
    };
  }
}
