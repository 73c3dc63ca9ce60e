package io.adamesh.ues.internal;

import static java.util.Objects.requireNonNull;

import io.adamesh.api.Node;
import io.adamesh.api.Text;
import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Call;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.Problem;
import io.adamesh.api.call.ReplyBuilder;
import io.adamesh.api.call.ReplyListener;
import io.adamesh.api.call.RequestBuilder;
import io.adamesh.api.call.Response;
import io.adamesh.api.targets.Target;
import io.adamesh.fields.FieldsException;
import io.adamesh.fields.fdt.Fdt;
import io.adamesh.fields.fdt.FieldList;
import io.adamesh.ues.internal.buffers.Pairing;
import io.adamesh.ues.internal.buffers.RequestConverter;
import io.adamesh.ues.internal.buffers.Usage;
import io.adamesh.ues.internal.values.Faults;
import io.netty.buffer.ByteBuf;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One call that is converted. The client's own stays here, while a converted one, and before it
 * perhaps an LF, goes down the rest of the chain. Everything runs on the session's loop.
 */
final class Translation {
  /**
   * Room for the largest FDT, within the 65,535 bytes that a real server allows a call by default.
   */
  private static final int FIELD_LIST_BYTES = 63 * 1024;

  private static final int RECORD_BUFFER_SHORT = 53;
  private static final int DONE_IN_PART = 2;

  /** The responses to search and value buffers that cannot be used. */
  private static final Set<Integer> BAD_SEARCH = Set.of(60, 61, 62);

  /** The faults in a client's buffers that a database would find too. */
  private static final Set<Integer> MISTAKES = Set.of(40, 41, 44, 52, 53, 60, 61, 62);

  /** The responses that an FDT which is out of date can cause. */
  private static final Set<Integer> MISFITS = Set.of(17, 41, 61, Response.CONVERSION_FAILED);

  private final Node node;
  private final PlanCache plans;
  private final Targets.Entry entry;
  private final Target target;
  private final Database database;
  private final Call call;
  private final Message request;
  private final int file;
  private String declared;

  /** What is wrong with the search buffers, which matters only if the database looks at them. */
  private @Nullable FieldsException badSearch;

  Translation(Node node, PlanCache plans, Targets.Entry entry, Target target, Call call) {
    this.node = node;
    this.plans = plans;
    this.entry = entry;
    this.target = target;
    this.call = call;
    database = entry.database(requireNonNull(target.architecture()));
    request = call.request();
    file = (int) request.get(Acbx.FILE_NUMBER);
    declared = Objects.requireNonNullElse(call.session().get(entry.declared), "");
  }

  void start() {
    try {
      begin(null);
    } catch (FieldsException fault) {
      refuse(fault);
    }
  }

  /** {@code fetched} is the FDT, if it has just been read. */
  private void begin(FdtCache.@Nullable Known fetched) {
    Usage usage = Usage.of(request);
    if (usage == null) {
      throw new FieldsException(
          Response.BAD_COMMAND, 1, "the buffers of an unknown command cannot be converted");
    }
    OpenItems open = usage == Usage.OPEN ? OpenItems.in(request) : null;
    declared = open == null ? declared : open.declared();
    Pairing pairing = database.pairingFor(request.architecture(), declared);
    if (pairing.changesNothing && usage != Usage.OPEN && request.command() != CommandCode.CL) {
      entry.counts.passed.increment();
      call.proceed();
      return;
    }
    Failure noRoom = call.reserveCopies();
    if (noRoom != null) {
      entry.counts.failed.increment();
      call.fail(noRoom);
      return;
    }
    RequestConverter converter = new RequestConverter(request, usage, pairing);
    if (open != null) {
      converter.setOpenItems(open.rest());
    }
    if (usage.needsFdt() && !convertFields(converter, pairing, fetched)) {
      fetchFdt(pairing);
    } else {
      send(converter, /* oneRecord= */ false);
    }
  }

  /** False if the FDT has to be read first. */
  private boolean convertFields(
      RequestConverter converter, Pairing pairing, FdtCache.@Nullable Known fetched) {
    long version = target.fdtVersion(file);
    FdtCache.Known known =
        fetched != null
            ? fetched
            : database.fdts.find(file, version, call.session().loop().nanoTime());
    try {
      if (known != null) {
        converter.convertFields(plans.of(known, pairing), this::noteEmptyRange);
      }
      return known != null;
    } catch (FieldsException fault) {
      if (fetched == null && version == 0 && MISFITS.contains(fault.response())) {
        return false;
      }
      if (BAD_SEARCH.contains(fault.response())) {
        badSearch = fault;
        converter.dropSearchValues();
        return true;
      }
      throw fault;
    }
  }

  private void fetchFdt(Pairing pairing) {
    RequestBuilder list =
        new RequestBuilder(database.architecture, CommandCode.LF)
            .set(Acbx.OPTIONS, " X")
            .output('R', FIELD_LIST_BYTES);
    list.set(Acbx.DATABASE_ID, request.get(Acbx.DATABASE_ID))
        .set(Acbx.FILE_NUMBER, request.get(Acbx.FILE_NUMBER));
    for (Acbx secret : List.of(Acbx.ADDITIONS_3, Acbx.ADDITIONS_4)) {
      list.control().setBytes(secret, pairing.framingIn.text(request.bytes(secret)));
    }
    long version = target.fdtVersion(file);
    long asked = call.session().loop().nanoTime();
    call.send(
        entry.id,
        list.build(call.session().loop().allocator()),
        guarded(
            listed -> {
              Message reply = listed.reply();
              if (reply.response() == Response.OK) {
                entry.counts.fdtsFetched.increment();
                begin(database.fdts.put(file, fdtIn(reply, pairing), version, asked));
              } else {
                // Such as 17 or 9: what the call itself would have got.
                ReplyBuilder same = new ReplyBuilder(request);
                same.control()
                    .setError(
                        reply.response(),
                        reply.subcode() != 0
                            ? reply.subcode()
                            : (int) reply.get(Acbx.ADDITIONS_2_RIGHT));
                entry.counts.converted.increment();
                call.answer(same.build(call.session().loop().allocator()));
              }
            }));
  }

  private Fdt fdtIn(Message reply, Pairing pairing) {
    try {
      return FieldList.parse(ByteBuffer.wrap(reply.bufferBytes(0)), pairing.encoding).fdt();
    } catch (IllegalArgumentException malformed) {
      throw Faults.opaque(
          "the FDT of file "
              + file
              + " cannot be read as "
              + database.dialect
              + ": "
              + Text.causeOf(malformed));
    }
  }

  @SuppressWarnings("ReferenceEquality") // Another target may have another architecture.
  private void send(RequestConverter converter, boolean oneRecord) {
    Message converted = converter.build(oneRecord, call.session().loop().allocator());
    boolean replaced = node.ownTarget(entry.id) != target;
    if (replaced || converted.frame().writerIndex() > node.maxFrameBytes()) {
      converted.unwrap().release();
      entry.counts.failed.increment();
      call.fail(
          replaced
              ? Problem.TARGET_INACTIVE.because("target " + entry.id + " was stopped")
              : Problem.TOO_LARGE.because("UES: the converted call is above MAXFRAME"));
      return;
    }
    call.send(
        entry.id,
        converted,
        guarded(
            done -> {
              if (done.reply().response() == RECORD_BUFFER_SHORT
                  && !oneRecord
                  && converter.wasCautious()) {
                send(converter, /* oneRecord= */ true);
              } else {
                answer(converter, done);
              }
            }));
  }

  private void answer(RequestConverter converter, Call done) {
    Message reply = done.reply();
    if (badSearch != null && BAD_SEARCH.contains(reply.response())) {
      throw badSearch;
    }
    // With ET data that was cut short, the session is open all the same.
    boolean succeeded = reply.response() == Response.OK || reply.response() == DONE_IN_PART;
    if (succeeded && request.command() == CommandCode.OP) {
      database.learnFrom(reply);
      boolean matters =
          !declared.isEmpty() && !database.understands(request.architecture(), declared);
      call.session().put(entry.declared, matters ? declared : null);
    } else if (reply.response() == Response.OK && request.command() == CommandCode.CL) {
      call.session().put(entry.declared, null);
    } else if (reply.response() != Response.OK && MISFITS.contains(reply.response())) {
      database.fdts.forget(file);
    }
    call.mark(done.marks() | Call.MARK_CONVERTED);
    call.setFileVersion(done.fileVersion());
    ByteBuf frame =
        converter.replyFrom(reply, database.isMainframe(), call.session().loop().allocator());
    entry.counts.converted.increment();
    call.answer(frame);
  }

  /** Passes on what the network has failed, and answers the call if the listener cannot convert. */
  private ReplyListener guarded(ReplyListener listener) {
    return own -> {
      Failure failure = own.failure();
      if (failure != null || call.isCancelled()) {
        call.fail(failure != null ? failure : Problem.TIMED_OUT.because("the call was cancelled"));
        return;
      }
      try {
        listener.onReply(own);
      } catch (FieldsException fault) {
        refuse(fault);
      } catch (RuntimeException fault) {
        // The node then backs the session out and tells the client. This only frees the call.
        call.session()
            .loop()
            .execute(() -> call.fail(Problem.INTERNAL_FAULT.because("UES failed")));
        throw fault;
      }
    };
  }

  private void refuse(FieldsException fault) {
    if (fault.response() == Response.CONVERSION_FAILED) {
      database.fdts.forget(file);
    }
    entry.counts.failed.increment();
    Failure failure =
        new Failure(
            fault.response(),
            fault.subcode(),
            "UES, " + subject() + ": " + fault.getMessage(),
            fault.field());
    if (MISTAKES.contains(fault.response()) && fault.buffer() != FieldsException.Buffer.NONE) {
      node.report(call.session().caller(), entry.id, failure);
      call.answer(replyTo(fault));
    } else {
      call.fail(failure);
    }
  }

  /** Points at the place, as a database does. */
  private ByteBuf replyTo(FieldsException mistake) {
    ReplyBuilder reply = new ReplyBuilder(request);
    Message control = reply.control();
    control.setError(mistake.response(), mistake.subcode());
    if (mistake.field().length() == 2) {
      control.setText(Acbx.ERROR_FIELD, mistake.field());
    }
    control.setText(Acbx.ERROR_BUFFER_TYPE, String.valueOf(mistake.buffer().letter()));
    control.set(Acbx.ERROR_OFFSET, mistake.offset());
    return reply.build(call.session().loop().allocator());
  }

  private void noteEmptyRange(String field) {
    entry.counts.emptyRanges.increment();
    String cause =
        "UES, %s: the range on field %s is empty only because the database sorts in %s, where its start comes after its end"
            .formatted(subject(), field, database.dialect.text());
    node.report(call.session().caller(), entry.id, new Failure(Response.OK, 0, cause, field));
  }

  private String subject() {
    return request.command() + " on file " + Integer.toUnsignedString(file);
  }
}
