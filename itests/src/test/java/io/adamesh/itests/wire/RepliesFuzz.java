package io.adamesh.itests.wire;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Call;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Filter;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.ReplyBuilder;
import io.adamesh.api.call.Stage;
import io.adamesh.itests.fuzz.FuzzTarget;
import io.adamesh.itests.fuzz.Inputs;
import io.adamesh.itests.fuzz.Table;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;

/**
 * A database's reply that is sound as a frame and wrong in its content, which Vista, Fastpath and
 * UES read. An input is {@code command|part|number|bytes}, and then one of {@link CallsFuzz}.
 *
 * <p>The first reply to that command is spoilt. Part N, Q or C sets its ISN, ISN quantity or
 * response to the number. A buffer's type overwrites that buffer from the number on; in lower case
 * it also ends it there. An input counts as accepted if a reply was spoilt.
 */
public final class RepliesFuzz implements FuzzTarget, Filter {
  private static final Map<String, Acbx> FIELDS =
      Map.of("N", Acbx.ISN, "Q", Acbx.ISN_QUANTITY, "C", Acbx.RESPONSE);

  private record Damage(String command, String part, int number, byte[] bytes) {}

  private final CallsFuzz calls = new CallsFuzz();
  private final AtomicReference<Damage> due = new AtomicReference<>();

  public RepliesFuzz() throws Exception {
    calls.core.addFilter(this);
  }

  @Override
  public List<byte[]> seeds() {
    return Inputs.texts(
        "L3|M|4|\10<~>EL3|12|11|MA||CID1|AA|FAA,MU1-N,LA,0.|R|SAA,2.|VMI|M",
        "L1|r|9|\2EN<~>EL1|12|11||1|||FAA,MUC,MU1-N,WT,PK,FL.|R",
        "S1|I|0|\2<~>AS1|60|1|||LIST||FAA.|R|SAA,1,GE.|VA|I<~>L1|60|1|MN||LIST||FAA,UN.|R|M",
        "S2|Q|2|<~>AS2|60|1|H||LIST|UN|FAA.|R|SAA,1,GE.|VA|I",
        "L3|R|0|MILLER<~>AL3|60|1|MA||CID1|AA|FAA.|R|S.|V|M<~>L3|60|1| A||CID1|AA|FAA.|R|S.|V",
        "L9|N|7|<~>AL9|60|1|||CID2|MU|FMU.|R<~>L9|60|1|M||CID2|MU|FMU.|R|M",
        "L2|M|0|\2<~>AL2|12|12|||CID1||FAA.|R<~>L2|12|12||1|CID1||FAA.|R<~>L2|12|12||2|CID1||FAA.|R",
        "L1|C|3|<~>AL1|12|12||1|||FAA.|R<~>L1|12|12||2|||FAA.|R<~>L1|12|12||3|||FAA.|R",
        "LF|R|1|<~>ELF|60|1| X||||R");
  }

  @Override
  public boolean accepts(byte[] input) throws Exception {
    List<byte[]> parts = Inputs.parts(input);
    Object[] cells = Table.cells(parts.get(0), 4);
    due.set(
        new Damage(
            (String) cells[0],
            (String) cells[1],
            (int) CallsFuzz.numberIn((String) cells[2]) & Integer.MAX_VALUE,
            Inputs.texts((String) cells[3]).get(0)));
    calls.accepts(Inputs.joined(parts.subList(1, parts.size())));
    return due.getAndSet(null) == null;
  }

  @Override
  public Stage stage() {
    return Stage.EXIT;
  }

  @Override
  public void onCall(Call call) {
    call.proceed();
  }

  @Override
  public void onReply(Call call) {
    CommandCode command = call.request().command();
    Damage damage = due.get();
    if (damage != null
        && command.name().equals(damage.command())
        && due.compareAndSet(damage, null)) {
      call.answer(
          spoilt(call.request(), call.reply(), damage).build(call.session().loop().allocator()));
    } else {
      call.proceed();
    }
  }

  private static ReplyBuilder spoilt(Message request, Message reply, Damage damage) {
    ReplyBuilder spoilt = new ReplyBuilder(request);
    for (Acbx field : Acbx.values()) {
      spoilt.control().setBytes(field, reply.bytes(field));
    }
    if (FIELDS.containsKey(damage.part())) {
      spoilt.control().set(FIELDS.get(damage.part()), damage.number());
    }
    for (int index = 0; index < reply.bufferCount(); index++) {
      String type = String.valueOf(request.bufferType(index));
      byte[] content = reply.bufferBytes(index);
      if (type.equalsIgnoreCase(damage.part())) {
        int from = Math.min(damage.number(), content.length);
        int end = (int) Math.min(from + damage.bytes().length, request.bufferSize(index));
        content =
            Arrays.copyOf(
                content, type.equals(damage.part()) ? Math.max(end, content.length) : end);
        System.arraycopy(damage.bytes(), 0, content, from, end - from);
      }
      if (content.length > 0) {
        spoilt.buffer(index, ByteBuffer.wrap(content));
      }
    }
    return spoilt;
  }
}
