package io.adamesh.deck;

import io.adamesh.fields.CodePages;
import io.adamesh.fields.Encoding;
import io.adamesh.fields.FieldsException;
import io.adamesh.fields.Format;
import io.adamesh.fields.fdt.Composite;
import io.adamesh.fields.fdt.Constraint;
import io.adamesh.fields.fdt.Definition;
import io.adamesh.fields.fdt.Fdt;
import io.adamesh.fields.fdt.Field;
import io.adamesh.fields.fdt.Hyper;
import io.adamesh.fields.fdt.Option;
import io.adamesh.fields.format.FormatBuffer;
import io.adamesh.fields.search.IndexKey;
import io.adamesh.fields.search.IndexKeys;
import io.adamesh.fields.search.KeyRange;
import io.adamesh.fields.search.SearchBuffer;
import io.adamesh.fields.value.FieldRecord;
import io.adamesh.fields.value.Values;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/** Which values lie in which partition, in the order of the databases. It never changes. */
public final class PartitionRanges {
  private final Fdt fdt;
  private final Encoding encoding;
  private final Definition field;
  private final List<KeyRange> ranges = new ArrayList<>();

  /**
   * Works the ranges out for the FDT and character set that the partitions have.
   *
   * @throws PartitionFault if the field is of no use, or the values are not its own or do not
   *     ascend
   */
  public PartitionRanges(Partitioning partitioning, Fdt fdt, Charset stored) {
    List<Statement> statements = partitioning.statements();
    this.fdt = fdt;
    this.encoding = Encoding.of(stored, ByteOrder.BIG_ENDIAN);
    this.field = usable(fdt, partitioning.field(), statements.get(0));
    byte[] from = KeyRange.ALL.from();
    for (int at = 0; at < statements.size(); at++) {
      Statement statement = statements.get(at);
      byte[] to =
          at == statements.size() - 1 ? KeyRange.ALL.to() : KeyRange.of(highOf(statement)).to();
      KeyRange range = new KeyRange(from, to);
      if (range.isEmpty()) {
        throw new PartitionFault(
            statement,
            "has a HIGH that is not above that of "
                + statements.get(at - 1)
                + ", in the order of "
                + stored);
      }
      ranges.add(range);
      from = to;
    }
  }

  /**
   * Refuses a partition whose fields or descriptors are not those of another. Constraints may
   * differ.
   */
  public static void checkSameFields(Statement partition, Fdt fdt, Statement other, Fdt otherFdt) {
    List<String> own = linesOf(fdt);
    List<String> others = linesOf(otherFdt);
    for (int at = 0; at < Math.max(own.size(), others.size()); at++) {
      String line = at < own.size() ? own.get(at) : "nothing";
      String otherLine = at < others.size() ? others.get(at) : "nothing";
      if (!line.equals(otherLine)) {
        throw new PartitionFault(
            partition, "has another FDT than " + other + ": " + line + " in place of " + otherLine);
      }
    }
  }

  /**
   * Refuses a partition whose database sorts otherwise than another's. One that states no encoding
   * passes for ASCII.
   */
  public static void checkSameEncoding(
      Statement partition, String encoding, Statement other, String otherEncoding) {
    boolean fits =
        (encoding.isEmpty() || otherEncoding.isEmpty())
            ? CodePages.named(encoding + otherEncoding).filter(CodePages::isEbcdic).isEmpty()
            : encoding.equals(otherEncoding);
    if (!fits) {
      throw new PartitionFault(
          partition,
          "has another encoding than "
              + other
              + ": "
              + shown(encoding)
              + " in place of "
              + shown(otherEncoding));
    }
  }

  /** The partitioning field. */
  public Definition field() {
    return field;
  }

  /** The keys of the partition at a position among the statements. */
  public KeyRange range(int position) {
    return ranges.get(position);
  }

  /** The position of a record's partition. Its text must be in the databases' character set. */
  public int positionOf(FieldRecord record) {
    byte[] key = keyOf(record);
    int position = 0;
    while (!ranges.get(position).contains(key)) {
      position++;
    }
    return position;
  }

  /**
   * An empty value under NU has no index key, and yet a place among the values. SQL null is lowest.
   */
  private byte[] keyOf(FieldRecord record) {
    List<IndexKey> keys = new IndexKeys(encoding, (hyper, any) -> List.of()).of(field, record);
    if (!keys.isEmpty()) {
      return keys.get(0).bytes();
    }
    List<Field> parents = field instanceof Field plain ? List.of(plain) : field.parents();
    if (parents.stream().anyMatch(record::isNull)) {
      return KeyRange.ALL.from();
    }
    if (field instanceof Composite composite) {
      ByteBuffer value = ByteBuffer.allocate(composite.length());
      FormatBuffer.compile(fdt, text(field.name() + "," + composite.length() + ",A."), encoding)
          .read(record, value, encoding);
      return searchKey(value.array(), Format.A);
    }
    Format format = parents.get(0).format();
    if (format.isText()) {
      return searchKey(new byte[] {encoding.blank(format)}, format);
    }
    return format == Format.G
        ? searchKey(new byte[Double.BYTES], format)
        : searchKey(new byte[1], Format.B);
  }

  private byte[] highOf(Statement statement) {
    PartitionLimit high = statement.get(PartitionParameters.HIGH);
    try {
      if (field instanceof Composite composite) {
        byte[] value = bytesOf(high, Format.A);
        if (value.length > composite.length()) {
          throw new PartitionFault(statement, "has a HIGH that is longer than " + field.name());
        }
        if (!composite.format().isText() && value.length < composite.length()) {
          throw new PartitionFault(
              statement,
              "needs a HIGH with all " + composite.length() + " bytes of " + field.name());
        }
        return searchKey(value, Format.A);
      }
      Field source = field instanceof Field plain ? plain : field.parents().get(0);
      if (high.hexadecimal() && !source.format().isText()) {
        throw new PartitionFault(
            statement, "needs a decimal HIGH, since " + field.name() + " is a number");
      }
      FieldRecord record = FieldRecord.empty(fdt);
      record.set(source, Values.fit(source, bytesOf(high, source.format()), encoding));
      return keyOf(record);
    } catch (FieldsException e) {
      throw new PartitionFault(
          statement, "has a HIGH that is no value of " + field.name() + ": " + e.reason());
    }
  }

  private byte[] bytesOf(PartitionLimit high, Format format) {
    return high.hexadecimal()
        ? HexFormat.of().parseHex(high.text())
        : Values.parse(format, high.text(), encoding);
  }

  private byte[] searchKey(byte[] value, Format format) {
    byte[] given = value.length == 0 ? new byte[] {encoding.blank(format)} : value;
    return SearchBuffer.compile(
            fdt, text(field.name() + "," + given.length + "," + format + "."), encoding)
        .pass(ByteBuffer.wrap(given), encoding, /* descending= */ false)
        .ranges()
        .get(0)
        .from();
  }

  private byte[] text(String text) {
    return text.getBytes(encoding.charset());
  }

  private static Definition usable(Fdt fdt, String name, Statement statement) {
    Definition found = fdt.find(name);
    if (found == null || found instanceof Constraint) {
      throw new PartitionFault(statement, "names the field " + name + ", which the FDT lacks");
    }
    List<Field> parents = found instanceof Field plain ? List.of(plain) : found.parents();
    if (found instanceof Hyper || parents.stream().anyMatch(PartitionRanges::cannotPlace)) {
      throw new PartitionFault(
          statement,
          "cannot go by "
              + name
              + ": no group, hyperdescriptor, system field, or MU, PE, LA, LB or TZ field will do");
    }
    return found;
  }

  private static boolean cannotPlace(Field field) {
    return field.isGroup()
        || field.repeats()
        || field.isLong()
        || field.system() != null
        || field.has(Option.TZ);
  }

  private static List<String> linesOf(Fdt fdt) {
    return fdt.definitions().stream()
        .filter(each -> !(each instanceof Constraint))
        .map(Definition::toText)
        .toList();
  }

  private static String shown(String encoding) {
    return encoding.isEmpty() ? "no stated ENCODING" : encoding;
  }
}
