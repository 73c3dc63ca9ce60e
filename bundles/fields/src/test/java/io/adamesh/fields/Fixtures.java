package io.adamesh.fields;

import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.adamesh.fields.fdt.Fdt;
import io.adamesh.fields.fdt.Field;
import io.adamesh.fields.value.FieldRecord;
import io.adamesh.fields.value.RecordMaps;
import io.adamesh.fields.value.SystemValues;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** What the tests share. */
public final class Fixtures {
  public static final Encoding EBCDIC =
      Encoding.of(Charset.forName("IBM037"), ByteOrder.BIG_ENDIAN);
  public static final SystemValues SYSTEM =
      new SystemValues(Instant.parse("2030-06-07T08:09:10.123456Z"), kind -> kind + " of the test");

  /** A file with something of everything. */
  public static final Fdt ORDERS =
      fdt(
          """
      1,ID,6,A,DE,UQ
      1,GR
      2,NA,8,A,DE,NU
      2,WT,8,W
      1,PK,3,P,DE
      1,UN,3,U
      1,BI,2,B
      1,HB,2,B,HF
      1,FX,2,F
      1,GF,4,G
      1,VA,0,A,NU
      1,LA,0,A,LA,DE,NU
      1,LB,0,A,LB,NB,NV
      1,NC,2,U,NC,DE
      1,MU,2,A,MU,NU,DE
      1,MK,1,U,MU
      1,PG,PE
      2,PA,2,A,NU,DE
      2,PS
      3,PB,2,P,NU
      2,PM,1,U,MU,NU
      1,DT,14,U,DT=E(DATETIME),TZ
      S1=NA(1,2),BI(1,2),PK(1,3)
      S2=PA(1,2),PM(1,1)
      S3=UN(2,3),BI(1,1)
      PH=PHON(NA)
      CO,HE=COLLATING(WT,'de@collation=phonebook',PRIMARY)
      HY,2,U,MU,NU=HYPER(1,UN)
      """);

  private Fixtures() {}

  public static Fdt fdt(String text) {
    return Fdt.parse("test.fdt", text);
  }

  public static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.ISO_8859_1);
  }

  /** Returns the bytes of hex digits and of text in quotes: {@code 03 'ab'}. */
  public static byte[] hex(String notation) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    String[] pieces = notation.split("'", -1);
    for (int i = 0; i < pieces.length; i++) {
      bytes.writeBytes(
          i % 2 == 1 ? ascii(pieces[i]) : HexFormat.of().parseHex(pieces[i].replace(" ", "")));
    }
    return bytes.toByteArray();
  }

  public static FieldRecord record(Map<String, ?> values) {
    return RecordMaps.fromMap(ORDERS, values, Encoding.DEFAULT);
  }

  /** Returns the response and subcode that an action fails with. */
  public static String response(Runnable action) {
    FieldsException fault = catchThrowableOfType(FieldsException.class, action::run);
    return fault == null ? "0" : fault.response() + "/" + fault.subcode();
  }

  public static String shared(String name) throws IOException {
    Path file = Path.of(System.getProperty("adamesh.shared", "absent"), name);
    assumeTrue(Files.exists(file), "the reference material is absent: " + name);
    return Files.readString(file);
  }

  public static void forSeeds(int count, Consumer<Random> property) {
    for (long seed = 0; seed < count; seed++) {
      try {
        // Neighbouring seeds would give nearly the same first numbers.
        property.accept(new Random(seed * 0x9e3779b97f4a7c15L));
      } catch (RuntimeException | AssertionError e) {
        throw new AssertionError("failed for seed " + seed, e);
      }
    }
  }

  /** Returns the text with a few characters removed, or inserted from elsewhere in it. */
  public static String mutate(String text, Random random) {
    StringBuilder changed = new StringBuilder(text);
    for (int left = 1 + random.nextInt(3); left > 0 && !changed.isEmpty(); left--) {
      int at = random.nextInt(changed.length());
      String inserted =
          random.nextBoolean()
              ? ""
              : String.valueOf(
                  random.nextInt(20) == 0
                      ? (char) random.nextInt(256)
                      : text.charAt(random.nextInt(text.length())));
      changed.replace(at, at + random.nextInt(2), inserted);
    }
    return changed.toString();
  }

  /** Returns the text of a value that fits the field. */
  public static String randomValue(Field field, Random random) {
    if (field.mask() != null || random.nextInt(5) == 0) {
      return "";
    }
    int room = Math.min(field.capacity(), 300);
    int sign = random.nextBoolean() ? 1 : -1;
    return switch (field.format()) {
      case A -> letters("  aZ09é\1~", random.nextInt(room + 1), random);
      case W -> letters(" aZΩä", random.nextInt(room / 2 + 1), random);
      case B -> new BigInteger(random.nextInt(8 * room + 1), random).toString();
      case F ->
          new BigInteger(random.nextInt(8 * room), random)
              .multiply(BigInteger.valueOf(sign))
              .toString();
      case G ->
          String.valueOf((float) (random.nextGaussian() * Math.pow(10, random.nextInt(20) - 10)));
      case P ->
          (sign < 0 ? "-" : "") + letters("0123456789", 1 + random.nextInt(2 * room - 1), random);
      case U -> (sign < 0 ? "-" : "") + letters("0123456789", 1 + random.nextInt(room), random);
    };
  }

  private static String letters(String alphabet, int count, Random random) {
    return random
        .ints(count, 0, alphabet.length())
        .mapToObj(i -> alphabet.substring(i, i + 1))
        .collect(Collectors.joining());
  }
}
