package io.adamesh.itests.wire;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.Loop;
import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Architecture;
import io.adamesh.api.call.Call;
import io.adamesh.api.call.Caller;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Identity;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.MessageCheck;
import io.adamesh.api.call.Problem;
import io.adamesh.api.call.RequestBuilder;
import io.adamesh.api.driver.ClientSession;
import io.adamesh.itests.fuzz.FuzzTarget;
import io.adamesh.itests.fuzz.Inputs;
import io.adamesh.itests.fuzz.SteppedLoop;
import io.adamesh.node.internal.core.NodeCore;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.Stream;

/**
 * A session's calls, whose buffers NETSAF, the coordinator, Vista, Fastpath, ADASAF, UES and the
 * database each read. Every call must get a sound reply, and none may be served by the file that
 * the rules close.
 *
 * <p>A call is {@code command|DBID|file|options|ISN|command ID|additions 1}, and then its buffers,
 * each after a bar and its type. An input that starts with {@code E} comes from an EBCDIC client,
 * and one with {@code S} by a link with SAF on.
 */
public final class CallsFuzz implements FuzzTarget {
  private static final Architecture MAINFRAME =
      new Architecture(true, true, Architecture.IBM_FLOATS, "IBM037");
  private static final int FIELDS = 7;
  private static final int MOST_CALLS = 8;
  private static final int ROOM = 200;
  private static final Set<CommandCode> COMMITS =
      Set.of(CommandCode.ET, CommandCode.CL, CommandCode.C3);

  private final FuzzedNode fuzzed = FuzzedNode.withProducts();
  final NodeCore core = fuzzed.node.runtime.core();
  private final Loop loop = core.loops().get(0);
  private final BlockingQueue<Message> replies = new LinkedBlockingQueue<>();

  public CallsFuzz() throws Exception {}

  @Override
  public List<byte[]> seeds() {
    return Inputs.texts(
        "AOP|14|0| E|||ANNA|REXU=11,ACC=11.<~>S1|14|11||||||FAA.|R|SAA,1,GE.|VA|I<~>L1|14|12||1|||FAA.|R",
        "SL1|14|11||1|||FAA.|R<~>S1|14|11|||||S(11,AA,12,AA)/11/AA,1,D,/12/AA,1.|VMM<~>RE|14|0|A||||R",
        "AOP|12|0||||ANNA|RUPD=11,12,ACC=21,TZ='Europe/Paris'.<~>RE|12|0|||||R<~>CL|12|0|||||Rdata",
        "AOP|30|0|||||RACC=11,ARC=9,ACODE=1252,WCHARSET='UTF-16'.<~>L1|30|11||1|||FAA-BI,FXS,FX,FL,MU1-N,DT,LB.|R",
        "EOP|50|0|||||RUPD=1.<~>A1|50|1|H|1|||FAA,4,UN,MU2,WT,2.|RANNA1234ENGhi<~>LF|50|1| X||||R",
        "ES1|12|11||||PK|FPK,BI,FL,PGC,PM1(1-N),S1.|R|SAA,1,S,AA,1,D,UN,GE.|VAZ0030|I",
        "AL3|12|12|MA||CID1|AA|FAA,LA,0.|R|SAA,2.|VMI|M<~>L9|12|12|||CID2|S1|FS1.|R<~>RC|12|0|||CID1|",
        "AS2|60|1|H||LIST|UN|FAA.|R|SAA,1,GE,R,PK,2,U.|VA12|I<~>L1|60|1| N||LIST||FAA,UN.|R",
        "AN1|60|1|||||FAA,PA1.|RZHANG   07<~>L3|60|1| D||CID1|AA|FAA.|R|S.|V<~>L9|60|1|||CID2|MU|FMU.|R",
        "AN1|30|11|||||FAA,GR,FL,4,G.|RANNA    \0\1\u002c1234\0\0\u00c0?<~>BT|30|0|M||||I\1\0\0\0\13\0\0\0\1\0\0\0");
  }

  @Override
  public boolean accepts(byte[] input) throws Exception {
    String text = Inputs.text(input);
    if (text.isEmpty()) {
      return false;
    }
    Architecture architecture = text.startsWith("E") ? MAINFRAME : Architecture.LITTLE_ASCII;
    Identity anna = new Identity("ANNA", "DESK", 1, 2, Identity.Proof.CLAIMED);
    Caller caller = new Caller(anna, architecture, "LINK", "127.0.0.1", text.startsWith("S"));
    ClientSession session =
        CompletableFuture.supplyAsync(() -> core.openSession(loop, caller, this::keep), loop).get();
    Set<Integer> databases = new TreeSet<>();
    boolean served = false;
    boolean changed = false;
    try {
      for (String call :
          Stream.of(text.substring(1).split(Inputs.GAP)).limit(MOST_CALLS).toList()) {
        Message request = requestOf(call, architecture);
        changed |=
            "ANE".indexOf(request.letter(Acbx.COMMAND, 0)) >= 0
                && request.command() != CommandCode.ET;
        // With nothing committed, each input meets the same records and can be replayed.
        if (changed && COMMITS.contains(request.command())) {
          break;
        }
        databases.add((int) request.get(Acbx.DATABASE_ID));
        int response = responseTo(request, session);
        assertThat(response == 0 && usesClosedFile(request)).as("let in: %s", call).isFalse();
        served |= response == 0;
      }
      // The end of a session is not awaited, and the next one must find no hold.
      for (int database : databases) {
        responseTo(requestOf("BT|" + database, architecture), session);
        responseTo(requestOf("CL|" + database, architecture), session);
      }
    } finally {
      loop.execute(session::close);
      fuzzed.forgetOutput();
    }
    return served;
  }

  private static boolean usesClosedFile(Message request) {
    return request.get(Acbx.DATABASE_ID) == 14
        && request.get(Acbx.FILE_NUMBER) == 12
        && "LSANEH".indexOf(request.letter(Acbx.COMMAND, 0)) >= 0
        && request.command() != CommandCode.ET;
  }

  private void keep(Call call) {
    Message reply = call.reply();
    ByteBuf copy = Unpooled.wrappedBuffer(Inputs.taken(reply.frame().retain()));
    replies.add(Message.reply(reply.architecture()).wrap(copy, reply.bufferCount()));
  }

  private int responseTo(Message request, ClientSession session) throws InterruptedException {
    assertThat(replies).as("replies to no call").isEmpty();
    int target = (int) request.get(Acbx.DATABASE_ID);
    ByteBuf frame = loop.allocator().buffer().writeBytes(request.frame());
    loop.execute(() -> session.submit(target, frame, request.bufferCount()));
    Message reply = replies.take();
    assertThat(MessageCheck.faultOf(reply)).isNull();
    assertThat(Problem.INTERNAL_FAULT.isIn(reply))
        .as("a fault, with the log %s", fuzzed.node.log())
        .isFalse();
    return reply.response();
  }

  private static Message requestOf(String call, Architecture architecture) {
    String[] fields = (call + "|".repeat(FIELDS)).split("\\|", -1);
    Charset charset = Charset.forName(architecture.ebcdic() ? "IBM037" : "ISO-8859-1");
    RequestBuilder request =
        new RequestBuilder(architecture, CommandCode.L1)
            .file((int) numberIn(fields[1]) & 0xffff, (int) numberIn(fields[2]))
            .set(Acbx.ISN, numberIn(fields[4]));
    Map.of(Acbx.COMMAND, 0, Acbx.OPTIONS, 3, Acbx.COMMAND_ID, 5, Acbx.ADDITIONS_1, 6)
        .forEach(
            (field, index) -> {
              int size = request.control().bytes(field).length;
              String padded = fields[index] + " ".repeat(size);
              request.control().setBytes(field, padded.substring(0, size).getBytes(charset));
            });
    Stream.of(fields)
        .skip(FIELDS)
        .filter(buffer -> !buffer.isEmpty() && "FRSVIM".indexOf(buffer.charAt(0)) >= 0)
        .limit(MessageCheck.MAX_BUFFERS)
        .forEach(
            buffer -> {
              byte[] content = buffer.substring(1).getBytes(charset);
              request.buffer(
                  buffer.charAt(0), content.length == 0 ? ROOM : content.length, content);
            });
    return request.build(new SteppedLoop().allocator());
  }

  static long numberIn(String digits) {
    return digits.chars().asLongStream().reduce(0, (number, digit) -> number * 10 + digit - '0');
  }
}
