package io.adamesh.ues.internal.buffers;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Message;
import io.adamesh.ues.internal.values.Sink;
import io.adamesh.ues.internal.values.Source;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.ByteBufUtil;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Makes the request that the database gets. It has the client's buffers in the client's order. */
public final class RequestConverter {
  private static final ByteBuffer EMPTY = ByteBuffer.allocate(0);

  private final Buffers client;
  private final Usage usage;
  private final Pairing pairing;
  private final ByteBuffer[] contents;
  private final long[] sizes;
  private final List<RecordPlan> recordPlans = new ArrayList<>(1);

  /** Starts with what needs no FDT. */
  public RequestConverter(Message request, Usage usage, Pairing pairing) {
    client = new Buffers(request);
    this.usage = usage;
    this.pairing = pairing;
    contents = new ByteBuffer[client.count()];
    sizes = new long[client.count()];
    for (int index = 0; index < contents.length; index++) {
      sizes[index] = request.bufferSize(index);
      contents[index] =
          switch (client.type(index)) {
            case 'F', 'S', 'V', 'M' -> EMPTY;
            case 'R' ->
                usage == Usage.USER_DATA
                    ? ByteBuffer.wrap(pairing.framingIn.text(client.copy(index)))
                    : EMPTY;
            case 'I' ->
                usage.needsFdt()
                    ? EMPTY
                    : ByteBuffer.wrap(pairing.framingIn.words(client.copy(index)));
            default -> ByteBuffer.wrap(client.copy(index));
          };
    }
  }

  /** Gives OP its record buffer, which is still in the client's characters. */
  public void setOpenItems(byte[] items) {
    set(client.next('R', -1), ByteBuffer.wrap(pairing.framingIn.text(items.clone())));
  }

  /**
   * Converts the buffers that name fields. {@code onEmptyRange} is told what {@link
   * SearchPlan#convert} finds.
   */
  public void convertFields(Plans plans, Consumer<String> onEmptyRange) {
    Walk walk = usage == Usage.UPDATE ? new Walk(pairing.in, /* mainframeRanges= */ false) : null;
    int record = -1;
    for (int format = client.next('F', -1);
        format < client.count();
        format = client.next('F', format)) {
      RecordPlan plan = plans.record(client.copy(format), usage.purpose());
      recordPlans.add(plan);
      set(format, ByteBuffer.wrap(plan.formatBuffer));
      record = client.next('R', record);
      if (walk != null) {
        byte[] values = client.copy(record);
        Sink out = new Sink(values.length);
        plan.convert(walk, new Source(values), out);
        set(record, out.written());
      }
    }
    int search = client.next('S', -1);
    if (usage.searches() && search < client.count()) {
      SearchPlan plan = plans.search(client.copy(search));
      int values = client.next('V', -1);
      set(search, ByteBuffer.wrap(plan.searchBuffer));
      set(values, plan.convert(client.copy(values), onEmptyRange));
    }
  }

  /**
   * Whether a multifetch was offered less room than the client has, so that a 53 proves nothing.
   */
  public boolean wasCautious() {
    return isMultifetch() && recordPlans.stream().anyMatch(RecordPlan::mayGrow);
  }

  /**
   * The finished request, whose frame the caller owns.
   *
   * @param oneRecord has a multifetch return only one, for which all of the client's room is
   *     offered
   */
  public Message build(boolean oneRecord, ByteBufAllocator allocator) {
    int count = client.count();
    byte[] head =
        ByteBufUtil.getBytes(
            client.message.frame(), 0, Message.MIN_BYTES + count * Message.ABD_BYTES);
    pairing.framingIn.controlBlock(head, Message.HEADROOM);
    boolean bigEndian = pairing.database.bigEndian();
    int length = head.length;
    int set = 0;
    for (int index = 0; index < count; index++) {
      int abd = Message.MIN_BYTES + index * Message.ABD_BYTES;
      pairing.framingIn.bufferDescription(head, abd);
      long size = sizes[index];
      if (client.type(index) == 'R' && usage.reads() && set < recordPlans.size()) {
        size = recordPlans.get(set++).roomAtDatabase(size, offer(oneRecord));
      }
      if (size != client.message.bufferSize(index)) {
        Sink.setNumber(head, abd + Framing.ABD_SIZE, Long.BYTES, size, bigEndian);
        Sink.setNumber(head, abd + Framing.ABD_RECEIVE, Long.BYTES, size, bigEndian);
      }
      Sink.setNumber(
          head, abd + Framing.ABD_SEND, Long.BYTES, contents[index].remaining(), bigEndian);
      length = Math.addExact(length, contents[index].remaining());
    }
    ByteBuf frame = allocator.buffer(length).writeBytes(head);
    for (ByteBuffer content : contents) {
      frame.writeBytes(content.duplicate());
    }
    Message request = Message.request(pairing.database).wrap(frame, count);
    if (oneRecord) {
      request.set(Acbx.ISN_LOWER_LIMIT, 1);
    }
    return request;
  }

  /** Makes the client's reply from the database's. The caller owns the frame. */
  public ByteBuf replyFrom(Message reply, boolean mainframeRanges, ByteBufAllocator allocator) {
    return new ReplyConverter(this, reply, mainframeRanges).build(allocator);
  }

  Message request() {
    return client.message;
  }

  Usage usage() {
    return usage;
  }

  Pairing pairing() {
    return pairing;
  }

  List<RecordPlan> recordPlans() {
    return recordPlans;
  }

  boolean isMultifetch() {
    char option = client.message.option(1);
    return (option == 'M' || option == 'O')
        && usage.reads()
        && client.message.letter(Acbx.COMMAND, 0) == 'L';
  }

  /** Whether the call can be made again without a record being missed. */
  boolean isRepeatable() {
    CommandCode command = client.message.command();
    return (command == CommandCode.L1 || command == CommandCode.L4)
        && client.message.option(2) != 'N';
  }

  private RecordPlan.Offer offer(boolean oneRecord) {
    if (isMultifetch() && !oneRecord) {
      return RecordPlan.Offer.CAUTIOUS;
    }
    return isRepeatable() ? RecordPlan.Offer.GENEROUS : RecordPlan.Offer.EQUAL;
  }

  private void set(int index, ByteBuffer content) {
    if (index < contents.length) {
      contents[index] = content;
      sizes[index] = Math.max(sizes[index], content.remaining());
    }
  }
}
