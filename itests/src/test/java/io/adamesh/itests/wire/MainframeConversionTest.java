package io.adamesh.itests.wire;

import static io.adamesh.itests.wire.Speaker.PC;
import static io.adamesh.itests.wire.Speaking.bufferOf;
import static io.adamesh.itests.wire.Speaking.outcomeOf;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Architecture;
import io.adamesh.api.call.Call;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.ReplyBuilder;
import io.adamesh.api.call.Session;
import io.adamesh.api.targets.Conversation;
import io.adamesh.api.targets.Target;
import io.adamesh.api.targets.TargetInfo;
import io.adamesh.fields.Encoding;
import io.adamesh.fields.fdt.Fdt;
import io.adamesh.fields.fdt.FieldList;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/**
 * A target that answers as a mainframe is documented to, and that does not say when its FDT
 * changes.
 */
class MainframeConversionTest {
  private static final HexFormat HEX = HexFormat.ofDelimiter(" ");

  @RegisterExtension final Bench bench = new Bench();
  private final Mainframe mainframe = new Mainframe();
  private TestNode node;
  private Speaking pc;

  /** It gives each read the same bytes. */
  private static final class Mainframe implements Target, Conversation {
    static final Encoding ENCODING = Encoding.of(Charset.forName("IBM037"), ByteOrder.BIG_ENDIAN);

    volatile String fdt = "1,AA,2,A\n1,MU,2,U,MU\n1,FL,4,G\n";
    volatile String record = "";
    volatile String lastFormat;

    @Override
    public TargetInfo info() {
      return new TargetInfo(12, /* local= */ false, /* secured= */ false);
    }

    @Override
    public Architecture architecture() {
      return new Architecture(true, true, Architecture.IBM_FLOATS, "IBM037");
    }

    @Override
    public Conversation open(Session session, Runnable onLost) {
      return this;
    }

    @Override
    public void submit(Call call) {
      Message request = call.request();
      ReplyBuilder reply = new ReplyBuilder(request);
      switch (request.command()) {
        case OP -> reply.control().set(Acbx.ISN_LOWER_LIMIT, 0x04000000);
        case LF ->
            reply.buffer(
                0,
                ByteBuffer.wrap(
                    new FieldList(Fdt.parse("fdt", fdt), List.of(), Instant.EPOCH)
                        .toReply('X', ENCODING)));
        default -> {
          lastFormat = new String(request.bufferBytes(0), ENCODING.charset());
          reply.buffer(1, ByteBuffer.wrap(HEX.parseHex(record)));
        }
      }
      call.answer(reply.build(call.session().loop().allocator()));
    }

    @Override
    public void close() {}
  }

  @BeforeEach
  void start(@TempDir Path folder) throws Exception {
    node = new ConvertingNode(bench, folder, "NODE HOST", TestNode.TCPX).node;
    node.runtime.core().addTarget(mainframe);
    pc = bench.keep(new Speaking(node, 12, PC));
  }

  @Test
  void shouldPassOnTheEmptyValueOfARangeAndConvertIbmFloats() throws IOException {
    mainframe.record = "00 00 00 00 F0 F0 C2 76 A0 00 C1 F1";

    assertThat(HEX.formatHex(bufferOf(pc.read(1, "MU1-N,FL,AA.", 8), 'R')))
        .isEqualTo("30 30 00 40 ed c2 41 31");
    assertThat(mainframe.lastFormat).isEqualTo("MUC,4,B,MU1-N,FL,AA.");
    assertThat(pc.opened.get(Acbx.ISN_LOWER_LIMIT)).isEqualTo(0x04000000);
  }

  @Test
  void shouldReadTheFdtAgainWhenABufferOrAReplyDoesNotFitIt() throws Exception {
    mainframe.record = "C1 C2";
    assertThat(pc.text(pc.read(1, "AA.", 8))).isEqualTo("AB");

    mainframe.fdt += "1,NW,2,A\n";
    assertThat(pc.text(pc.read(1, "NW.", 8))).isEqualTo("AB");

    mainframe.fdt = "1,AA,1,A\n";
    mainframe.record = "C1";
    Message first = pc.read(1, "AA.", 8);
    assertThat(outcomeOf(first)).as("unless the FDT had grown old meanwhile").isIn("229/0 AA", "0");
    assertThat(pc.text(pc.read(1, "AA.", 8))).isEqualTo("A");
    assertThat(outcomeOf(pc.read(1, "NW.", 8))).isEqualTo("41/4 NW");
  }
}
