package io.adamesh.saf.kernel.internal;

import io.adamesh.deck.Deck;
import io.adamesh.deck.Finding;
import io.adamesh.deck.ParameterFile;
import io.adamesh.deck.SafParameters;
import io.adamesh.deck.Statement;
import io.adamesh.saf.kernel.internal.rules.Repository;
import io.adamesh.saf.kernel.internal.rules.RuleFiles;
import io.adamesh.saf.kernel.internal.rules.SecuritySystem;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The parameters and rules of a configuration, as they were read together.
 *
 * @param rules null if the parameters have a fault, since they say how the rules are to be read
 */
record Setup(
    Statement parameters, @Nullable RuleFiles rules, List<Finding> faults, List<Finding> warnings) {
  static Setup read(Deck deck) {
    ParameterFile file = SafParameters.read(deck.directory());
    return file.faults().isEmpty()
        ? withRules(deck, file.parameters(), file.warnings())
        : new Setup(file.parameters(), null, file.faults(), file.warnings());
  }

  /** Reads only the rules anew. */
  static Setup withRules(Deck deck, Statement parameters, List<Finding> earlierWarnings) {
    RuleFiles rules = RuleFiles.read(deck.directory(), systemOf(parameters));
    List<Finding> warnings = new ArrayList<>(earlierWarnings);
    warnings.addAll(rules.warnings());
    if (rules.faults().isEmpty()) {
      warnings.addAll(uselessFor(deck, parameters, rules.repository()));
    }
    return new Setup(parameters, rules, rules.faults(), warnings);
  }

  /** The rules, if they can be used. */
  Optional<Repository> repository() {
    return rules != null && faults.isEmpty() ? Optional.of(rules.repository()) : Optional.empty();
  }

  boolean saysTheSameAs(Setup other) {
    return rules != null
        && other.rules != null
        && parameters.saysTheSameAs(other.parameters)
        && rules.fingerprint().equals(other.rules.fingerprint());
  }

  private static SecuritySystem systemOf(Statement parameters) {
    return switch (parameters.get(SafParameters.GWSTYP)) {
      case 2 -> SecuritySystem.TOP_SECRET;
      case 3 -> SecuritySystem.ACF2;
      default -> SecuritySystem.RACF;
    };
  }

  /**
   * What would make the checks that the deck asks for come out otherwise than its author expects.
   */
  private static List<Finding> uselessFor(Deck deck, Statement parameters, Repository repository) {
    List<Finding> warnings = new ArrayList<>();
    for (Statement secured : deck.secured()) {
      boolean database = secured.part().startsWith("DATABASE");
      String resourceClass =
          parameters.get(database ? SafParameters.DBCLASS : SafParameters.NWCLASS);
      if (repository.userCount() == 0) {
        warnings.add(
            secured.finding(
                secured.part() + " has SAF on, and the files in security/ define no user"));
      } else {
        repository
            .whyInactive(resourceClass)
            .ifPresent(
                why ->
                    warnings.add(
                        secured.finding(
                            secured.part()
                                + " is checked in class "
                                + resourceClass
                                + ": "
                                + why)));
      }
      if (database && parameters.get(SafParameters.REMOTE).equals("NONE")) {
        warnings.add(
            secured.finding(
                secured.part()
                    + " has SAF on, and with REMOTE=NONE in saf.parms no ADATCP client has a user ID"));
      }
    }
    return warnings;
  }
}
