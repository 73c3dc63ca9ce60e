package io.adamesh.deck.control;

import io.adamesh.deck.ConfigurationCheck;
import io.adamesh.deck.ControlParameters;
import io.adamesh.deck.ControlStatements;
import io.adamesh.deck.Deck;
import io.adamesh.deck.FastpathParameters;
import io.adamesh.deck.Finding;
import io.adamesh.deck.Parameter;
import io.adamesh.deck.ParameterFile;
import io.adamesh.deck.Statement;
import io.adamesh.deck.SyscoParameters;
import io.adamesh.deck.Translation;
import io.adamesh.deck.VistaStatements;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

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
    warnings.addAll(vistaWarnings(deck, named));
    if (!isHosted(deck, named, "AFP", ControlParameters.AFP)) {
      FastpathParameters.in(deck).values().stream()
          .limit(1)
          .map(
              each ->
                  each.finding(
                      "FASTPATH has no effect without PRODUCT=AFP in " + SyscoParameters.FILE))
          .forEach(warnings::add);
    }
    return warnings;
  }

  private static boolean isHosted(
      Deck deck, List<String> named, String product, Parameter<Boolean> on) {
    return named.isEmpty()
        ? ControlStatements.in(deck).stream().anyMatch(each -> each.find(on).orElse(false))
        : named.contains(product);
  }

  /** Rules that serve nobody, and pages that have no rule: either leaves calls where they are. */
  private static List<Finding> vistaWarnings(Deck deck, List<String> named) {
    List<Finding> warnings = new ArrayList<>();
    List<Statement> controls = ControlStatements.in(deck);
    if (!isHosted(deck, named, "AVI", ControlParameters.AVI)) {
      VistaStatements.in(deck).stream()
          .limit(1)
          .map(
              rule ->
                  rule.finding(
                      "TRANSLATE and PARTITION have no effect without PRODUCT=AVI in "
                          + SyscoParameters.FILE))
          .forEach(warnings::add);
    }
    Set<String> pages =
        Translation.in(deck).stream().map(Translation::page).collect(Collectors.toSet());
    for (Statement control : controls) {
      control.find(ControlParameters.PAGES).orElse(List.of()).stream()
          .filter(page -> !pages.contains(page))
          .map(
              page ->
                  control.finding(
                      control.part()
                          + " names the page "
                          + page
                          + ", which no TRANSLATE statement is on"))
          .forEach(warnings::add);
    }
    return warnings;
  }
}
