package io.adamesh.ues.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.adamesh.api.call.Message;
import io.adamesh.api.call.Response;
import io.adamesh.fields.CodePages;
import io.adamesh.fields.FieldsException;
import io.adamesh.ues.internal.values.Dialect;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The record buffer of OP, parted into the items that declare the client's encoding and the rest.
 *
 * @param declared such as {@code ACODE=1252,WCODE=4095}, or empty
 * @param rest what the database gets, in the client's characters
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record OpenItems(String declared, byte[] rest) {
  private static final int MOST_BYTES = 64 * 1024;
  private static final int SYNTAX = 50;
  private static final Pattern ITEM = Pattern.compile("\\G((?:[^,.']|'[^']*+')*+)([,.]|\\z)");

  /** The value ends in its last character that is no blank, which is found in one step back. */
  private static final Pattern DECLARATION =
      Pattern.compile(" *+(ARC|ACODE|WCODE|WCHARSET) *+= *+((?:.*[^ ])?) *+", Pattern.DOTALL);

  private static final int LITTLE_ENDIAN = 1;
  private static final int EBCDIC = 2;
  private static final int VAX_FLOATS = 4;
  private static final int IEEE_FLOATS = 8;

  static OpenItems in(Message open) {
    byte[] bytes = open.bufferBytes(open.findBuffer('R', 0));
    Charset charset = open.architecture().ebcdic() ? SiteTables.STANDARD_EBCDIC : ISO_8859_1;
    Matcher item = ITEM.matcher(new String(bytes, 0, Math.min(bytes.length, MOST_BYTES), charset));
    Map<String, String> declared = new TreeMap<>();
    List<String> rest = new ArrayList<>();
    do {
      if (!item.find()) {
        return new OpenItems("", bytes);
      }
      Matcher declaration = DECLARATION.matcher(item.group(1));
      if (declaration.matches()) {
        declared.put(declaration.group(1), declaration.group(2));
      } else {
        rest.add(item.group(1));
      }
    } while (item.group(2).equals(","));
    String items =
        declared.entrySet().stream()
            .map(each -> each.getKey() + "=" + each.getValue())
            .collect(Collectors.joining(","));
    return new OpenItems(
        items,
        declared.isEmpty() ? bytes : (String.join(",", rest) + item.group(2)).getBytes(charset));
  }

  /**
   * A connection's dialect with such items applied. Fails with 50, or with 228 for an unknown code
   * page.
   */
  static Dialect apply(String declared, Dialect connected, Charset ebcdicByDefault) {
    Map<String, String> items = new HashMap<>();
    Stream.of(declared.split(",", -1))
        .map(each -> each.split("=", 2))
        .forEach(each -> items.put(each[0], each.length > 1 ? each[1] : ""));
    Dialect base = connected;
    if (items.containsKey("ARC")) {
      int bits = Integer.parseInt(checked("ARC", items, "\\d|1[01]"));
      boolean ebcdic = (bits & EBCDIC) != 0;
      Dialect.Floats floats =
          (bits & IEEE_FLOATS) != 0
              ? Dialect.Floats.IEEE
              : (bits & VAX_FLOATS) != 0 ? Dialect.Floats.VAX : Dialect.Floats.IBM;
      Charset text =
          ebcdic == connected.ebcdic() ? connected.text() : ebcdic ? ebcdicByDefault : ISO_8859_1;
      base = new Dialect((bits & LITTLE_ENDIAN) == 0, ebcdic, floats, text, connected.wide());
    }
    Charset text =
        items.containsKey("ACODE") ? named(checked("ACODE", items, "\\d{1,5}")) : base.text();
    Charset wide =
        items.containsKey("WCODE") ? named(checked("WCODE", items, "\\d{1,5}")) : base.wide();
    if (items.containsKey("WCHARSET")) {
      wide = named(checked("WCHARSET", items, "'[^']{1,40}'").replace("'", ""));
    }
    return new Dialect(base.bigEndian(), base.ebcdic(), base.floats(), text, wide);
  }

  private static String checked(String keyword, Map<String, String> items, String form) {
    String value = items.getOrDefault(keyword, "");
    if (!value.matches(form)) {
      throw new FieldsException(SYNTAX, 0, "OP has a bad value for " + keyword);
    }
    return value;
  }

  private static Charset named(String name) {
    return CodePages.named(name)
        .orElseThrow(
            () ->
                new FieldsException(
                    Response.NO_CONVERSION, 0, "OP names the unknown code page " + name));
  }
}
