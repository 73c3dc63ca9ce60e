package io.adamesh.node.internal.core;

import io.adamesh.api.call.CommandCode;
import io.netty.buffer.ByteBuf;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a client believes it has open at a target: a {@link Ledger} in the form that travels. A loss
 * that the client has not been told of counts as open.
 *
 * @param settings whether an OP set something up, or there are more sequences than can be told
 *     apart
 */
public record OpenWork(
    boolean transaction, boolean commitInDoubt, boolean settings, List<Integer> sequences) {
  static final OpenWork NOTHING = new OpenWork(false, false, false, List.of());
  static final OpenWork TRANSACTION = new OpenWork(true, false, false, List.of());

  static OpenWork readFrom(ByteBuf in) {
    return new OpenWork(
        in.readBoolean(),
        in.readBoolean(),
        in.readBoolean(),
        Stream.generate(in::readInt).limit(in.readUnsignedByte()).toList());
  }

  ByteBuf writeTo(ByteBuf out) {
    out.writeBoolean(transaction)
        .writeBoolean(commitInDoubt)
        .writeBoolean(settings)
        .writeByte(sequences.size());
    sequences.forEach(out::writeInt);
    return out;
  }

  /** What must be assumed while a call of this kind is under way. */
  OpenWork during(CommandCode.Effect effect) {
    return switch (effect) {
      case HOLDS, CHANGES -> new OpenWork(true, false, settings, sequences);
      case COMMITS -> new OpenWork(false, transaction || commitInDoubt, settings, sequences);
      case NONE, BACKS_OUT -> this;
    };
  }

  /** The same, for a node that knows how the commit ended. */
  OpenWork withoutDoubt() {
    return new OpenWork(transaction, false, settings, sequences);
  }
}
