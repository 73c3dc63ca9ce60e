package io.adamesh.database.internal.command;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.adamesh.database.internal.call.Profile;
import io.adamesh.database.internal.data.Limits;
import io.adamesh.database.internal.data.Refusal;
import io.adamesh.fields.CodePages;
import io.adamesh.fields.Encoding;
import java.nio.ByteOrder;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The record buffer of OP, such as {@code UPD=2,ACC=3,TZ='Europe/Paris'.} */
final class OpenRequest {
  private static final int MAX_BYTES = 64 * 1024;

  /** A keyword with its first value, or a further file number; then a comma or the period. */
  private static final Pattern ITEM =
      Pattern.compile("\\G *(?:([A-Z]+)(?: *= *(?:(\\d{1,9})|'([^']*)'))?|(\\d{1,9})) *([,.])");

  private static final int ARC_LITTLE_ENDIAN = 1;
  private static final int ARC_IEEE = 8;
  private static final int ARC_EBCDIC = 2;
  private static final int CODE_PAGE_UTF_8 = 4091;

  private final Encoding encoding;
  private final Map<Integer, Profile.Use> uses = new HashMap<>();
  private ZoneId zone = ZoneOffset.UTC;
  private Profile.@Nullable Use listing;

  /**
   * Parses the buffer, or refuses with 50, or with 228 for an encoding that is not the database's.
   */
  OpenRequest(byte[] buffer, Encoding encoding) {
    this.encoding = encoding;
    String text =
        new String(
                buffer,
                0,
                Math.min(buffer.length, MAX_BYTES),
                encoding.isEbcdic() ? encoding.charset() : ISO_8859_1)
            .trim();
    if (text.isEmpty() || text.startsWith(".")) {
      return;
    }
    Matcher item = ITEM.matcher(text);
    do {
      if (!item.find()) {
        throw Refusal.OPEN_SYNTAX.exception();
      }
      if (item.group(1) == null) {
        addFile(item.group(4));
      } else {
        apply(item.group(1), item.group(2), item.group(3));
      }
    } while (item.group(5).equals(","));
  }

  Map<Integer, Profile.Use> uses() {
    return Map.copyOf(uses);
  }

  ZoneId zone() {
    return zone;
  }

  private void apply(String keyword, @Nullable String number, @Nullable String quoted) {
    listing = null;
    switch (keyword) {
      case "ACC", "UPD", "EXU", "EXF" -> startList(Profile.Use.valueOf(keyword), number, quoted);
      case "UTI" -> startList(Profile.Use.UPD, number, quoted);
      case "TZ" -> zone = zone(given(quoted));
      case "ARC" -> servable((Integer.parseInt(given(number)) & ~ARC_IEEE) == ownArchitecture());
      case "ACODE" ->
          servable(CodePages.named(given(number)).equals(Optional.of(encoding.charset())));
      case "WCODE" -> servable(Integer.parseInt(given(number)) == CODE_PAGE_UTF_8);
      case "WCHARSET" -> servable(given(quoted).replace("-", "").equalsIgnoreCase("UTF8"));
      default -> throw Refusal.OPEN_SYNTAX.exception();
    }
  }

  private void startList(Profile.Use use, @Nullable String firstFile, @Nullable String quoted) {
    if (quoted != null) {
      throw Refusal.OPEN_SYNTAX.exception();
    }
    if (firstFile == null) {
      declare(Profile.ALL_FILES, use);
    } else {
      listing = use;
      addFile(firstFile);
    }
  }

  private void addFile(String number) {
    int file = Integer.parseInt(number);
    if (listing == null) {
      throw Refusal.OPEN_SYNTAX.exception();
    }
    if (file < 1 || file > Limits.MAX_FILE_NUMBER) {
      throw Refusal.FILE_NUMBER_OUT_OF_RANGE.exception();
    }
    declare(file, listing);
  }

  private void declare(int file, Profile.Use use) {
    uses.merge(file, use, (one, other) -> one.compareTo(other) > 0 ? one : other);
  }

  private int ownArchitecture() {
    return (encoding.order().equals(ByteOrder.LITTLE_ENDIAN) ? ARC_LITTLE_ENDIAN : 0)
        | (encoding.isEbcdic() ? ARC_EBCDIC : 0);
  }

  private static ZoneId zone(String name) {
    try {
      return ZoneId.of(name);
    } catch (DateTimeException e) {
      throw Refusal.UNKNOWN_TIME_ZONE.exception();
    }
  }

  private static String given(@Nullable String value) {
    if (value == null) {
      throw Refusal.OPEN_SYNTAX.exception();
    }
    return value;
  }

  private static void servable(boolean withoutConversion) {
    if (!withoutConversion) {
      throw Refusal.CANNOT_CONVERT.exception();
    }
  }
}
