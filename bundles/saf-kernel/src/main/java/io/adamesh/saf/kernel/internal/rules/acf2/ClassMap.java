package io.adamesh.saf.kernel.internal.rules.acf2;

import io.adamesh.fields.text.Spelling;
import io.adamesh.saf.kernel.internal.rules.text.Command;
import io.adamesh.saf.kernel.internal.rules.text.Keywords;
import io.adamesh.saf.kernel.internal.rules.text.Operand;
import io.adamesh.saf.kernel.internal.rules.text.Rejection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Which resource type a class has, by the CLASMAP and SAFMAPS records. */
final class ClassMap {
  private static final int TYPE_LENGTH = 3;
  private static final Map<String, String> BUILT_IN =
      Map.of("APPL", "APL", "OPERCMDS", "OPR", "SURROGAT", "SUR");
  private static final Keywords CLASMAP =
      new Keywords(
          "RESOURCE RSRCTYPE",
          "ENTITYLN MUSID POSIT LOG NOLOG MIXED NOMIXED EXTERNAL SIGNAL NOSIGNAL SYSID ADD REP DEL");

  private record Mapping(String classMask, String type) {}

  private final Map<String, Mapping> byRecord = new HashMap<>();

  /** Takes an INSERT or CHANGE of any GSO record, whose name is at a position. */
  void write(Command command, int position) {
    Operand record = command.at(position, "the name of a record");
    List<Operand> fields = command.from(position + 1);
    if (record.word().startsWith("CLASMAP")) {
      Map<String, Operand> keywords = CLASMAP.read(fields);
      Mapping old = byRecord.getOrDefault(record.word(), new Mapping("", ""));
      Operand resource = keywords.get("RESOURCE");
      Operand type = keywords.get("RSRCTYPE");
      Mapping mapping =
          new Mapping(
              resource == null ? old.classMask() : Masks.ofId(resource.one().name()),
              type == null ? old.type() : RuleCommands.typeOf(type));
      if (mapping.classMask().isEmpty() || mapping.type().isEmpty()) {
        throw Rejection.fault("a CLASMAP record needs RESOURCE(class) and RSRCTYPE(type)");
      }
      byRecord.put(
          record.is("CLASMAP") ? "CLASMAP." + mapping.classMask() : record.word(), mapping);
    } else if (record.word().startsWith("SAFMAPS")) {
      boolean remove = fields.stream().anyMatch(field -> field.is("DEL"));
      fields.stream()
          .filter(field -> field.is("MAPS"))
          .flatMap(maps -> maps.some().stream())
          .forEach(pair -> map(pair.name(), remove));
    } else if (Spelling.isSlipOf(record.word().replaceFirst("\\..*", ""), "CLASMAP")) {
      throw record.notThe("CLASMAP");
    }
  }

  void delete(Command command) {
    String record = command.at(1, "the name of a record").word();
    byRecord.keySet().removeIf(name -> name.equals(record) || name.startsWith(record + "/"));
  }

  String typeOf(String resourceClass) {
    return byRecord.values().stream()
        .filter(mapping -> Masks.fits(mapping.classMask(), resourceClass))
        .min(Comparator.comparing(Mapping::classMask).thenComparing(Mapping::type))
        .map(Mapping::type)
        .orElseGet(
            () ->
                BUILT_IN.getOrDefault(
                    resourceClass,
                    resourceClass.substring(0, Math.min(TYPE_LENGTH, resourceClass.length()))));
  }

  private void map(String pair, boolean remove) {
    int slash = pair.indexOf('/');
    if (slash < 1 || slash > TYPE_LENGTH) {
      throw Rejection.fault("MAPS takes pairs of the form type/class");
    }
    String name = pair.substring(slash + 1);
    byRecord.compute(
        "SAFMAPS/" + name,
        (unused, old) -> remove ? null : new Mapping(Masks.ofId(name), pair.substring(0, slash)));
  }
}
