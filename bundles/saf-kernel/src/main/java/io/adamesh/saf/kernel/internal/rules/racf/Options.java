package io.adamesh.saf.kernel.internal.rules.racf;

import io.adamesh.saf.kernel.internal.rules.text.Command;
import io.adamesh.saf.kernel.internal.rules.text.Keywords;
import io.adamesh.saf.kernel.internal.rules.text.Operand;
import io.adamesh.saf.kernel.internal.rules.text.Place;
import java.util.List;
import java.util.function.Consumer;

/** The SETROPTS command. */
final class Options {
  private static final Keywords SETROPTS =
      new Keywords(
          "CLASSACT NOCLASSACT GENERIC NOGENERIC GENCMD NOGENCMD GLOBAL NOGLOBAL RACLIST NORACLIST GRPLIST NOGRPLIST EGN NOEGN REFRESH",
          """
          ADDCREATOR NOADDCREATOR ADSP NOADSP APPLAUDIT NOAPPLAUDIT AT ONLYAT AUDIT NOAUDIT CATDSNS
          NOCATDSNS CMDVIOL NOCMDVIOL COMPATMODE NOCOMPATMODE ERASE NOERASE GENERICOWNER NOGENERICOWNER
          ENHANCEDGENERICOWNER GENLIST NOGENLIST INACTIVE NOINACTIVE INITSTATS NOINITSTATS JES KERBLVL
          LANGUAGE LIST LOGOPTIONS MLACTIVE NOMLACTIVE MLFSOBJ MLIPCOBJ MLNAMES NOMLNAMES MLQUIET
          NOMLQUIET MLS NOMLS MLSTABLE NOMLSTABLE MODEL NOMODEL OPERAUDIT NOOPERAUDIT PASSWORD PREFIX
          NOPREFIX PROTECTALL NOPROTECTALL REALDSN NOREALDSN RETPD RVARYPW SAUDIT NOSAUDIT SECLABELAUDIT
          NOSECLABELAUDIT SECLABELCONTROL NOSECLABELCONTROL SECLBYSYSTEM NOSECLBYSYSTEM SECLEVELAUDIT
          NOSECLEVELAUDIT SESSIONINTERVAL NOSESSIONINTERVAL STATISTICS NOSTATISTICS TAPEDSN NOTAPEDSN
          TERMINAL WHEN NOWHEN""");

  private final Database database;

  Options(Database database) {
    this.database = database;
  }

  void set(Command command) {
    List<Operand> operands = command.from(1);
    boolean refresh = SETROPTS.read(operands).containsKey("REFRESH");
    for (Operand operand : operands) {
      String keyword = SETROPTS.of(operand);
      boolean on = !keyword.startsWith("NO");
      String option = on ? keyword : keyword.substring(2);
      switch (option) {
        case "CLASSACT" ->
            forClasses(
                option,
                operand,
                named -> named.active = on || named.name.equals(ResourceClass.DATASET));
        case "GENERIC" -> {
          if (!refresh || !operand.some().get(0).is("*")) {
            forClasses(option, operand, named -> named.genericChecks = on);
          }
        }
        case "GENCMD" -> forClasses(option, operand, named -> named.genericCommands = on);
        case "GLOBAL" -> forClasses(option, operand, named -> named.global = on);
        case "RACLIST" ->
            operand
                .some()
                .forEach(
                    name ->
                        raclist(database.resourceClass(name.id()), on, refresh, command.place()));
        case "GRPLIST" -> database.allGroups = on;
        case "EGN" -> database.enhancedNaming = on;
        default -> {}
      }
    }
  }

  private void forClasses(String option, Operand operand, Consumer<ResourceClass> change) {
    for (Operand name : operand.some()) {
      if (name.is("*")) {
        database.classes.values().forEach(change);
        database.forEveryClass.put(option, change);
      } else {
        change.accept(database.resourceClass(name.id()));
      }
    }
  }

  private void raclist(ResourceClass named, boolean on, boolean refresh, Place place) {
    if (!on || refresh == named.isRaclisted()) {
      named.load(on);
    } else if (refresh && named.needsRaclist) {
      database.findings.warn(
          place,
          "class "
              + named.name
              + " cannot be refreshed before SETROPTS RACLIST("
              + named.name
              + ")");
    }
  }
}
