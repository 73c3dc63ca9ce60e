package io.adamesh.cli.internal;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.RequestBuilder;
import io.adamesh.api.call.Response;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Every record in the stored order, with L2. */
final class StoredPass implements Pass {
  private final RemoteFile file;
  private int sequence = 1;
  private boolean tried;
  private long lastIsn;

  StoredPass(RemoteFile file) {
    this.file = file;
  }

  @Override
  public Optional<Map<String, @Nullable Object>> next() throws IOException {
    tried = false;
    Message reply = file.read(this::request);
    lastIsn = reply.get(Acbx.ISN);
    return reply.response() == Response.END_OF_DATA
        ? Optional.empty()
        : Optional.of(file.recordOf(reply));
  }

  /**
   * A failed L2 may have moved its sequence on. So each further try starts a new one, after the
   * last ISN that was read, and no record is skipped.
   */
  private RequestBuilder request() {
    sequence += tried ? 1 : 0;
    tried = true;
    return file.request(CommandCode.L2)
        .set(Acbx.COMMAND_ID, "R%03d".formatted(sequence))
        .set(Acbx.ISN, lastIsn);
  }
}
