package io.adamesh.fields.format;

import static io.adamesh.fields.Fixtures.fdt;
import static io.adamesh.fields.Fixtures.hex;
import static io.adamesh.fields.Fixtures.shared;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.fields.Encoding;
import io.adamesh.fields.Fixtures;
import io.adamesh.fields.fdt.Fdt;
import io.adamesh.fields.search.SearchBuffer;
import io.adamesh.fields.value.FieldRecord;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Uses the buffers of real clients: all must compile, and records that a client stored must read
 * back as recorded.
 */
class CapturedCallsTest {
  private static final Pattern CALL =
      Pattern.compile(
          "# \\[\\d+] (L[1-69]|S[12]|N1|A1) (?!rsp).*fnr=(4|20|21) (?:isn=(\\d+))?.*\\n> (\\w+)\\n.* rsp=0 (?:cid=\\w+ )?(?:isn=(\\d+))?.*\\n< (\\w+)");
  private static final Map<String, String> FILES =
      Map.of("4", "map-repository", "20", "capture-20", "21", "capture-21");
  private static final int ABD_COUNT = 56;
  private static final int FIRST_ABD = 256;
  private static final int ABD_BYTES = 48;
  private static final int SEND = 24;
  private static final int RECEIVE = 32;

  @ParameterizedTest
  @CsvSource({
    "go-read,false",
    "go-platform,false",
    "node-read,false",
    "go-write,true",
    "go-map,true",
    "go-variable-lob,false",
    "node-write,true"
  })
  void shouldUnderstandRealClients(String capture, boolean readsBack) throws IOException {
    Map<String, FieldRecord> records = new HashMap<>();
    int calls = 0;
    int compared = 0;
    for (Matcher call = CALL.matcher(shared("spec/captures/" + capture + ".txt"));
        call.find();
        calls++) {
      Fdt fdt = fdt(shared("spec/fdt/" + FILES.get(call.group(2)) + ".fdt"));
      Map<Character, byte[]> request = buffers(call.group(4), SEND);
      if (request.containsKey('S') && !SearchBuffer.isAbsent(request.get('S'), Encoding.DEFAULT)) {
        assertThat(
                SearchBuffer.compile(fdt, request.get('S'), Encoding.DEFAULT)
                    .search(ByteBuffer.wrap(request.get('V')), Encoding.DEFAULT))
            .isNotNull();
      }
      if (call.group(1).equals("L9")) {
        assertThat(
                DescriptorFormat.compile(fdt, request.get('F'), Encoding.DEFAULT)
                    .descriptor()
                    .isDescriptor())
            .isTrue();
        continue;
      }
      FormatBuffer format = FormatBuffer.compile(fdt, request.get('F'), Encoding.DEFAULT);
      String key = call.group(2) + "/" + call.group(5);
      if (call.group(1).equals("N1")) {
        records.put(
            key,
            format.store(ByteBuffer.wrap(request.get('R')), Encoding.DEFAULT, Fixtures.SYSTEM));
      } else if (call.group(1).equals("A1")) {
        records.computeIfPresent(
            key,
            (unused, old) ->
                format.update(
                    old, ByteBuffer.wrap(request.get('R')), Encoding.DEFAULT, Fixtures.SYSTEM));
      } else if (records.containsKey(key)) {
        ByteBuffer out = ByteBuffer.allocate(1 << 16);
        format.read(records.get(key), out, Encoding.DEFAULT);
        assertThat(Arrays.copyOf(out.array(), out.position()))
            .as(call.group().lines().findFirst().orElseThrow())
            .isEqualTo(buffers(call.group(6), RECEIVE).get('R'));
        compared++;
      }
    }
    assertThat(readsBack ? compared : calls).isPositive();
  }

  private static Map<Character, byte[]> buffers(String hexFrame, int lengthOffset) {
    ByteBuffer frame = ByteBuffer.wrap(hex(hexFrame)).order(ByteOrder.LITTLE_ENDIAN);
    int count = frame.getInt(ABD_COUNT);
    frame.position(FIRST_ABD + count * ABD_BYTES);
    Map<Character, byte[]> buffers = new HashMap<>();
    for (int abd = FIRST_ABD; abd < FIRST_ABD + count * ABD_BYTES; abd += ABD_BYTES) {
      byte[] content = new byte[frame.getInt(abd + lengthOffset)];
      frame.get(content);
      buffers.put((char) frame.get(abd + 4), content);
    }
    return buffers;
  }
}
