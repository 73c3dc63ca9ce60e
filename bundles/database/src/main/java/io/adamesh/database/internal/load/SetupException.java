package io.adamesh.database.internal.load;

import io.adamesh.deck.Finding;
import io.adamesh.fields.fdt.FdtException;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A file cannot be served as its statement asks. The message names the place and the cause. */
public final class SetupException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private static final Pattern PLACE = Pattern.compile("(.*):(\\d{1,9})", Pattern.DOTALL);

  private final String place;
  private final String reason;
  private final int missingExit;

  SetupException(String place, String cause) {
    this(place, cause, /* missingExit= */ 0);
  }

  SetupException(String place, String cause, int missingExit) {
    super(place + ": " + cause);
    this.place = place;
    this.reason = cause;
    this.missingExit = missingExit;
  }

  SetupException(String fdt, FdtException faults) {
    super(String.join("; ", faults.faults()), faults);
    this.place = fdt;
    this.reason = String.valueOf(getMessage());
    this.missingExit = 0;
  }

  /** The same as a fault of the configuration in a directory. */
  public Finding findingIn(Path directory) {
    Matcher parts = PLACE.matcher(place);
    boolean hasLine = parts.matches();
    Path file = Path.of(hasLine ? parts.group(1) : place);
    Path base = directory.normalize();
    return new Finding(
        (file.startsWith(base) ? base.relativize(file) : file).toString(),
        hasLine ? Integer.parseInt(parts.group(2)) : 0,
        reason);
  }

  /** The number of the exit for want of which the file was refused, or 0. */
  public int missingExit() {
    return missingExit;
  }
}
