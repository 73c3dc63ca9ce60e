package io.adamesh.avi.internal.partition;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Problem;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;

/**
 * Finds the hits of a search in the order of the client's ISNs. It leaves no list in a partition.
 */
final class Finder {
  private static final int FIRST_ISNS = 8 * 1024;
  private static final int FURTHER_ISNS = 256 * 1024;
  private static final int UNKNOWN_LIST = 63;

  private final Errand errand;
  private final PartitionedFile file;
  private final Partitions partitions;

  Finder(Errand errand) {
    this.errand = errand;
    this.file = errand.file;
    this.partitions = errand.partitions();
  }

  /** The partitions that may have hits above an ISN. */
  List<Partition> candidates(Criteria criteria, long above) {
    return above == 0
        ? criteria.candidates()
        : criteria.candidates().stream()
            .filter(
                partition ->
                    Long.compareUnsigned(
                            above, file.baseOf(partition) + file.highestRealIsn(partition))
                        < 0)
            .toList();
  }

  /** A search for the hits above one of the client's ISNs. */
  Query searching(CommandCode command, Criteria criteria, Partition partition, long above) {
    return criteria
        .addTo(errand.query(command))
        .set(Acbx.ISN_LOWER_LIMIT, Math.max(0, above - file.baseOf(partition)));
  }

  /**
   * Has the only partition that can match do all of the client's search in one call. Nothing if its
   * ISNs do not fit.
   */
  CompletableFuture<Optional<Hits>> inOne(
      Partition partition, Criteria criteria, long above, Batch batch, int wanted) {
    Query query =
        searching(errand.command, criteria, partition, above)
            .reading(batch)
            .output('I', isnBytes(Math.min(wanted, FIRST_ISNS)));
    if (errand.command == CommandCode.S2) {
      query.copy(Acbx.ADDITIONS_1).option(2, errand.isDescending() ? 'D' : ' ');
    }
    return partitions
        .ask(partition, query)
        .thenApply(
            answer -> {
              if (partitions.passesOver(answer)) {
                return Optional.of(Hits.of(Isns.EMPTY));
              }
              long count = answer.orRefuse().get(Acbx.ISN_QUANTITY);
              Isns isns = clientIsns(answer);
              if (isns.size() < Math.min(count, wanted)) {
                return Optional.empty();
              }
              return Optional.of(
                  new Hits(
                      isns, count, count == 0 ? null : answer.items().get(0).withIsn(isns.get(0))));
            });
  }

  /**
   * Asks the partitions side by side for their counts and first ISNs, and then in turn for the
   * rest.
   */
  CompletableFuture<Hits> inAll(
      List<Partition> candidates, Criteria criteria, long above, int wanted) {
    Isns.Builder isns = new Isns.Builder();
    return Steps.sideBySide(
            candidates, partition -> ask(partition, criteria, above, Math.min(wanted, FIRST_ISNS)))
        .thenCompose(
            answers -> {
              List<Answer> present =
                  answers.stream()
                      .filter(answer -> !partitions.passesOver(answer))
                      .map(Answer::orRefuse)
                      .toList();
              long count =
                  present.stream().mapToLong(answer -> answer.get(Acbx.ISN_QUANTITY)).sum();
              Isns.checkCount(Math.min(count, wanted));
              return Steps.inTurn(
                      present.iterator(), first -> collect(first, criteria, isns, wanted))
                  .thenApply(
                      all ->
                          new Hits(
                              isns.build(),
                              all ? isns.size() : Math.max(count, isns.size()),
                              null));
            });
  }

  /** The partitions do not have the client's lists, so a search that names one is done in parts. */
  CompletableFuture<Isns> withSavedLists(Criteria criteria) {
    if (!criteria.namesSavedList()) {
      return inAll(criteria.candidates(), criteria, 0, Integer.MAX_VALUE).thenApply(Hits::isns);
    }
    OptionalInt sole = criteria.soleList();
    if (sole.isPresent()) {
      SavedList list = Lists.find(errand, sole.getAsInt());
      if (list == null) {
        throw Refusal.plain(UNKNOWN_LIST, 0);
      }
      return CompletableFuture.completedFuture(
          list.inIsnOrder() ? list.remaining() : list.remaining().ascending());
    }
    for (char connector : new char[] {'Y', 'R', 'D', 'O'}) {
      List<Criteria> operands = criteria.split(connector);
      if (operands.size() > 1) {
        return combined(operands, connector == 'Y' || connector == 'D' ? 'D' : 'O');
      }
    }
    throw Subcode.IMPOSSIBLE.because("the search buffer cannot be parted at its saved lists");
  }

  private CompletableFuture<Isns> combined(List<Criteria> operands, char operator) {
    CompletableFuture<Isns> result = withSavedLists(operands.get(0));
    for (Criteria operand : operands.subList(1, operands.size())) {
      result =
          result.thenCompose(
              left -> withSavedLists(operand).thenApply(right -> left.combine(operator, right)));
    }
    return result;
  }

  /** Adds a partition's hits. False if enough are there without all of them. */
  private CompletableFuture<Boolean> collect(
      Answer first, Criteria criteria, Isns.Builder isns, int wanted) {
    Isns part = clientIsns(first);
    if (part.size() == 0 && first.get(Acbx.ISN_QUANTITY) > 0) {
      throw Refusal.logged(
          Problem.BAD_REPLY.because(first.partition() + " has hits, and has sent no ISN"));
    }
    isns.addAll(part);
    if (isns.size() >= wanted || part.size() == first.get(Acbx.ISN_QUANTITY)) {
      return CompletableFuture.completedFuture(isns.size() < wanted);
    }
    return ask(
            first.partition(),
            criteria,
            part.get(part.size() - 1),
            Math.min(wanted - isns.size(), FURTHER_ISNS))
        .thenCompose(more -> collect(more.orRefuse(), criteria, isns, wanted));
  }

  private CompletableFuture<Answer> ask(
      Partition partition, Criteria criteria, long above, int count) {
    return partitions.ask(
        partition,
        searching(CommandCode.S1, criteria, partition, above)
            .reading(".")
            .output('I', isnBytes(count)));
  }

  private Isns clientIsns(Answer answer) {
    return answer.isns().map(isn -> file.clientIsn(answer.partition(), isn));
  }

  private static long isnBytes(int count) {
    return (long) count * Integer.BYTES;
  }
}
