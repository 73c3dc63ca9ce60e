package io.adamesh.database.internal.load;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.adamesh.fields.fdt.Fdt;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * JSON Lines, or one array: an object for each record, with an array for an MU field or a periodic
 * group.
 */
final class JsonRows implements Rows {
  /** The only key of an object that stands for bytes. */
  static final String BYTES_KEY = "hex";

  /** The file's array, a record, a periodic group, an occurrence, an MU field and bytes. */
  private static final int MAX_DEPTH = 6;

  private static final JsonFactory JSON =
      JsonFactory.builder()
          // Python writes NaN and Infinity without quotes.
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(
              JsonReadFeature.ALLOW_JAVA_COMMENTS,
              JsonReadFeature.ALLOW_YAML_COMMENTS,
              JsonReadFeature.ALLOW_TRAILING_COMMA)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(MAX_DEPTH)
                  .maxStringLength(RecordBound.MAX_CHARACTERS)
                  .build())
          .build();

  private final RecordBound text;
  private final Fdt fdt;
  private final JsonParser parser;
  private long line = 1;
  private int values;

  JsonRows(RecordBound text, Fdt fdt) throws IOException {
    this.text = text;
    this.fdt = fdt;
    parser = JSON.createParser(new WithoutMarks(text));
  }

  @Override
  public @Nullable Map<String, @Nullable Object> next() throws IOException {
    text.startRecord();
    values = 0;
    try {
      JsonToken first;
      try {
        first = parser.nextToken();
        while (isBracketOfFile(first)) {
          first = parser.nextToken();
        }
      } finally {
        line = parser.currentLocation().getLineNr();
      }
      if (first != null && first != JsonToken.START_OBJECT) {
        throw new IOException("each record must be a JSON object");
      }
      return first == null ? null : object();
    } catch (JsonProcessingException e) {
      throw new IOException(e.getOriginalMessage(), e);
    }
  }

  @Override
  public long line() {
    return line;
  }

  @Override
  public void close() throws IOException {
    parser.close();
  }

  private boolean isBracketOfFile(@Nullable JsonToken token) {
    return token == JsonToken.END_ARRAY
        || (token == JsonToken.START_ARRAY && parser.getParsingContext().getParent().inRoot());
  }

  private Map<String, @Nullable Object> object() throws IOException {
    Map<String, @Nullable Object> members = new LinkedHashMap<>();
    while (parser.nextToken() != JsonToken.END_OBJECT) {
      String name = Rows.nameOf(parser.currentName(), fdt);
      if (fdt.find(name) == null && !isOwnKey(name)) {
        throw new IOException(
            "the key '" + parser.currentName() + "' names no field" + Rows.hintFor(name, fdt));
      }
      if (members.containsKey(name)) {
        throw new IOException("Duplicate field '" + name + "'");
      }
      members.put(name, value(parser.nextToken()));
    }
    return members;
  }

  private static boolean isOwnKey(String name) {
    return name.equals(ISN) || name.equals(OWNER) || name.equalsIgnoreCase(BYTES_KEY);
  }

  /** A number stays the text that it is, so that no digit is lost. */
  private @Nullable Object value(JsonToken token) throws IOException {
    RecordBound.checkValues(++values);
    return switch (token) {
      case START_OBJECT -> objectOrBytes();
      case START_ARRAY -> array();
      case VALUE_NULL -> null;
      case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
      default -> parser.getText();
    };
  }

  private Object objectOrBytes() throws IOException {
    Map<String, @Nullable Object> members = object();
    return members.size() == 1 && members.get(Rows.nameOf(BYTES_KEY, fdt)) instanceof String digits
        ? RowValues.bytesOf(digits)
        : members;
  }

  private List<@Nullable Object> array() throws IOException {
    List<@Nullable Object> items = new ArrayList<>();
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      items.add(value(parser.currentToken()));
    }
    return items;
  }
}
