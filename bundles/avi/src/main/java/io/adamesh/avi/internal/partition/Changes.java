package io.adamesh.avi.internal.partition;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Message;
import io.adamesh.fields.FieldsException;
import io.adamesh.fields.fdt.Field;
import io.adamesh.fields.format.Element;
import io.adamesh.fields.format.FormatBuffer;
import io.adamesh.fields.value.FieldRecord;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;

/** N1, N2, A1 and E1. A record goes where its value says, and stays there. */
final class Changes {
  private static final int EMPTYING_REFUSED = 114;

  private final Errand errand;
  private final PartitionedFile file;
  private final Partitions partitions;

  Changes(Errand errand) {
    this.errand = errand;
    this.file = errand.file;
    this.partitions = errand.partitions();
  }

  CompletableFuture<Boolean> store() {
    Partition home = homeOf(applied(formats(), FieldRecord.empty(errand.fdt())));
    if (!home.isVisible()) {
      throw Subcode.HIDDEN.because("the record belongs in " + home + ", which is hidden");
    }
    if (errand.command == CommandCode.N1) {
      return partitions.forward(home, 0).thenCompose(answer -> stored(answer.orRefuse()));
    }
    long isn = errand.request.get(Acbx.ISN);
    Partition named = errand.partitionOf(isn, Answer.BAD_ISN);
    if (!named.equals(home)) {
      throw Subcode.WRONG_PARTITION.because(
          "the ISN is one of " + named + ", and the record belongs in " + home);
    }
    if (file.realIsn(isn) > file.highestRealIsn(home)) {
      throw Refusal.plain(Answer.BAD_ISN, Subcode.VISTA);
    }
    return partitions.forwardByIsn();
  }

  CompletableFuture<Boolean> delete() {
    if (errand.request.get(Acbx.ISN) == 0) {
      throw Refusal.plain(EMPTYING_REFUSED, 1);
    }
    return partitions.forwardByIsn();
  }

  CompletableFuture<Boolean> update() {
    long isn = errand.request.get(Acbx.ISN);
    Partition partition = errand.partitionOf(isn, Answer.BAD_ISN);
    List<FormatBuffer> formats = formats();
    List<Field> sources = Dialect.sourcesOf(errand.ranges().field());
    Set<String> named = new HashSet<>();
    Set<String> given = new HashSet<>();
    for (FormatBuffer format : formats) {
      for (Element element : format.elements()) {
        if (element instanceof Element.Item item && sources.contains(item.source())) {
          named.add(item.source().name());
          if (item.kind() == Element.Kind.VALUE) {
            given.add(item.source().name());
          }
        }
      }
    }
    if (errand.option(1) == 'X'
        || sources.stream().allMatch(source -> given.contains(source.name()))) {
      checkStays(partition, applied(formats, FieldRecord.empty(errand.fdt())));
    } else if (!named.isEmpty()) {
      return checkAgainstStored(partition, file.realIsn(isn), formats)
          .thenCompose(unused -> partitions.forwardByIsn());
    }
    return partitions.forwardByIsn();
  }

  /**
   * The update names only some parents of the partitioning field. If it is to take its own hold,
   * another user could change the rest before that, so they are read again under the hold.
   */
  private CompletableFuture<Boolean> checkAgainstStored(
      Partition partition, long realIsn, List<FormatBuffer> formats) {
    Descriptors keys = new Descriptors(errand, List.of(errand.ranges().field()));
    boolean takesHold = errand.option(1) == 'H' || errand.option(2) == 'H';
    return Steps.inTurn(
        (takesHold ? List.of(CommandCode.L1, CommandCode.L4) : List.of(CommandCode.L1)).iterator(),
        read ->
            partitions
                .ask(
                    partition,
                    errand.query(read).option(3, ' ').set(Acbx.ISN, realIsn).reading(keys.format()))
                .thenApply(
                    answer -> {
                      // A record that another user has deleted may come back, so a hold has to
                      // decide.
                      if (read == CommandCode.L4 || answer.response() != Answer.BAD_ISN) {
                        checkStays(
                            partition,
                            applied(formats, keys.recordIn(answer.orRefuse().items().get(0))));
                      }
                      return true;
                    }));
  }

  /** A record whose ISN no client could name is taken out again. */
  private CompletableFuture<Boolean> stored(Answer answer) {
    Partition home = answer.partition();
    long realIsn = answer.get(Acbx.ISN);
    CompletableFuture<Answer> settled =
        realIsn > file.highestRealIsn(home)
            ? partitions.ask(home, errand.query(CommandCode.E1).set(Acbx.ISN, realIsn))
            : CompletableFuture.completedFuture(answer);
    return settled
        .thenApply(Answer::orRefuse)
        .thenApply(unused -> errand.answerWith(answer, file.clientIsn(home, realIsn)));
  }

  private void checkStays(Partition partition, FieldRecord updated) {
    Partition home = homeOf(updated);
    if (!home.equals(partition)) {
      throw Subcode.WRONG_PARTITION.because(
          "the update would move a record from " + partition + " to " + home);
    }
  }

  private Partition homeOf(FieldRecord record) {
    return file.partitions().get(errand.layout().positionOf(record, errand.dialect()));
  }

  private List<FormatBuffer> formats() {
    List<FormatBuffer> formats = new ArrayList<>();
    Message request = errand.request;
    while (request.findBuffer('F', formats.size()) >= 0) {
      byte[] text = request.bufferBytes(request.findBuffer('F', formats.size()));
      formats.add(FormatBuffer.compile(errand.fdt(), text, errand.dialect().client()));
    }
    return formats;
  }

  private FieldRecord applied(List<FormatBuffer> formats, FieldRecord record) {
    Dialect dialect = errand.dialect();
    try {
      for (int set = 0; set < formats.size(); set++) {
        byte[] values = errand.request.bufferBytes(errand.request.findBuffer('R', set));
        formats.get(set).applyTo(record, ByteBuffer.wrap(values), dialect.client(), 0);
      }
    } catch (FieldsException e) {
      if (errand.fdt().find(e.field()) instanceof Field field && !field.isGroup()) {
        dialect.checkReadable(field);
      }
      throw e;
    }
    return record;
  }
}
