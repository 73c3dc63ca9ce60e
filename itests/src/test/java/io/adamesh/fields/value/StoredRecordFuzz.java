package io.adamesh.fields.value;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.adamesh.fields.Encoding;
import io.adamesh.fields.FieldsException;
import io.adamesh.fields.format.FormatBuffer;
import io.adamesh.itests.fuzz.FuzzTarget;
import io.adamesh.itests.fuzz.Sample;
import java.nio.ByteBuffer;
import java.util.List;

/** A record as a store has it, which may be damaged. */
public final class StoredRecordFuzz implements FuzzTarget {
  private final FormatBuffer all =
      FormatBuffer.compile(
          Sample.FDT,
          "AA-BI,FXS,FX,FL,MU1-N,PA1-N,PM1(1-N),DT,LA,LB,S1.".getBytes(UTF_8),
          Encoding.DEFAULT);
  private final ByteBuffer room = ByteBuffer.allocate(1 << 16);

  @Override
  public List<byte[]> seeds() {
    FieldRecord record = Sample.record(Encoding.DEFAULT);
    return List.of(record.toStored(), record.ownedBy("ACME").toStored());
  }

  @Override
  public boolean accepts(byte[] input) {
    try {
      FieldRecord record = FieldRecord.fromStored(Sample.FDT, input);
      Sample.use(record, Encoding.DEFAULT);
      all.read(record, room.clear(), Encoding.DEFAULT);
      return true;
    } catch (FieldsException refusal) {
      return false;
    } catch (IllegalArgumentException refusal) {
      if (!String.valueOf(refusal.getMessage()).startsWith("the stored record ")) {
        throw refusal;
      }
      return false;
    }
  }
}
