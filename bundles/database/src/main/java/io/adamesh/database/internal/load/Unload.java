package io.adamesh.database.internal.load;

import io.adamesh.fields.Encoding;
import io.adamesh.fields.fdt.Fdt;
import io.adamesh.fields.fdt.Field;
import io.adamesh.fields.fdt.Option;
import io.adamesh.fields.value.FieldRecord;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** A format in which records are written so that a load makes the same records of them. */
public interface Unload {
  /** A file's records, which are the same each time that they are read. */
  interface Records {
    /** Whether they are of a multiclient file. */
    boolean haveOwners();

    void forEach(Visitor visitor) throws IOException;
  }

  /** Takes records in the order of their ISNs. */
  interface Visitor {
    void visit(long isn, FieldRecord record) throws IOException;
  }

  /** A field's values, with an empty one wherever the field cannot tell that from none. */
  static List<byte[]> valuesOf(FieldRecord record, Field field, int occurrence) {
    boolean alwaysOne =
        !field.has(Option.MU)
            && !field.has(Option.NC)
            && (!field.has(Option.PE)
                || (field.has(Option.NU) && occurrence <= record.occurrences(field)));
    return alwaysOne ? List.of(record.get(field, occurrence, 1)) : record.values(field, occurrence);
  }

  void write(Fdt fdt, Encoding encoding, Records records, Writer out) throws IOException;
}
