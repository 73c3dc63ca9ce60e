package io.adamesh.ues.internal.buffers;

import io.adamesh.api.Heap;
import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Message;
import io.adamesh.ues.internal.values.Faults;
import io.adamesh.ues.internal.values.Sink;
import io.adamesh.ues.internal.values.Source;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Makes the request that the database gets. It has the client's buffers in the client's order. */
public final class RequestConverter {
  /** Of all format buffers together. */
  private static final int MOST_STEPS = 1 << 17;

  final Buffers client;
  final Usage usage;
  final Pairing pairing;
  final List<RecordPlan> recordPlans = new ArrayList<>(1);
  final boolean multifetch;
  private final @Nullable Sink[] contents;

  /** Starts with what needs no FDT. */
  public RequestConverter(Message request, Usage usage, Pairing pairing) {
    client = new Buffers(request, Framing.ABD_SEND);
    this.usage = usage;
    this.pairing = pairing;
    char option = request.option(1);
    multifetch =
        (option == 'M' || option == 'O') && usage.reads() && request.letter(Acbx.COMMAND, 0) == 'L';
    contents = new @Nullable Sink[client.count()];
    for (int index = 0; index < contents.length; index++) {
      contents[index] =
          switch (client.type(index)) {
            case 'F', 'S', 'V', 'M' -> null;
            case 'R' ->
                usage == Usage.USER_DATA
                    ? new Sink(pairing.framingIn.text(client.copy(index)))
                    : null;
            case 'I' ->
                usage.needsFdt() ? null : new Sink(pairing.framingIn.words(client.copy(index)));
            default -> new Sink(client.copy(index));
          };
    }
  }

  /** Gives OP its record buffer, which is still in the client's characters. */
  public void setOpenItems(byte[] items) {
    set(client.next('R', -1), new Sink(pairing.framingIn.text(items.clone())));
  }

  /**
   * Converts the buffers that name fields. {@code onEmptyRange} is told what {@link
   * SearchPlan#convert} finds.
   */
  public void convertFields(Plans plans, Consumer<String> onEmptyRange) {
    Walk walk = usage == Usage.UPDATE ? new Walk(pairing.in, /* mainframeRanges= */ false) : null;
    int record = -1;
    long steps = 0;
    for (int format = client.next('F', -1);
        format < client.count();
        format = client.next('F', format)) {
      RecordPlan plan = plans.record(client.copy(format), usage.purpose());
      steps += plan.stepCount();
      if (steps > MOST_STEPS) {
        throw Faults.tooLarge("a call with over " + MOST_STEPS + " format elements");
      }
      recordPlans.add(plan);
      set(format, new Sink(plan.formatBuffer));
      record = client.next('R', record);
      if (walk != null) {
        set(record, values(plan, record, walk));
      }
    }
    int search = client.next('S', -1);
    if (usage.searches() && search < client.count()) {
      SearchPlan plan = plans.search(client.copy(search));
      int values = client.next('V', -1);
      boolean descendingPass =
          client.message.option(2) == 'D' && client.message.letter(Acbx.COMMAND, 0) == 'L';
      set(search, new Sink(plan.searchBuffer));
      set(values, plan.convert(client.copy(values), descendingPass, onEmptyRange));
    }
  }

  /**
   * Passes a search buffer on without its values, after it could not be converted. The database
   * then refuses the call, unless it continues a list or pass and so does not look at them.
   */
  public void dropSearchValues() {
    int search = client.next('S', -1);
    set(search, new Sink(pairing.framingIn.text(client.copy(search))));
  }

  private Sink values(RecordPlan plan, int record, Walk walk) {
    Sink out = plan.convertAtOnce(client, record);
    if (out == null) {
      byte[] values = client.copy(record);
      out = new Sink(values.length);
      plan.convert(walk, new Source(values), out);
    }
    return out;
  }

  /**
   * Whether a multifetch was offered less room than the client has, so that a 53 proves nothing.
   */
  public boolean wasCautious() {
    return multifetch && recordPlans.stream().anyMatch(RecordPlan::mayGrow);
  }

  /**
   * The finished request, whose frame the caller owns.
   *
   * @param oneRecord has a multifetch return only one, for which all of the client's room is
   *     offered
   */
  public Message build(boolean oneRecord, ByteBufAllocator allocator) {
    byte[] head = client.head.clone();
    pairing.framingIn.controlBlock(head, Message.HEADROOM);
    boolean bigEndian = pairing.database.bigEndian();
    int set = 0;
    for (int index = 0; index < contents.length; index++) {
      int description = Buffers.descriptionAt(index);
      pairing.framingIn.bufferDescription(head, description);
      long size = client.size(index);
      Sink content = contents[index];
      if (content != null) {
        size = Math.max(size, content.length());
      } else if (client.type(index) == 'R' && usage.reads() && set < recordPlans.size()) {
        size = recordPlans.get(set++).roomAtDatabase(size, () -> offer(oneRecord));
      }
      // A reply is converted in the heap. With less room, a multifetch returns a shorter batch.
      size = content == null ? Math.min(size, Heap.COPIED_FRAME_BYTES) : size;
      if (size != client.size(index)) {
        Sink.setNumber(head, description + Framing.ABD_SIZE, Long.BYTES, size, bigEndian);
        Sink.setNumber(head, description + Framing.ABD_RECEIVE, Long.BYTES, size, bigEndian);
      }
    }
    Message request =
        Message.request(pairing.database)
            .wrap(
                Buffers.frameOf(head, contents, Framing.ABD_SEND, bigEndian, allocator),
                contents.length);
    if (oneRecord) {
      request.set(Acbx.ISN_LOWER_LIMIT, 1);
    }
    return request;
  }

  /** Makes the client's reply from the database's. The caller owns the frame. */
  public ByteBuf replyFrom(Message reply, boolean mainframeRanges, ByteBufAllocator allocator) {
    return new ReplyConverter(this, reply, mainframeRanges).build(allocator);
  }

  /** Whether the call can be made again without a record being missed. */
  boolean isRepeatable() {
    CommandCode command = client.message.command();
    return (command == CommandCode.L1 || command == CommandCode.L4)
        && client.message.option(2) != 'N';
  }

  private RecordPlan.Offer offer(boolean oneRecord) {
    if (multifetch && !oneRecord) {
      return RecordPlan.Offer.CAUTIOUS;
    }
    return isRepeatable() ? RecordPlan.Offer.GENEROUS : RecordPlan.Offer.EQUAL;
  }

  private void set(int index, Sink content) {
    if (index < contents.length) {
      contents[index] = content;
    }
  }
}
