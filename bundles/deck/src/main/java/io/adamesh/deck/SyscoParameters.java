package io.adamesh.deck;

import io.adamesh.deck.internal.Cards;
import io.adamesh.deck.internal.Findings;
import io.adamesh.deck.internal.Item;
import io.adamesh.deck.internal.Place;
import io.adamesh.deck.internal.Values;
import io.adamesh.fields.text.Spelling;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The parameters of the coordinator's daemon, in {@code sysco.parms}. */
public final class SyscoParameters {
  public static final String FILE = "sysco.parms";

  private static final ParameterTable TABLE = new ParameterTable("SYSCO");
  private static final Set<String> LEADING_WORDS = Set.of("ADARUN", "SYSCO");

  public static final Parameter<Integer> CT =
      TABLE
          .effective("CT", Numbers.timeLimit(16_777_215))
          .byDefault(60)
          .help(
              "Seconds that a command waits for the group or another daemon, before it ends with CORD45E.");
  public static final Parameter<Boolean> FORCE =
      TABLE
          .inert("FORCE", Words.yesNo())
          .byDefault(false)
          .help("Whether an entry of the ID table is overwritten.");
  public static final Parameter<Boolean> LOCAL =
      TABLE
          .effective("LOCAL", Words.securitySwitch())
          .byDefault(false)
          .help("Whether the daemon refuses the questions of other daemons.");
  public static final Parameter<Integer> LU =
      TABLE
          .inert("LU", Numbers.clamped(4000, 65_535))
          .byDefault(65_535)
          .help("The size of the intermediate buffer.");
  public static final Parameter<Integer> MAXTTD =
      TABLE
          .effective("MAXTTD", Numbers.clamped(0, 99_999))
          .byDefault(99_999)
          .help("The most snaps that are taken when CT runs out.");
  public static final Parameter<Boolean> MPMWTO =
      TABLE
          .effective("MPMWTO", Words.yesNo())
          .byDefault(false)
          .help("Whether CORD04I, CORD12I and COR017I go to the log, and not just to DDPRINT.");
  public static final Parameter<Integer> NABS =
      TABLE
          .inert("NABs", Numbers.clamped(0, 500_000))
          .byDefault(16)
          .help("The number of attached buffers.");
  public static final Parameter<Integer> NC =
      TABLE
          .effective("NC", Numbers.clamped(20, 32_767))
          .byDefault(100)
          .help("How many questions to other daemons may be under way.");
  public static final Parameter<List<String>> PRODUCT =
      TABLE
          .effective(
              "PRODUCT",
              new ValueType<List<String>>(
                  "AFP, AVI, ATM, CAS, or a site's own in quotes",
                  String.class,
                  (text, directory) -> productsIn(text),
                  names -> String.join(",", names)))
          .byDefault(List.of())
          .help(
              "Required, once for each product that the daemon hosts. A product serves every client unless a control says otherwise; CAS serves only those with DTR=Y.");
  public static final Parameter<Boolean> SAF =
      TABLE
          .effective("SAF", Words.securitySwitch())
          .byDefault(false)
          .help("Whether the security rules guard the coordinator's commands.");
  public static final Parameter<String> SAFCLASS =
      TABLE
          .effective("SAFCLASS", Words.name(8))
          .byDefault("ADASEC")
          .help("The class of the resources that guard the coordinator's commands.");
  public static final Parameter<String> SAFFAIL =
      TABLE
          .effective("SAFFAIL", Words.oneOf("NONE", "READ", "ALL"))
          .byDefault("NONE")
          .help("Which of the coordinator's commands are allowed while no check can be made.");

  public static final Parameter<Integer> TMGTT =
      TABLE
          .effective("TMGTT", Numbers.exact(1, 16_777_215))
          .byDefault(720)
          .help(
              "Seconds from a transaction's first hold until ATM backs it out. Keep it below each database's TT.");
  public static final Parameter<String> TMRESTART =
      TABLE
          .effective("TMRESTART", Words.oneOf("NORMAL", "FORCE", "FORCEALL"))
          .byDefault("NORMAL")
          .help(
              "At its start ATM finishes its incomplete transactions (NORMAL), or leaves them to an operator as suspect (FORCE). FORCEALL also lists those that other managers had left.");
  public static final Parameter<String> TMNONRM =
      TABLE
          .effective("TMNONRM", Words.oneOf("SERIAL", "REFUSE"))
          .byDefault("SERIAL")
          .help("Whether a transaction may change several databases that cannot prepare.");
  public static final Parameter<Integer> TMLOGSIZE =
      TABLE
          .effective("TMLOGSIZE", Numbers.size(64 << 10, 1 << 30))
          .byDefault(256 << 20)
          .help("The most bytes in ATM's log.");
  public static final Parameter<String> TMETDATA =
      TABLE
          .effective("TMETDATA", Words.oneOf("TARGETS", "ATM"))
          .byDefault("TARGETS")
          .help("Where ET data is kept: in the database that the call names, or all in TMETDBID.");
  public static final Parameter<Integer> TMETDBID =
      TABLE
          .effective("TMETDBID", Numbers.exact(0, 65_535))
          .byDefault(0)
          .help("The database that keeps all ET data with TMETDATA=ATM.");

  private SyscoParameters() {}

  /** Reads the file, or gives the defaults, which name no product, if there is none. */
  public static ParameterFile read(Path directory) {
    Findings findings = new Findings();
    ParameterReader reader = new ParameterReader(TABLE, directory, findings);
    Place whole = new Place(FILE, 0);
    List<Finding> faults = new ArrayList<>();
    Set<String> products = new LinkedHashSet<>();
    if (Files.exists(directory.resolve(FILE))) {
      try {
        List<Item> items = new ArrayList<>();
        Cards.read(FILE, TextFile.read(directory.resolve(FILE)), findings, items::addAll);
        items.removeIf(item -> item.isBare() && LEADING_WORDS.contains(item.word()));
        if (items.stream().noneMatch(item -> item.word().equals(PRODUCT.name()))) {
          faults.add(new Finding(FILE, 1, "CORD06E PRODUCT PARAMETER NOT SPECIFIED"));
        }
        for (Item item : items) {
          // PRODUCT is written once for each, so each gets a reader of its own.
          ParameterReader own =
              item.word().equals(PRODUCT.name())
                  ? new ParameterReader(TABLE, directory, findings)
                  : reader;
          own.read(List.of(item));
          products.addAll(statement(directory, own.given()).get(PRODUCT));
        }
      } catch (IOException e) {
        faults.add(new Finding(FILE, 0, "CORD03E DDCARD OPEN ERROR: the file " + e.getMessage()));
      }
    }
    findings
        .faults()
        .forEach(
            fault ->
                faults.add(
                    new Finding(
                        FILE, fault.line(), "CORD05E INVALID PARAMETER: " + fault.cause())));
    Map<Parameter<?>, Statement.Given> given = new HashMap<>(reader.given());
    if (!products.isEmpty()) {
      given.put(
          PRODUCT, new Statement.Given(List.copyOf(products), String.join(",", products), whole));
    }
    Statement parameters = statement(directory, given);
    if (parameters.get(TMETDATA).equals("ATM") != (parameters.get(TMETDBID) != 0)) {
      findings.warn(whole, "TMETDATA=ATM and TMETDBID have no effect without each other");
    }
    return new ParameterFile(parameters, faults, findings.warnings());
  }

  private static Statement statement(Path directory, Map<Parameter<?>, Statement.Given> given) {
    return new Statement(
        new Statement.Head(TABLE, directory, new Place(FILE, 0), "", 0, null, null, Map.of()),
        given);
  }

  /** A slip would keep every client out, so the name of a site's own product stands in quotes. */
  private static List<String> productsIn(String text) {
    if (!Values.unquoted(text).equals(text)) {
      return List.of(Words.parseName(text, 8));
    }
    List<String> names =
        Values.members(text.toUpperCase(Locale.ROOT)).stream()
            .map(name -> name.equals("DTR") ? ControlParameters.CLUSTER : name)
            .toList();
    Set<String> known = ControlParameters.switches().keySet();
    for (String name : names) {
      if (!known.contains(name)) {
        throw new BadValue(
            "is none of "
                + String.join(", ", known)
                + "; a product of the site's own stands in quotes"
                + Spelling.hint(name, known));
      }
    }
    return names;
  }
}
