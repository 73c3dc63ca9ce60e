package io.adamesh.deck;

import io.adamesh.deck.internal.Findings;
import io.adamesh.deck.internal.Place;
import io.adamesh.fields.CodePages;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** The checks that span the parameters and statements of DATABASE and FILE. */
final class DatabaseRules {
  private final Deck deck;
  private final BiPredicate<Statement, Parameter<?>> attempted;
  private final Findings findings;
  private final DeckSize size;
  private final Map<Path, Integer> definitionsByFdt = new HashMap<>();

  private DatabaseRules(
      Deck deck, BiPredicate<Statement, Parameter<?>> attempted, DeckSize size, Findings findings) {
    this.deck = deck;
    this.attempted = attempted;
    this.size = size;
    this.findings = findings;
  }

  /**
   * Reports each fault and warning.
   *
   * @param attempted whether a statement has a parameter, even with a bad value
   */
  static void check(
      Deck deck, BiPredicate<Statement, Parameter<?>> attempted, DeckSize size, Findings findings) {
    DatabaseRules rules = new DatabaseRules(deck, attempted, size, findings);
    Duplicates.check(deck.all(DatabaseParameters.TABLE), "", findings);
    Duplicates.check(deck.all(FileParameters.TABLE), "", findings);
    Statement adarun = deck.adarun();
    checkNoLoops(deck, findings);
    Map<Integer, Statement> byDbid = new HashMap<>();
    for (Statement database : deck.databases()) {
      byDbid.putIfAbsent(database.number(), database);
      rules.checkId(database, adarun);
      rules.checkConversion(database);
    }
    deck.all(FileParameters.TABLE)
        .forEach(file -> rules.checkFile(file, byDbid.get(Heads.dbidOf(file))));
  }

  private void checkId(Statement database, Statement adarun) {
    if (adarun.isGiven(AdarunParameters.TARGETID)
        && adarun.get(AdarunParameters.TARGETID) == database.number()) {
      findings.fault(
          database.head().place(),
          "DBID "
              + database.number()
              + " is the node's own ID: see TARGETID at "
              + adarun.placeOf(AdarunParameters.TARGETID));
    }
  }

  private void checkConversion(Statement database) {
    Charset encoding = database.get(DatabaseParameters.ENCODING);
    database
        .find(DatabaseParameters.SUBSTITUTE)
        .filter(substitute -> !encoding.newEncoder().canEncode(substitute))
        .ifPresent(
            substitute ->
                findings.fault(
                    database.placeOf(DatabaseParameters.SUBSTITUTE),
                    encoding + " lacks the character of SUBSTITUTE"));
    if (DatabaseParameters.isEmbedded(database)
        && database.get(DatabaseParameters.UES)
        && CodePages.isEbcdic(encoding)) {
      findings.warn(
          database.placeOf(DatabaseParameters.UES),
          database.part()
              + " is embedded and converts no text for itself, so with UES=Y it refuses ASCII clients");
    }
  }

  /** A client's list of servers often names the node itself, and a call would go round for ever. */
  static void checkNoLoops(Deck deck, Findings findings) {
    for (Statement driver : deck.drivers()) {
      if (driver.kind().isForClients()) {
        deck.databases().forEach(database -> checkNoLoop(database, driver, findings));
      }
    }
  }

  private static void checkNoLoop(Statement database, Statement driver, Findings findings) {
    if (DatabaseParameters.isEmbedded(database)
        || database.get(DatabaseParameters.REMOTEID) != database.number()) {
      return;
    }
    int port = driver.get(DriverParameters.SERVERID);
    String bind = driver.get(DriverParameters.BIND);
    for (DatabaseUrl.Address address :
        database.find(DatabaseParameters.URL).map(DatabaseUrl::addresses).orElse(List.of())) {
      String host = address.host().equals("localhost") ? "127.0.0.1" : address.host();
      if (address.port() == port
          && (host.equals(bind) || (Addresses.isLoopback(host) && Addresses.overlap(host, bind)))) {
        findings.fault(
            database.placeOf(DatabaseParameters.URL),
            database.part() + " leads back to this node: " + address + " is " + driver);
      }
    }
  }

  private void checkFile(Statement file, @Nullable Statement database) {
    Place place = file.head().place();
    if (database == null) {
      findings.fault(place, file.part() + " needs a statement DATABASE " + Heads.dbidOf(file));
    } else if (!DatabaseParameters.isEmbedded(database)) {
      findings.fault(
          place, file.part() + " needs an embedded database, but " + database + " has a URL");
    }
    if (!attempted.test(file, FileParameters.FDT)) {
      findings.fault(place, file.part() + " needs an FDT");
    }
    file.find(FileParameters.FDT).ifPresent(fdt -> size.countFile(place, definitionsIn(fdt)));
    file.find(FileParameters.LOAD)
        .flatMap(Words::whyUnreadable)
        .ifPresent(cause -> tellOfMissingLoad(file, database, "LOAD " + cause));
  }

  private int definitionsIn(Path fdt) {
    return definitionsByFdt.computeIfAbsent(
        fdt, unread -> FdtCheck.check(deck.directory(), unread, findings));
  }

  /** People delete records that have been loaded, and that must not stop the next start. */
  private void tellOfMissingLoad(Statement file, @Nullable Statement database, String cause) {
    Place place = file.placeOf(FileParameters.LOAD);
    if ((database != null && database.isGiven(DatabaseParameters.URL))
        || Files.exists(deck.directory().toAbsolutePath().normalize().resolveSibling("store"))) {
      findings.warn(place, "unless the store has " + file.part() + " already, it fails: " + cause);
    } else {
      findings.fault(place, cause);
    }
  }
}
