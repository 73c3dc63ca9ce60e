package io.adamesh.node.internal.mesh;

import io.adamesh.api.call.Architecture;
import io.adamesh.api.call.Caller;
import io.adamesh.api.call.Identity;
import io.adamesh.api.driver.WireText;
import io.netty.buffer.ByteBuf;

/** A caller as the first call of a conversation carries it. Later versions may append to it. */
final class CallerCodec {
  private CallerCodec() {}

  static void write(ByteBuf out, Caller caller) {
    Identity identity = caller.identity();
    WireText.write(out, identity.user());
    WireText.write(out, identity.node());
    out.writeInt(identity.processId()).writeLong(identity.timestamp());
    WireText.write(out, identity.proof().name());
    Architecture architecture = caller.architecture();
    out.writeBoolean(architecture.bigEndian())
        .writeBoolean(architecture.ebcdic())
        .writeByte(architecture.floatFormat());
    WireText.write(out, architecture.encoding());
    WireText.write(out, caller.address());
  }

  /** Reads a caller whose calls reach this node on the link given. */
  static Caller read(ByteBuf in, String link, boolean secured) {
    Identity identity =
        new Identity(
            WireText.read(in),
            WireText.read(in),
            in.readInt(),
            in.readLong(),
            Identity.Proof.valueOf(WireText.read(in)));
    Architecture architecture =
        new Architecture(
            in.readBoolean(), in.readBoolean(), in.readUnsignedByte(), WireText.read(in));
    return new Caller(identity, architecture, link, WireText.read(in), secured);
  }
}
