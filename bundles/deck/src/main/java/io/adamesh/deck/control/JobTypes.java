package io.adamesh.deck.control;

import io.adamesh.deck.ControlName;
import io.adamesh.deck.Deck;
import io.adamesh.deck.LinkParameters;
import io.adamesh.deck.Statement;
import io.adamesh.deck.driver.LinkSettings;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** The JOBTYPE of each link of a deck. */
final class JobTypes {
  private final Map<String, String> byLink = new HashMap<>();
  private final Map<String, String> byDriver = new HashMap<>();

  JobTypes(Deck deck) {
    for (Statement driver : deck.drivers()) {
      byDriver.put(driver.name(), typeOf(LinkSettings.model(deck, driver)));
      deck.links(driver).forEach(link -> byLink.put(link.name(), typeOf(link)));
    }
  }

  /** A link that is made on the fly is named after its driver, a dot and an address. */
  String of(String link) {
    String driver = link.substring(0, Math.max(0, link.lastIndexOf('.')));
    return byLink.getOrDefault(link, byDriver.getOrDefault(driver, ControlName.BATCH));
  }

  private static String typeOf(Statement link) {
    return link.get(LinkParameters.JOBTYPE).toUpperCase(Locale.ROOT);
  }
}
