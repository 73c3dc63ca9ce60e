package io.adamesh.coordinator.internal;

import static java.util.Objects.requireNonNull;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Call;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Message;
import io.netty.buffer.ByteBufUtil;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The OP calls of a session that set something up, such as a user ID. A retry that hides the loss
 * of a target has to open it again as the client did.
 */
final class Openings {
  private static final int LONGEST_KEPT = 4096;
  private static final Pattern PLAIN =
      Pattern.compile("(UPD(=[0-9,]*)?)?\\..*|[ \\x00]*", Pattern.DOTALL);
  private static final byte[] UNREPEATABLE = new byte[0];

  private static final class Opening {
    final byte[] frame;
    final int bufferCount;

    Opening(byte[] frame, int bufferCount) {
      this.frame = frame;
      this.bufferCount = bufferCount;
    }
  }

  /** Only targets that exist answer an OP, which bounds it. */
  private Map<Integer, Opening> byTarget = Map.of();

  /** Learns from a call that succeeded. */
  void observe(Call call, CommandCode command) {
    if (command == CommandCode.OP) {
      Message request = call.request();
      int length = request.frame().writerIndex();
      put(
          call.target(),
          length > LONGEST_KEPT
              ? new Opening(UNREPEATABLE, 0)
              : isPlain(request)
                  ? null
                  : new Opening(
                      ByteBufUtil.getBytes(request.frame(), 0, length), request.bufferCount()));
    } else if (!byTarget.isEmpty()
        && canRepeat(call.target())
        && beginsSequence(command, call.reply())) {
      // After an OP the node no longer objects to reading on, and the sequence would start again.
      put(call.target(), new Opening(UNREPEATABLE, 0));
    } else if (command == CommandCode.CL) {
      put(call.target(), null);
    }
  }

  boolean has(int target) {
    return byTarget.containsKey(target);
  }

  boolean canRepeat(int target) {
    Opening opening = byTarget.get(target);
    return opening != null && opening.frame.length > 0;
  }

  /** The OP again, for a call whose target {@link #canRepeat} it. */
  Message requestFor(Call call) {
    Opening opening = requireNonNull(byTarget.get(call.target()));
    return Message.request(call.request().architecture())
        .wrap(
            call.session()
                .loop()
                .allocator()
                .buffer(opening.frame.length)
                .writeBytes(opening.frame),
            opening.bufferCount);
  }

  void clear() {
    byTarget = Map.of();
  }

  private void put(int target, @Nullable Opening opening) {
    Map<Integer, Opening> changed = new HashMap<>(byTarget);
    changed.compute(target, (same, old) -> opening);
    byTarget = Map.copyOf(changed);
  }

  private static boolean beginsSequence(CommandCode command, Message reply) {
    return switch (command) {
      case L2, L3, L5, L6, L9, S1, S2, S4, S8, S9 -> reply.commandId() != 0;
      default -> false;
    };
  }

  private static boolean isPlain(Message open) {
    StringBuilder items = new StringBuilder();
    for (byte each : open.bufferBytes(open.findBuffer('R', 0))) {
      items.append(open.architecture().decode(each));
    }
    return open.isBlank(Acbx.ADDITIONS_1, 0)
        && open.option(1) != 'R'
        && PLAIN.matcher(items).matches();
  }
}
