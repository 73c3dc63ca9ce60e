package io.adamesh.deck;

import io.adamesh.deck.internal.Findings;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The name of a runtime control: {@code BATCH.PAY*****}, or for an override {@code
 * BATCH.PAYROLL/LOGIN.ANNA}.
 *
 * @param override its kind and name, such as {@code LOGIN.ANNA}; empty for a base control
 */
public record ControlName(String type, String job, String override) {
  public static final String DEFAULT_JOB = "*DEFAULT";
  public static final String BATCH = "BATCH";

  /** The type of the controls that a session chooses for itself. */
  public static final String API = "API";

  /** The length of a job's name, and so of a wildcard. */
  public static final int JOB_LENGTH = 8;

  private static final String LETTER = "[^\\s,=/()'\"*;\\p{C}]";
  private static final Pattern JOB = Pattern.compile(LETTER + "{1,41}");
  private static final Pattern WILDCARD = Pattern.compile("(?:\\*|" + LETTER + "){1,8}");
  private static final Pattern OVERRIDE =
      Pattern.compile("(LOGIN|STEP|TRANSACTION)\\." + LETTER + "{1,41}");
  private static final Pattern PARTS = Pattern.compile("([A-Z0-9@#$_-]{1,16})\\.([^/]+)(?:/(.*))?");

  /**
   * Reads a name that an operator typed.
   *
   * @throws CommandException if it is none
   */
  public static ControlName of(String text) {
    try {
      return parse(text);
    } catch (BadValue bad) {
      throw Alterations.refusal(
          "the control's name " + Findings.excerpt(text) + " " + bad.getMessage());
    }
  }

  /** The name of a CONTROL statement. */
  public static ControlName of(Statement control) {
    return parse(control.name());
  }

  static ControlName parse(String text) {
    Matcher parts = PARTS.matcher(text.toUpperCase(Locale.ROOT));
    if (!parts.matches()) {
      throw new BadValue("is not of the form type.job, such as BATCH.PAY***** or BATCH.*DEFAULT");
    }
    String override = parts.group(3);
    if (override != null && !OVERRIDE.matcher(override).matches()) {
      throw new BadValue("must go on after the / with LOGIN.name, STEP.name or TRANSACTION.name");
    }
    return new ControlName(parts.group(1), jobOf(parts.group(2)), override == null ? "" : override);
  }

  private static String jobOf(String job) {
    if (job.equals(DEFAULT_JOB) || job.matches("\\*{1,8}")) {
      return DEFAULT_JOB;
    }
    if (!isJob(job) && !WILDCARD.matcher(job).matches()) {
      throw new BadValue("has a job that is not 1 to 8 characters, with * for any one");
    }
    return job.endsWith("*") ? job + "*".repeat(JOB_LENGTH - job.length()) : job;
  }

  static boolean isJob(String name) {
    return JOB.matcher(name).matches();
  }

  /** The control that this one overrides, or itself. */
  public ControlName base() {
    return new ControlName(type, job, "");
  }

  public boolean isOverride() {
    return !override.isEmpty();
  }

  public boolean isWildcard() {
    return job.contains("*") && !job.equals(DEFAULT_JOB);
  }

  @Override
  public String toString() {
    return type + "." + job + (isOverride() ? "/" + override : "");
  }
}
