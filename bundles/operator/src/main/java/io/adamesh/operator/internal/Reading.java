package io.adamesh.operator.internal;

import io.adamesh.api.Text;
import io.adamesh.api.operator.Attribute;
import io.adamesh.api.operator.Report;
import java.util.List;
import java.util.stream.Stream;
import javax.management.openmbean.ArrayType;
import javax.management.openmbean.CompositeData;
import javax.management.openmbean.CompositeDataSupport;
import javax.management.openmbean.CompositeType;
import javax.management.openmbean.OpenDataException;
import javax.management.openmbean.OpenType;
import javax.management.openmbean.SimpleType;

/**
 * A report's rows as JMX open data. All cells are text, so that no number loses digits on its way.
 */
final class Reading {
  private static final String[] ITEMS = {"columns", "rows", "truncated"};
  private static final CompositeType TYPE = type();

  private Reading() {}

  static CompositeData of(Report report, String arguments) {
    List<String[]> rows;
    try (Stream<? extends List<?>> all = report.source().rows(arguments)) {
      rows =
          all.limit(Report.MOST_ROWS + 1L)
              .map(
                  row ->
                      row.stream()
                          .map(cell -> Text.printable(Attribute.written(cell)))
                          .toArray(String[]::new))
              .toList();
    }
    Object[] values = {
      report.columns().toArray(String[]::new),
      rows.stream().limit(Report.MOST_ROWS).toArray(String[][]::new),
      rows.size() > Report.MOST_ROWS
    };
    try {
      return new CompositeDataSupport(TYPE, ITEMS, values);
    } catch (OpenDataException e) {
      throw new IllegalStateException(e);
    }
  }

  private static CompositeType type() {
    try {
      return new CompositeType(
          "Report",
          "A table",
          ITEMS,
          new String[] {"The names of the columns", "The rows", "Whether there were more rows"},
          new OpenType<?>[] {
            new ArrayType<>(1, SimpleType.STRING),
            new ArrayType<>(2, SimpleType.STRING),
            SimpleType.BOOLEAN
          });
    } catch (OpenDataException e) {
      throw new IllegalStateException(e);
    }
  }
}
