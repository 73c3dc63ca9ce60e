package io.adamesh.cli.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.adamesh.fields.FieldsException;
import io.adamesh.fields.Format;
import io.adamesh.fields.fdt.Collation;
import io.adamesh.fields.fdt.Composite;
import io.adamesh.fields.fdt.Definition;
import io.adamesh.fields.fdt.Field;
import io.adamesh.fields.fdt.Hyper;
import io.adamesh.fields.fdt.Phonetic;
import io.adamesh.fields.value.Values;
import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.List;
import java.util.StringJoiner;

/** A condition as the search buffer and the value buffer of a call. */
final class Criteria {
  /** The zone that makes the last digit of an unpacked number negative, in ASCII. */
  private static final int NEGATIVE_ZONE = 0x70;

  private final RemoteFile file;
  private final StringJoiner search = new StringJoiner(",R,", "", ".");
  private final ByteArrayOutputStream values = new ByteArrayOutputStream();

  Criteria(Condition condition, RemoteFile file) {
    this.file = file;
    for (List<Condition.Test> tests : condition.alternatives()) {
      StringJoiner together = new StringJoiner(",D,");
      tests.forEach(test -> together.add(criterion(test)));
      search.merge(together);
    }
  }

  String searchBuffer() {
    return search.toString();
  }

  byte[] valueBuffer() {
    return values.toByteArray();
  }

  private String criterion(Condition.Test test) {
    Definition field = file.definition(test.field());
    String first = operand(field, test.value());
    if (test.upTo() != null) {
      return first + ",S," + operand(field, test.upTo());
    }
    return test.comparator().equals("EQ") ? first : first + "," + test.comparator();
  }

  /** Adds a value to the value buffer, and returns the element that describes it. */
  private String operand(Definition field, Condition.Value value) {
    Format own = formatOf(field);
    // Every integer format converts from U.
    Format format = own.isInteger() && !value.hexadecimal() ? Format.U : own;
    byte[] bytes;
    try {
      bytes = value.hexadecimal() ? raw(value.text(), format) : encode(value.text(), field, format);
    } catch (FieldsException e) {
      throw Refusal.failed("the value for " + field.name() + " is refused: " + e.getMessage());
    }
    values.writeBytes(bytes);
    return field.name() + "," + bytes.length + "," + format;
  }

  private byte[] raw(String digits, Format format) {
    byte[] bytes = HexFormat.of().parseHex(digits);
    if (format == Format.B && file.encoding.order().equals(ByteOrder.LITTLE_ENDIAN)) {
      for (int low = 0, high = bytes.length - 1; low < high; low++, high--) {
        byte moved = bytes[low];
        bytes[low] = bytes[high];
        bytes[high] = moved;
      }
    }
    return bytes;
  }

  private byte[] encode(String text, Definition field, Format format) {
    byte[] canonical = Values.parse(format, text, file.encoding);
    if (format.isText()) {
      return canonical.length == 0 ? new byte[] {file.encoding.blank(format)} : canonical;
    }
    if (format == Format.G) {
      double number = canonical.length == 0 ? 0 : ByteBuffer.wrap(canonical).getDouble();
      boolean single = field instanceof Field plain && plain.length() == Float.BYTES;
      ByteBuffer bytes =
          ByteBuffer.allocate(single ? Float.BYTES : Double.BYTES).order(file.encoding.order());
      return (single ? bytes.putFloat((float) number) : bytes.putDouble(number)).array();
    }
    BigInteger number = canonical.length == 0 ? BigInteger.ZERO : new BigInteger(canonical);
    byte[] digits = number.abs().toString().getBytes(US_ASCII);
    if (number.signum() < 0) {
      digits[digits.length - 1] |= NEGATIVE_ZONE;
    }
    return digits;
  }

  private static Format formatOf(Definition definition) {
    if (definition instanceof Field field && !field.isGroup()) {
      return field.format();
    } else if (definition instanceof Composite composite) {
      return composite.format();
    } else if (definition instanceof Hyper hyper) {
      return hyper.format();
    } else if (definition instanceof Phonetic phonetic) {
      return phonetic.parent().format();
    } else if (definition instanceof Collation collation) {
      return collation.parent().format();
    }
    throw Refusal.failed(definition.name() + " is a group or a constraint, and has no value");
  }
}
