package io.adamesh.database.internal.command;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Architecture;
import io.adamesh.database.internal.call.Exchange;
import io.adamesh.database.internal.call.Profile;
import io.adamesh.database.internal.data.Refusal;
import java.time.Duration;

/** OP: starts a user afresh, with what it declares. */
final class OpenCommand {
  /** ISL of the reply: IEEE floats on an open system. The Go client takes 0 for a mainframe. */
  private static final long PLATFORM = 0x2002_0000L;

  private static final long PLATFORM_LITTLE_ENDIAN = 0x0100_0000L;
  private static final long PLATFORM_EBCDIC = 0x0400_0000L;

  /** ISQ of the reply: the version whose behaviour clients should expect, 7.1.0.0. */
  private static final long VERSION = 0x0701_0000L;

  private OpenCommand() {}

  static void run(Exchange call) {
    OpenRequest declared = new OpenRequest(call.input('R'), call.user.encoding());
    if (call.user.holds.any()) {
      throw Refusal.OPEN_IN_TRANSACTION.exception();
    }
    boolean restricted = call.option(1) == 'R';
    if (restricted) {
      declared.uses().keySet().stream()
          .filter(file -> file != Profile.ALL_FILES)
          .forEach(call.database::file);
    }
    String userId = UserDataCommands.userIdIn(call);
    byte[] etData = call.option(2) == 'E' ? UserDataCommands.storedEtData(call, userId) : null;
    call.user.open(
        new Profile(
            userId,
            declared.uses(),
            restricted,
            declared.zone(),
            Duration.ofSeconds(call.request.get(Acbx.ISN_QUANTITY)),
            Duration.ofSeconds(call.request.get(Acbx.ISN_LOWER_LIMIT))));
    if (etData != null) {
      UserDataCommands.deliver(call, etData);
    }
    Architecture own = call.request.architecture();
    call.set(
        Acbx.ISN_LOWER_LIMIT,
        PLATFORM
            | (own.bigEndian() ? 0 : PLATFORM_LITTLE_ENDIAN)
            | (own.ebcdic() ? PLATFORM_EBCDIC : 0));
    call.set(Acbx.ISN_QUANTITY, VERSION);
  }
}
