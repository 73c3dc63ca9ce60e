package io.adamesh.database.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A record of the {@link Model}. Each value has two characters, and a list has three places. */
record Person(Map<String, List<String>> fields) {
  static final String FDT =
      """
      1,ID,2,A,DE,UQ
      1,NA,2,A,DE
      1,AG,2,U
      1,CT,2,A,DE,NU
      1,LG,2,A,MU,NU,DE
      1,PG,PE
      2,CU,2,A,NU,DE
      SU=NA(1,2),CT(1,2)
      """;
  static final List<String> FIELDS = List.of("ID", "NA", "AG", "CT", "LG", "CU");
  static final String FORMAT = "ID,NA,AG,CT,LG1-3,CU1-3.";
  static final String BLANK = "  ";
  static final int PLACES = 3;

  static boolean isList(String field) {
    return field.equals("LG") || field.equals("CU");
  }

  /** An MU field with NU closes up over empty values, and a periodic group does not. */
  Person with(String field, List<String> values) {
    List<String> kept = new ArrayList<>(values);
    if (field.equals("LG")) {
      kept.removeIf(BLANK::equals);
      kept.addAll(Collections.nCopies(PLACES - kept.size(), BLANK));
    }
    Map<String, List<String>> changed = new HashMap<>(fields);
    changed.put(field, kept);
    return new Person(changed);
  }

  String first(String field) {
    return fields.get(field).get(0);
  }

  /** What a read with {@link #FORMAT} gives. */
  String text() {
    return String.join("", FIELDS.stream().flatMap(field -> fields.get(field).stream()).toList());
  }

  /** The values by which it is found. */
  List<String> keys(String field) {
    return switch (field) {
      case "SU" -> first("CT").equals(BLANK) ? List.of() : List.of(first("NA") + first("CT"));
      case "CT", "LG", "CU" -> filled(field).stream().distinct().toList();
      default -> fields.get(field);
    };
  }

  private List<String> filled(String field) {
    return fields.get(field).stream().filter(value -> !value.equals(BLANK)).toList();
  }
}
