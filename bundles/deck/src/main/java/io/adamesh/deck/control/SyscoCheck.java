package io.adamesh.deck.control;

import io.adamesh.deck.ConfigurationCheck;
import io.adamesh.deck.ControlParameters;
import io.adamesh.deck.ControlStatements;
import io.adamesh.deck.Deck;
import io.adamesh.deck.Finding;
import io.adamesh.deck.ParameterFile;
import io.adamesh.deck.Statement;
import io.adamesh.deck.SyscoParameters;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Has {@code adamesh check} read {@code sysco.parms}. */
public final class SyscoCheck implements ConfigurationCheck {
  @Override
  public void check(Deck deck, Consumer<Finding> faults, Consumer<Finding> warnings) {
    ParameterFile file = SyscoParameters.read(deck.directory());
    file.faults().forEach(faults);
    warningsOf(deck, file).forEach(warnings);
  }

  /** The file's own warnings, and one for each control that turns on a product which it lacks. */
  public static List<Finding> warningsOf(Deck deck, ParameterFile file) {
    List<Finding> warnings = new ArrayList<>(file.warnings());
    List<String> named = file.parameters().get(SyscoParameters.PRODUCT);
    for (Statement control : ControlStatements.in(deck)) {
      ControlParameters.switches()
          .forEach(
              (product, parameter) -> {
                if (!named.isEmpty()
                    && !named.contains(product)
                    && control.find(parameter).orElse(false)) {
                  warnings.add(
                      control.finding(
                          parameter
                              + "=Y needs PRODUCT="
                              + product
                              + " in "
                              + SyscoParameters.FILE
                              + "; its sessions get response 101"));
                }
              });
    }
    return warnings;
  }
}
