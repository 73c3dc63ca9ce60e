package io.adamesh.node.internal.timing;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Architecture;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.MessageCheck;
import io.adamesh.api.call.RequestBuilder;
import io.netty.buffer.UnpooledByteBufAllocator;
import java.lang.management.ManagementFactory;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a digest keeps of a call, and what the table keeps of the digests. */
class DigestsTest {
  private static final Architecture MAINFRAME =
      new Architecture(true, true, Architecture.IBM_FLOATS, "IBM037");

  private final Digester digester = new Digester();
  private final DigestTable table = new DigestTable();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          F | AA, AB-AD ,AE1-N,8,U.secret        | FB=AA,AB-AD,AE1-N,8,U.
          F | AA,'se.cr)et',AB.                  | FB=AA,'?',AB.
          F | AA,'secret                         | FB=AA,'?'
          F | (AA=4711,4712),AB,( AC >= 'x)y'),AD. | FB=(AA=?),AB,(AC>=?),AD.
          F | (AA=47.11                          | FB=(AA=?)
          F | AA(AB=4711).                       | FB=AA(AB?
          F | AA,8,U,E(DATE),LB(*,100).          | FB=AA,8,U,E(DATE),LB(*,100).
          F | AA,%secret.                        | FB=AA,?
          S | AA,8,A,GE,D,(AB)D),O,(X).secret    | SB=AA,8,A,GE,D,(?),O,(?).
          S | AA,>= ,D,AB,<.                     | SB=AA,>=,D,AB,<.
          S | AA=secret.                         | SB=AA=?
          S | AA,>= 4711,D,AB.                   | SB=AA,>=?
          V | secret                             | ""
          R | secret                             | ""
          Z | secret                             | ""
          """)
  void shouldKeepSyntaxAndNoValueInEitherAlphabet(char type, String text, String kept) {
    RequestBuilder ebcdic =
        new RequestBuilder(MAINFRAME, CommandCode.S1)
            .input(type, text.getBytes(Charset.forName("IBM037")));

    assertThat(digest(RequestBuilder.of(CommandCode.S1).input(type, text)).buffers().strip())
        .isEqualTo(kept);
    assertThat(digest(ebcdic).buffers().strip()).isEqualTo(kept);
  }

  @Test
  void shouldTakeOnlyTheBuffersThatTheCommandReads() {
    assertThat(digest(RequestBuilder.of(CommandCode.ET).input('F', "AA.")).buffers()).isEmpty();
    assertThat(
            digest(
                    RequestBuilder.of(CommandCode.L1)
                        .input('F', "AA.")
                        .input('F', "AB.")
                        .input('R', "xx")
                        .input('S', "AC."))
                .buffers())
        .isEqualTo(" FB=AA. AB.");
  }

  @Test
  void shouldCutLongBuffersHoweverTheyGrow() {
    RequestBuilder many = RequestBuilder.of(CommandCode.S1);
    for (int i = 0; i < MessageCheck.MAX_BUFFERS / 2; i++) {
      many.input('F', "'").input('S', "(");
    }

    assertThat(digest(many).search()).startsWith("(?) (?)").endsWith("...");
    assertThat(digest(RequestBuilder.of(CommandCode.L1).input('F', "AA,".repeat(1000))).format())
        .hasSize(Digester.MOST_BYTES + 3)
        .endsWith("...");
  }

  @Test
  void shouldLetNewDigestsIntoAFullTableAndLoseNoCall() {
    DigestTable.Row running = table.rowOf(ofFile(0));
    int flood = 3 * DigestTable.MOST_ROWS;
    for (int file = 2; file < 2 + flood; file++) {
      table.count(table.rowOf(ofFile(file)), 10, /* error= */ true);
      if (file >= 2 + flood - 2 * DigestTable.MOST_ROWS) {
        table.count(table.rowOf(ofFile(1)), 1, /* error= */ false);
      }
    }
    table.count(running, 77, /* error= */ false);

    Map<Digest, Tally> rows = table.copy();
    Tally all = rows.values().stream().reduce(new Tally(), Tally::add);
    assertThat(rows).hasSize(DigestTable.MOST_ROWS + 1);
    assertThat(rows).extractingByKey(ofFile(1)).returns(2L * DigestTable.MOST_ROWS, Tally::calls);
    assertThat(rows).extractingByKey(ofFile(0)).returns(77L, Tally::longestNanos);
    assertThat(all.calls()).isEqualTo(flood + 2L * DigestTable.MOST_ROWS + 1);
    assertThat(all.errors()).isEqualTo(flood);
  }

  @Test
  void shouldMakeNoGarbageForADigestThatItKnows() {
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    Message request =
        RequestBuilder.of(CommandCode.S1)
            .input('F', "AA,'x'.")
            .input('S', "(CID1).")
            .build(UnpooledByteBufAllocator.DEFAULT);
    TargetTimes times = new TargetTimes(id -> true);
    int calls = 100_000;

    long before = threads.getCurrentThreadAllocatedBytes();
    for (int i = 0; i < calls; i++) {
      table.count(
          table.rowOf(digester.of(5000, 11, CommandCode.S1, request)), i, /* error= */ false);
      times.of(5000).add(i, /* error= */ false);
    }
    long made = threads.getCurrentThreadAllocatedBytes() - before;
    request.frame().release();

    assertThat(made).as("bytes, where the smallest object has 16").isLessThan(8L * calls);
  }

  @Test
  void shouldLogOnlyAFewSlowCallsASecondAndCountAll() {
    List<String> log = new ArrayList<>();
    AtomicInteger counted = new AtomicInteger();
    SlowCalls slow = new SlowCalls((id, text) -> log.add(text), counted::incrementAndGet);

    for (long millis = 0; millis <= 1000; millis += 10) {
      if (slow.admits(TimeUnit.MILLISECONDS.toNanos(millis))) {
        slow.log("slow");
      }
    }

    assertThat(counted).hasValue(101);
    assertThat(log)
        .hasSize(SlowCalls.MOST_A_SECOND + 1)
        .endsWith("slow (90 earlier slow calls were left out)");
  }

  private Digest ofFile(int file) {
    return digest(RequestBuilder.of(CommandCode.L1).file(12, file));
  }

  private Digest digest(RequestBuilder builder) {
    Message request = builder.build(UnpooledByteBufAllocator.DEFAULT);
    try {
      return digester
          .of(12, (int) request.get(Acbx.FILE_NUMBER), request.command(), request)
          .copy();
    } finally {
      request.frame().release();
    }
  }
}
