package io.adamesh.database.internal.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.Collection;
import java.util.function.Consumer;

/**
 * A prepared write set as bytes. Each list has a count, and each string of bytes a length, of 4
 * bytes.
 *
 * <pre>
 * version: 1 | stored records: file 2, ISN 4, bytes | deleted records: file 2, ISN 4
 *            | added keys | removed keys | top ISNs: file 2, ISN 4 | ET data: user ID, bytes
 * </pre>
 */
public final class WriteSetCodec {
  private static final int VERSION = 1;

  private WriteSetCodec() {}

  public static byte[] encode(WriteSet changes) {
    ByteBuf out = Unpooled.buffer().writeByte(VERSION);
    try {
      writeAll(
          out,
          changes.storedRecords.entrySet(),
          record -> write(write(out, record.getKey()), record.getValue()));
      writeAll(out, changes.deletedRecords, id -> write(out, id));
      writeAll(out, changes.addedKeys, key -> write(out, key));
      writeAll(out, changes.removedKeys, key -> write(out, key));
      writeAll(
          out,
          changes.topIsns.entrySet(),
          top -> write(out, new WriteSet.RecordId(top.getKey(), top.getValue())));
      writeAll(
          out,
          changes.etData.entrySet(),
          data -> write(write(out, data.getKey().getBytes(ISO_8859_1)), data.getValue()));
      return ByteBufUtil.getBytes(out);
    } finally {
      out.release();
    }
  }

  /**
   * The write set of a branch that is prepared.
   *
   * @throws StoreException if it cannot be read
   */
  public static WriteSet decode(StoredBranch branch) {
    ByteBuf in = Unpooled.wrappedBuffer(branch.changes());
    WriteSet changes = new WriteSet();
    try {
      if (in.readUnsignedByte() != VERSION) {
        throw new StoreException(
            "the prepared transaction " + branch.transaction() + " is of a later format");
      }
      readAll(in, () -> changes.storedRecords.put(readId(in), readBytes(in)));
      readAll(in, () -> changes.deletedRecords.add(readId(in)));
      readAll(in, () -> changes.addedKeys.add(readBytes(in)));
      readAll(in, () -> changes.removedKeys.add(readBytes(in)));
      readAll(in, () -> changes.topIsns.put(in.readUnsignedShort(), in.readUnsignedInt()));
      readAll(in, () -> changes.etData.put(new String(readBytes(in), ISO_8859_1), readBytes(in)));
    } catch (IndexOutOfBoundsException | IllegalArgumentException cutShort) {
      throw new StoreException(
          "the prepared transaction " + branch.transaction() + " is damaged", cutShort);
    }
    return changes;
  }

  private static <T> void writeAll(ByteBuf out, Collection<T> items, Consumer<T> writer) {
    out.writeInt(items.size());
    items.forEach(writer);
  }

  private static ByteBuf write(ByteBuf out, WriteSet.RecordId id) {
    return out.writeShort(id.file()).writeInt((int) id.isn());
  }

  private static ByteBuf write(ByteBuf out, byte[] bytes) {
    return out.writeInt(bytes.length).writeBytes(bytes);
  }

  private static void readAll(ByteBuf in, Runnable reader) {
    for (int left = in.readInt(); left > 0; left--) {
      reader.run();
    }
  }

  private static WriteSet.RecordId readId(ByteBuf in) {
    return new WriteSet.RecordId(in.readUnsignedShort(), in.readUnsignedInt());
  }

  private static byte[] readBytes(ByteBuf in) {
    return ByteBufUtil.getBytes(in.readSlice(in.readInt()));
  }
}
