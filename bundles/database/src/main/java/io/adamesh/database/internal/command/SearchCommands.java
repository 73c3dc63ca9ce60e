package io.adamesh.database.internal.command;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import io.adamesh.database.internal.call.CommandIds;
import io.adamesh.database.internal.call.Exchange;
import io.adamesh.database.internal.data.DataFile;
import io.adamesh.database.internal.data.Finder;
import io.adamesh.database.internal.data.IsnList;
import io.adamesh.database.internal.data.Refusal;
import io.adamesh.database.internal.data.Sorter;
import io.adamesh.fields.Encoding;
import io.adamesh.fields.fdt.Definition;
import io.adamesh.fields.search.Search;
import io.adamesh.fields.search.SearchBuffer;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** S1, S2, S4, S8 and S9: the commands that make lists of ISNs. */
final class SearchCommands {
  private static final int MAX_SORT_DESCRIPTORS = 3;
  private static final int NAME_BYTES = 2;

  private SearchCommands() {}

  static void search(Exchange call) {
    DataFile file = Holding.fileOfRead(call);
    RecordRead read = new RecordRead(call, file, /* multifetch= */ false);
    ListReply reply = new ListReply(call, file, read.needsRecord() ? read : null);
    if (reply.continueSavedList()) {
      return;
    }
    List<Definition> order =
        call.request.command() == CommandCode.S2 ? sortDescriptors(call, file) : null;
    Encoding encoding = call.user.encoding();
    SearchBuffer criteria = SearchBuffer.compile(file.fdt(), call.input('S'), encoding);
    call.view().unreadable().check(file.fdt(), criteria);
    Search search = criteria.search(ByteBuffer.wrap(call.input('V')), encoding);
    IsnList hits =
        aboveLowerLimit(
            call,
            new Finder(file, call.view(), list -> named(call, file, list), call::checkWanted)
                .find(search));
    if (order == null) {
      reply.deliver(hits, /* inIsnOrder= */ true);
    } else {
      deliverSorted(call, file, reply, hits, order);
    }
  }

  static void combine(Exchange call) {
    DataFile file = call.file();
    ListReply reply = new ListReply(call, file, null);
    ByteBuffer ids = field(call, Acbx.ADDITIONS_1);
    List<Integer> inputs = List.of(call.idOf(ids.getInt()), call.idOf(ids.getInt()));
    if (!inputs.contains(call.commandId()) && reply.continueSavedList()) {
      return;
    }
    IsnList first = ascendingInput(call, file, inputs.get(0));
    IsnList second = ascendingInput(call, file, inputs.get(1));
    IsnList result =
        switch (call.option(2)) {
          case 'D' -> first.filter(second::contains);
          case 'O' -> first.union(second);
          case 'N' -> first.filter(isn -> !second.contains(isn));
          default -> throw Refusal.BAD_LIST_OPERATOR.exception();
        };
    reply.deliver(aboveLowerLimit(call, result), /* inIsnOrder= */ true);
    inputs.forEach(input -> releaseInput(call, input));
  }

  static void sort(Exchange call) {
    DataFile file = call.file();
    ListReply reply = new ListReply(call, file, null);
    boolean hasCipherCode = file.vault() != null && !call.sortsListOf(file);
    int input = hasCipherCode ? CommandIds.NONE : call.idOf(field(call, Acbx.ADDITIONS_4).getInt());
    if (input != call.commandId() && reply.continueSavedList()) {
      return;
    }
    List<Definition> order = sortDescriptors(call, file);
    IsnList isns =
        input == CommandIds.NONE ? sentIsns(call, file) : input(call, file, input).remaining();
    deliverSorted(call, file, reply, isns.ascending(), order);
    releaseInput(call, input);
  }

  private static void deliverSorted(
      Exchange call, DataFile file, ListReply reply, IsnList ascending, List<Definition> order) {
    boolean descending = Passes.isDescending(call);
    if (order.isEmpty()) {
      reply.deliver(descending ? ascending.reversed() : ascending, !descending);
    } else {
      reply.deliver(
          Sorter.sort(file, ascending, order, descending, call::checkWanted),
          /* inIsnOrder= */ false);
    }
  }

  /** The descriptors in additions 1; none for the order of ISNs. */
  private static List<Definition> sortDescriptors(Exchange call, DataFile file) {
    List<Definition> order = new ArrayList<>();
    if (UserDataCommands.userIdIn(call).equals("ISN")) {
      return order;
    }
    do {
      if (order.size() == MAX_SORT_DESCRIPTORS) {
        throw Refusal.NO_USABLE_DESCRIPTOR.exception();
      }
      order.add(
          Passes.descriptor(call, file, order.size() * NAME_BYTES, Refusal.NO_USABLE_DESCRIPTOR));
    } while (!call.request.isBlank(Acbx.ADDITIONS_1, order.size() * NAME_BYTES));
    return order;
  }

  private static IsnList aboveLowerLimit(Exchange call, IsnList ascending) {
    return ascending.from(ascending.countUpTo(call.request.get(Acbx.ISN_LOWER_LIMIT)));
  }

  private static IsnList named(Exchange call, DataFile file, Search.SavedList name) {
    boolean bigEndian = call.request.architecture().bigEndian();
    int id = bigEndian ? name.commandId() : Integer.reverseBytes(name.commandId());
    SavedList list = SavedList.find(call, id, file);
    if (list == null) {
      throw Refusal.UNKNOWN_LIST_IN_SEARCH.exception();
    }
    return list.inIsnOrder() ? list.remaining() : list.remaining().ascending();
  }

  private static SavedList input(Exchange call, DataFile file, int commandId) {
    SavedList list = SavedList.find(call, commandId, file);
    if (list == null) {
      throw Refusal.LIST_UNKNOWN.exception();
    }
    return list;
  }

  private static IsnList ascendingInput(Exchange call, DataFile file, int commandId) {
    SavedList list = input(call, file, commandId);
    if (!list.inIsnOrder()) {
      throw Refusal.LIST_NOT_IN_ISN_ORDER.exception();
    }
    return list.remaining();
  }

  private static void releaseInput(Exchange call, int commandId) {
    if (commandId != call.commandId()
        && call.user.commandIds.find(commandId) instanceof SavedList list
        && !list.whole()) {
      call.user.commandIds.release(commandId);
    }
  }

  private static IsnList sentIsns(Exchange call, DataFile file) {
    ByteBuffer sent = ByteBuffer.wrap(call.input('I')).order(call.user.encoding().order());
    long count = call.request.get(Acbx.ISN_QUANTITY);
    if (count < 1 || count > sent.remaining() / Integer.BYTES) {
      throw Refusal.BAD_ISN_QUANTITY.exception();
    }
    IsnList.Builder isns = new IsnList.Builder();
    for (int i = 0; i < count; i++) {
      call.checkWanted();
      long isn = Integer.toUnsignedLong(sent.getInt());
      boolean mayBeGone =
          call.isForCache() && !call.view().hidesRecords() && !call.view().hidesAll();
      if (!mayBeGone && !call.view().shows(file, isn)) {
        throw Refusal.BAD_ISN_IN_BUFFER.exception();
      }
      isns.add(isn);
    }
    return isns.build();
  }

  private static ByteBuffer field(Exchange call, Acbx field) {
    return ByteBuffer.wrap(call.request.bytes(field)).order(call.user.encoding().order());
  }
}
