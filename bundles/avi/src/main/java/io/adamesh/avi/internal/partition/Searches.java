package io.adamesh.avi.internal.partition;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.Response;
import io.adamesh.fields.fdt.Definition;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** S1, S2, S4, S8 and S9. Their lists are kept on this node, as the client's ISNs. */
final class Searches {
  private static final int NAME_BYTES = 2;
  private static final int MOST_SORT_DESCRIPTORS = 3;
  private static final int BAD_LOWER_LIMIT = 25;
  private static final int BAD_ISN_QUANTITY = 26;
  private static final int NO_USABLE_DESCRIPTOR = 28;
  private static final int BAD_SEARCH = 61;
  private static final int BAD_OPERATOR = 3;
  private static final int LIST_UNKNOWN = 6;
  private static final int LIST_NOT_IN_ISN_ORDER = 8;

  /** In case the first hits are deleted before their record is read. */
  private static final int SPARE_ISNS = 64;

  private final Errand errand;
  private final int commandId;
  private final long lowerLimit;
  private final Batch batch;

  Searches(Errand errand) {
    this.errand = errand;
    commandId = errand.commandId();
    lowerLimit = errand.request.get(Acbx.ISN_LOWER_LIMIT);
    batch = new Batch(errand, /* multifetch= */ false);
  }

  CompletableFuture<Boolean> search() {
    SavedList saved = toContinue();
    if (saved != null) {
      return continued(saved);
    }
    boolean sorts = errand.command == CommandCode.S2;
    List<Definition> order = sorts ? sortDescriptors() : List.of();
    boolean reversed = sorts && order.isEmpty() && errand.isDescending();
    return find(order, reversed)
        .thenCompose(
            hits -> {
              errand.partitions().checkAnyPresent();
              return deliver(hits, order.isEmpty() && !reversed);
            });
  }

  CompletableFuture<Boolean> combine() {
    ByteBuffer ids =
        ByteBuffer.wrap(errand.request.bytes(Acbx.ADDITIONS_1)).order(errand.byteOrder());
    List<Integer> inputs = List.of(idOf(ids.getInt()), idOf(ids.getInt()));
    SavedList saved = inputs.contains(commandId) ? null : toContinue();
    if (saved != null) {
      return continued(saved);
    }
    Isns first = ascendingInput(inputs.get(0));
    Isns second = ascendingInput(inputs.get(1));
    if ("DON".indexOf(errand.option(2)) < 0) {
      throw Refusal.plain(BAD_SEARCH, BAD_OPERATOR);
    }
    return deliver(
            Hits.of(first.combine(errand.option(2), second).above(lowerLimit)),
            /* inIsnOrder= */ true)
        .thenApply(unused -> releaseInputs(inputs));
  }

  CompletableFuture<Boolean> sort() {
    int input =
        idOf(
            ByteBuffer.wrap(errand.request.bytes(Acbx.ADDITIONS_4))
                .order(errand.byteOrder())
                .getInt());
    SavedList saved = input == commandId ? null : toContinue();
    if (saved != null) {
      return continued(saved);
    }
    List<Definition> order = sortDescriptors();
    boolean fromList = input != CommandIds.NONE;
    Isns isns = (fromList ? input(input).remaining() : sentIsns()).ascending();
    CompletableFuture<Hits> sorted =
        order.isEmpty()
            ? (fromList ? CompletableFuture.completedFuture(isns) : checked(isns))
                .thenApply(all -> Hits.of(errand.isDescending() ? all.reversed() : all))
            : new Sorter(errand, order).sort(isns, fromList);
    return sorted
        .thenCompose(hits -> deliver(hits, order.isEmpty() && !errand.isDescending()))
        .thenApply(unused -> releaseInputs(List.of(input)));
  }

  private CompletableFuture<Hits> find(List<Definition> order, boolean reversed) {
    Criteria criteria = Criteria.of(errand);
    Finder finder = new Finder(errand);
    if (criteria.namesSavedList()) {
      return finder
          .withSavedLists(criteria)
          .thenApply(all -> all.above(lowerLimit))
          .thenCompose(
              isns ->
                  order.isEmpty()
                      ? CompletableFuture.completedFuture(
                          Hits.of(reversed ? isns.reversed() : isns))
                      : new Sorter(errand, order).sort(isns, /* saved= */ true));
    }
    int wanted = commandId == CommandIds.NONE ? isnRoom() + SPARE_ISNS : Integer.MAX_VALUE;
    List<Partition> candidates = finder.candidates(criteria, lowerLimit);
    Supplier<CompletableFuture<Hits>> inAll =
        () -> {
          if (!order.isEmpty()) {
            return new Sorter(errand, order).search(candidates, criteria, lowerLimit, wanted);
          }
          return reversed
              ? finder
                  .inAll(candidates, criteria, lowerLimit, Integer.MAX_VALUE)
                  .thenApply(all -> Hits.of(all.isns().reversed()))
              : finder.inAll(candidates, criteria, lowerLimit, wanted);
        };
    return candidates.size() == 1
        ? finder
            .inOne(candidates.get(0), criteria, lowerLimit, batch, wanted)
            .thenCompose(hits -> hits.map(CompletableFuture::completedFuture).orElseGet(inAll))
        : inAll.get();
  }

  /** The list that the command ID still has, unless option I drops it. */
  private @Nullable SavedList toContinue() {
    Cursor old = errand.commandIds().peek(errand.file, commandId);
    boolean anew = errand.option(2) == 'I' && (old == null || old instanceof SavedList);
    return anew ? null : Lists.find(errand, commandId);
  }

  /** Delivers more ISNs. A whole list goes on after the ISN in ISL. */
  private CompletableFuture<Boolean> continued(SavedList list) {
    int start = list.whole() ? positionAfterLowerLimit(list) : list.next();
    if (start == list.isns().size() && start > 0) {
      throw errand.endOfData();
    }
    return readFirst(new Hits(list.isns(), 0, null), start)
        .thenApply(
            from -> {
              int delivered = deliverIsns(list.isns(), from);
              errand.set(
                  Acbx.ISN_QUANTITY,
                  list.whole() && lowerLimit == 0 ? list.isns().size() : delivered);
              Lists.save(errand, list.at(from + delivered));
              return true;
            });
  }

  /** Only the ISNs in the ISN buffer are used up, not the first record's. */
  private CompletableFuture<Boolean> deliver(Hits hits, boolean inIsnOrder) {
    return readFirst(hits, 0)
        .thenApply(
            from -> {
              Isns isns = hits.isns().slice(from, hits.isns().size());
              int delivered = deliverIsns(isns, 0);
              errand.set(Acbx.ISN_QUANTITY, hits.count() - from);
              if (commandId != CommandIds.NONE) {
                Lists.save(
                    errand, new SavedList(isns, delivered, errand.option(1) == 'H', inIsnOrder));
              }
              return true;
            });
  }

  /** Gives the position of the first hit, which is later if records have gone since the search. */
  private CompletableFuture<Integer> readFirst(Hits hits, int from) {
    boolean makesListOnly = errand.command == CommandCode.S8 || errand.command == CommandCode.S9;
    if (makesListOnly || !(errand.holds() || batch.wantsRecord())) {
      return CompletableFuture.completedFuture(from);
    }
    Answer.Item first = hits.first();
    if (first != null && batch.add(first)) {
      batch.deliver();
      return CompletableFuture.completedFuture(from);
    }
    ListReader reader = new ListReader(errand, batch);
    return reader
        .fill(hits.isns(), from)
        .thenApply(
            unused -> {
              if (batch.isEmpty()) {
                return hits.isns().size();
              }
              batch.deliver();
              return reader.afterDelivered() - 1;
            });
  }

  private int deliverIsns(Isns isns, int from) {
    int count = Math.min(isns.size() - from, isnRoom());
    errand.output('I', 0, isns.slice(from, from + count).toBytes(errand.byteOrder()));
    errand.set(Acbx.ISN, from < isns.size() ? isns.get(from) : 0);
    return count;
  }

  private int isnRoom() {
    return (int) (Math.min(errand.room('I', 0), batch.frameRoom()) / Integer.BYTES);
  }

  private int positionAfterLowerLimit(SavedList list) {
    if (lowerLimit == 0 || list.inIsnOrder()) {
      return list.isns().size() == 0 || lowerLimit == 0 ? 0 : list.isns().countUpTo(lowerLimit);
    }
    if (list.next() > 0 && list.isns().get(list.next() - 1) == lowerLimit) {
      // The usual case, which must not cost a walk through the list.
      return list.next();
    }
    int position = list.isns().positionOf(lowerLimit);
    if (position < 0) {
      throw Refusal.plain(BAD_LOWER_LIMIT, Subcode.VISTA);
    }
    return position + 1;
  }

  /** The descriptors in additions 1; none for the order of ISNs. */
  private List<Definition> sortDescriptors() {
    List<Definition> order = new ArrayList<>();
    Message request = errand.request;
    if (errand.nameAt(0).equals("IS")
        && request.letter(Acbx.ADDITIONS_1, 2) == 'N'
        && request.isBlank(Acbx.ADDITIONS_1, 3)) {
      return order;
    }
    do {
      if (order.size() == MOST_SORT_DESCRIPTORS) {
        throw Refusal.plain(NO_USABLE_DESCRIPTOR, 0);
      }
      order.add(Descriptors.named(errand, order.size() * NAME_BYTES, NO_USABLE_DESCRIPTOR));
    } while (!request.isBlank(Acbx.ADDITIONS_1, order.size() * NAME_BYTES));
    return order;
  }

  private SavedList input(int id) {
    SavedList list = Lists.find(errand, id);
    if (list == null) {
      throw Refusal.plain(Response.BAD_COMMAND_ID, LIST_UNKNOWN);
    }
    return list;
  }

  private Isns ascendingInput(int id) {
    SavedList list = input(id);
    if (!list.inIsnOrder()) {
      throw Refusal.plain(Response.BAD_COMMAND_ID, LIST_NOT_IN_ISN_ORDER);
    }
    return list.remaining();
  }

  private boolean releaseInputs(List<Integer> ids) {
    for (int id : ids) {
      if (id != commandId
          && errand.commandIds().peek(errand.file, id) instanceof SavedList list
          && !list.whole()) {
        errand.afterwards(() -> errand.commandIds().release(errand.file, id));
      }
    }
    return true;
  }

  private Isns sentIsns() {
    Isns sent = Isns.fromBytes(errand.input('I'), errand.byteOrder());
    long count = errand.request.get(Acbx.ISN_QUANTITY);
    if (count < 1 || count > sent.size()) {
      throw Refusal.plain(BAD_ISN_QUANTITY, 0);
    }
    return sent.slice(0, (int) count);
  }

  /** Has the partitions check that each ISN has a record. */
  private CompletableFuture<Isns> checked(Isns isns) {
    return Steps.sideBySide(
            Lists.byPartition(errand, isns, Sorter.BAD_ISN_IN_BUFFER).entrySet(),
            share ->
                errand
                    .partitions()
                    .ask(
                        share.getKey(),
                        Lists.sorting(errand, share.getValue()).set(Acbx.ADDITIONS_1, "ISN"))
                    .thenApply(Answer::orRefuse))
        .thenApply(unused -> isns);
  }

  private int idOf(int bytes) {
    return CommandIds.of(errand.request, bytes);
  }
}
