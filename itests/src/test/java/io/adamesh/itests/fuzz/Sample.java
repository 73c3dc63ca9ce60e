package io.adamesh.itests.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.fields.Encoding;
import io.adamesh.fields.fdt.Fdt;
import io.adamesh.fields.search.IndexKeys;
import io.adamesh.fields.value.FieldRecord;
import io.adamesh.fields.value.RecordMaps;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;

/** A file with a field of each kind, and one of its records. */
public final class Sample {
  public static final String FDT_TEXT =
      """
      1,AA,8,A,DE ; a comment
      1,GR
       2,PK,3,P,DE,NU
       2,UN,4,U,DE
      1,WT,0,W,NU
      1,BI,4,B,DE
      1,FX,2,F,NC
      1,FL,8,G,DE
      1,MU,3,A,MU,NU,DE
      1,PG,PE
       2,PA,2,U,DE,NU
       2,PM,2,A,MU
      1,DT,14,U,DT=E(DATETIME),TZ,DE
      1,LA,0,A,LA,NU
      1,LB,0,A,LB,NB,NV,NU
      S1=AA(1,2),UN(1,4)
      S2=PK(1,2)
      PH=PHON(AA)
      CO=COLLATING(WT,'de',PRIMARY)
      """;
  public static final Fdt FDT = Fdt.parse("sample", FDT_TEXT);

  public static final String JSON =
      """
      {"AA":"MILLER","PK":-12,"UN":34,"WT":"wide","BI":258,"FX":null,"FL":1.5,"MU":["EN","DE"],\
      "PG":[{"PA":7,"PM":["A","B"]}],"DT":20260115120000,"LB":{"hex":"0102"}}
      """;

  /** One for each byte order and family of character sets. */
  public static final List<Encoding> ENCODINGS =
      List.of(
          Encoding.DEFAULT.withZone(ZoneId.of("Europe/Berlin")),
          Encoding.of(Charset.forName("IBM037"), ByteOrder.BIG_ENDIAN).withMainframeRanges());

  private Sample() {}

  public static FieldRecord record(Encoding encoding) {
    return RecordMaps.fromMap(
        FDT,
        Map.of(
            "AA",
            "MILLER",
            "PK",
            -12,
            "UN",
            34,
            "WT",
            "wide",
            "FL",
            1.5,
            "MU",
            List.of("EN", "DE"),
            "PG",
            List.of(Map.of("PA", 7, "PM", List.of("A", "B"))),
            "DT",
            20260115120000L,
            "LB",
            "long"),
        encoding);
  }

  /** ASCII text as a client of this encoding would send it. */
  public static byte[] spelled(byte[] text, Encoding encoding) {
    return Inputs.text(text).getBytes(encoding.charset());
  }

  /** Does with a record all that the database does with one that it has stored. */
  public static void use(FieldRecord record, Encoding encoding) {
    FieldRecord stored = FieldRecord.fromStored(FDT, record.toStored());
    assertThat(stored).isEqualTo(record);
    RecordMaps.toMap(stored, encoding);
    IndexKeys keys = new IndexKeys(encoding, null);
    FDT.descriptors().forEach(descriptor -> keys.of(descriptor, stored));
  }
}
