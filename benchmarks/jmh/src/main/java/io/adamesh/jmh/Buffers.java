package io.adamesh.jmh;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.adamesh.fields.Encoding;
import io.adamesh.fields.fdt.Fdt;
import io.adamesh.fields.format.FormatBuffer;
import io.adamesh.fields.search.SearchBuffer;
import io.adamesh.fields.value.FieldRecord;
import io.adamesh.fields.value.SystemValues;
import java.nio.ByteBuffer;
import java.time.Instant;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;

/** Format, search and record buffers, which only a database or a product reads. */
public class Buffers extends Micro {
  private static final Fdt FDT =
      Fdt.parse("staff.fdt", "1,AA,8,A,DE\n1,AC,20,A\n1,AE,20,A,DE\n1,AJ,8,U\n1,AL,144,A\n");
  private static final SystemValues SYSTEM = new SystemValues(Instant.EPOCH, field -> "");
  private static final byte[] FORMAT = "AA,AC,AE,AJ,AL.".getBytes(US_ASCII);
  private static final byte[] SEARCH = "AA,S,AA,D,AE.".getBytes(US_ASCII);
  private static final byte[] RECORD = "1234567890".repeat(RECORD_BYTES / 10).getBytes(US_ASCII);

  private final FormatBuffer format = FormatBuffer.compile(FDT, FORMAT, Encoding.DEFAULT);
  private final ByteBuffer out = ByteBuffer.allocate(RECORD_BYTES);
  private final FieldRecord record =
      format.store(ByteBuffer.wrap(RECORD), Encoding.DEFAULT, SYSTEM);

  @Setup
  public void check() {
    require(encodeRecord().equals(ByteBuffer.wrap(RECORD)), "the record");
    require(compileFormat().elements().size() == 5, "the format");
    require(compileSearch().operands().size() == 3, "the search");
  }

  @Benchmark
  public FormatBuffer compileFormat() {
    return FormatBuffer.compile(FDT, FORMAT, Encoding.DEFAULT);
  }

  @Benchmark
  public SearchBuffer compileSearch() {
    return SearchBuffer.compile(FDT, SEARCH, Encoding.DEFAULT);
  }

  @Benchmark
  public FieldRecord decodeRecord() {
    return format.store(ByteBuffer.wrap(RECORD), Encoding.DEFAULT, SYSTEM);
  }

  @Benchmark
  public ByteBuffer encodeRecord() {
    format.read(record, out.clear(), Encoding.DEFAULT);
    return out.flip();
  }
}
