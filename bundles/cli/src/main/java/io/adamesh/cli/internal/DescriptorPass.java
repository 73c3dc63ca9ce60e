package io.adamesh.cli.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.RequestBuilder;
import io.adamesh.api.call.Response;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Records in the order of a descriptor. L3 only names each ISN, so that a record that outgrows the
 * buffer can be asked for again.
 */
final class DescriptorPass implements Pass {
  private final RemoteFile file;
  private final boolean descending;
  private byte[] place;

  DescriptorPass(RemoteFile file, String descriptor, boolean descending) {
    this.file = file;
    this.descending = descending;
    place = "%-8s".formatted(file.descriptorName(descriptor)).getBytes(US_ASCII);
  }

  @Override
  public Optional<Map<String, @Nullable Object>> next() throws IOException {
    Optional<Map<String, @Nullable Object>> record = Optional.empty();
    // Another user may delete a record between the two calls.
    while (record.isEmpty()) {
      RequestBuilder request =
          file.request(CommandCode.L3)
              .set(Acbx.COMMAND_ID, "BY01")
              .set(Acbx.OPTIONS, descending ? " D" : "")
              .input('F', ".")
              .output('R', 1);
      request.control().setBytes(Acbx.ADDITIONS_1, place);
      Message reply = file.call(request);
      if (reply.response() == Response.END_OF_DATA) {
        break;
      }
      place = file.require(reply).bytes(Acbx.ADDITIONS_1);
      record = file.record(reply.get(Acbx.ISN));
    }
    return record;
  }
}
