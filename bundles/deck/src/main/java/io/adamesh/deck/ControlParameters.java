package io.adamesh.deck;

import io.adamesh.api.coordinator.RuntimeControl;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The parameters of CONTROL. Each belongs to the coordinator or to one product, since a session
 * takes each product's from the best control that has any. A product declares its own with {@link
 * #of}.
 */
public final class ControlParameters {
  /** The coordinator itself, where products are named. */
  public static final String COORDINATOR = "COR";

  /** The product that serves only the sessions that ask for it, with DTR=Y. */
  public static final String CLUSTER = "CAS";

  /** The product for which the coordinator keeps a session's databases in one transaction. */
  public static final String TRANSACTIONS = "ATM";

  public static final int MOST_DATABASES = 191;

  static final ParameterTable TABLE = new ParameterTable("CONTROL");

  private static final int MOST_SECONDS = 999_999_999;
  private static final int MOST_RETRIES = 8;
  private static final int MOST_PAGES = 8;
  private static final Map<Parameter<?>, String> OWNERS = new HashMap<>();
  private static final Map<String, Parameter<Boolean>> SWITCHES = new TreeMap<>();

  public static final Parameter<Boolean> AFP =
      switchOf(
          "AFP",
          "AFP",
          "Whether Fastpath serves the job. By default it does if sysco.parms names it.");
  public static final Parameter<Boolean> AVI =
      switchOf(
          "AVI",
          "AVI",
          "Whether Vista serves the job. By default it does if sysco.parms names it.");
  public static final Parameter<Boolean> ATM =
      switchOf(
          "ATM",
          "ATM",
          "Whether the Transaction Manager serves the job. By default it does if sysco.parms names it.");
  public static final Parameter<Boolean> DTR =
      switchOf(
          CLUSTER,
          "DTR",
          "Whether a session may move to another member of the group. By default it may not.");
  public static final Parameter<List<String>> PAGES =
      of(
          "AVI",
          TABLE
              .effective("PAGES", ControlValues.names(MOST_PAGES))
              .help("Vista's pages of translation rules, the strongest first."));

  public static final Parameter<String> SHAREDCL =
      of(
          "AVI",
          TABLE
              .effective("SHAREDCL", Words.oneOf("RC", "REJECT"))
              .byDefault("RC")
              .help(
                  "For a CL whose target another source uses too: RC only releases command IDs there, and REJECT refuses the CL."));
  public static final Parameter<Boolean> AFPDIRECT =
      of("AFP", flag("AFPDIRECT", true, "Whether Fastpath answers the job's repeated reads."));
  public static final Parameter<Boolean> AFPAHEAD =
      of("AFP", flag("AFPAHEAD", true, "Whether Fastpath reads ahead for the job."));
  public static final Parameter<Integer> AFPMEMORY =
      of(
          "AFP",
          TABLE
              .effective("AFPMEMORY", Numbers.exact(1, 1 << 20))
              .byDefault(1024)
              .help("KiB that a session may have read ahead, saved lists included."));
  public static final Parameter<Integer> AFPUNIT =
      of(
          "AFP",
          TABLE
              .effective("AFPUNIT", Numbers.exact(2, 10_000))
              .byDefault(256)
              .help("The most records that one call reads ahead."));
  public static final Parameter<Integer> AFPRATE =
      of(
          "AFP",
          TABLE
              .effective("AFPRATE", Numbers.exact(2, 100))
              .byDefault(4)
              .help("By what factor each batch that is read ahead is larger than the last."));
  public static final Parameter<Boolean> AFPSTATS =
      of(
          "AFP",
          flag("AFPSTATS", false, "Whether a session's Fastpath counts are logged when it ends."));
  public static final Parameter<String> ATMCONT =
      of(
          TRANSACTIONS,
          TABLE
              .effective("ATMCONT", Words.oneOf("FORCE", "YES", "Y", "NO", "N"))
              .byDefault("FORCE")
              .help(
                  "While the Transaction Manager is away, FORCE or YES commits the databases one by one. With NO, calls get 101/50 and the transaction stays open."));
  public static final Parameter<Integer> ATMMAXDB =
      of(
          TRANSACTIONS,
          TABLE
              .effective("ATMMAXDB", Numbers.exact(1, MOST_DATABASES))
              .byDefault(MOST_DATABASES)
              .help("The most databases in one transaction."));
  public static final Parameter<Integer> TMGTT =
      of(
          TRANSACTIONS,
          TABLE
              .effective("TMGTT", Numbers.exact(0, 16_777_215))
              .byDefault(0)
              .help(
                  "The job's own limit for a transaction, in seconds; 0 for the TMGTT of sysco.parms."));
  public static final Parameter<String> MODE =
      TABLE
          .effective("MODE", Words.oneOf("AUTO", "ENABLE", "DISABLE"))
          .byDefault("AUTO")
          .help(
              "DISABLE turns off every product, and all that the control asks for. ENABLE is the same as AUTO.");
  public static final Parameter<Integer> IDLE =
      seconds(
          "IDLE",
          "Seconds without a call after which a session is backed out; 0 for never. The default is 0 for BATCH, and 3600 for other types.");
  public static final Parameter<Integer> NTIDLE =
      seconds(
          "NTIDLE", "In place of IDLE, for sessions that have no terminal, such as all of BATCH.");
  public static final Parameter<Boolean> RSP9 =
      flag("RSP9", true, "Whether the call after IDLE gets 9 with subcode 79.");
  public static final Parameter<Integer> RSP9TIME =
      seconds(
          "RSP9TIME",
          "For how many seconds after IDLE a call still gets 9/79; 0 or none for ever.");

  /** RETRY, RETRY2 and so on. RETRY may also be written several times. */
  public static final List<Parameter<RetryRule>> RETRIES =
      IntStream.rangeClosed(1, MOST_RETRIES)
          .mapToObj(
              number ->
                  TABLE
                      .effective(number == 1 ? "RETRY" : "RETRY" + number, ControlValues.retry())
                      .help("Sends a call again that got this response."))
          .toList();

  public static final Parameter<String> MESSAGES =
      TABLE
          .effective("MESSAGES", Words.oneOf("CONSOLE", "FILE", "BOTH", "NONE"))
          .byDefault("CONSOLE")
          .help("Where the session's messages go: the log, the file DDMSG, both or nowhere.");
  public static final Parameter<ResponsePattern> DEBUG =
      TABLE
          .effective("DEBUG", ControlValues.responses())
          .help("The replies that cause a snap to CORDUMP.");
  public static final Parameter<Boolean> DEBUGALL =
      flag("DEBUGALL", true, "N leaves DEBUG off until DEBUG SESSION turns it on.");
  public static final Parameter<Integer> DEBUGMAX =
      TABLE
          .effective("DEBUGMAX", Numbers.exact(0, 99_999))
          .byDefault(10)
          .help("The most snaps that DEBUG takes of a session.");
  public static final Parameter<String> DEBUGSCOPE =
      TABLE
          .effective("DEBUGSCOPE", Words.oneOf("SESSION", "LOGIN", "JOB"))
          .byDefault("SESSION")
          .help("Whether a snap by DEBUG shows the session alone, or all of its login or job.");
  public static final Parameter<Integer> TRACE =
      TABLE
          .effective("TRACE", Numbers.exact(0, 32))
          .byDefault(0)
          .help("Keeps a session's last calls: 16 times this number.");
  public static final Parameter<Boolean> TRACEFILE =
      flag("TRACEFILE", false, "Whether each call is written to CORTRACE.");
  public static final Parameter<ResponsePattern> TRACERSP =
      TABLE
          .effective("TRACERSP", ControlValues.responses())
          .help("The replies that have the last calls written to CORTRACE.");
  public static final Parameter<Boolean> API =
      flag("API", false, "Whether a session may choose one of APILIST as an override.");
  public static final Parameter<List<String>> APILIST =
      TABLE
          .effective("APILIST", ControlValues.names())
          .byDefault(List.of())
          .help("The controls of the type API that a session may choose.");
  public static final Parameter<String> GROUP =
      TABLE
          .effective("GROUP", Words.name(32))
          .help("The control is refused unless the node has this GROUP statement.");
  public static final Parameter<List<String>> MEMBERS =
      of(
          "",
          TABLE
              .effective("MEMBERS", ControlValues.names())
              .byDefault(List.of())
              .help(
                  "Makes the control a service, which is for all these jobs. A job is in one service at most."));
  public static final Parameter<String> SITE =
      of(
          "SITE",
          TABLE
              .effective("SITE", Words.label(256))
              .help("Text of your own, which a filter reads with RuntimeControl.value."));
  public static final Parameter<Boolean> CLEANSTART =
      of(
          "",
          flag(
              "CLEANSTART",
              false,
              "Whether a session is backed out and freed when this override begins."));
  public static final Parameter<Boolean> CLEANEND =
      of(
          "",
          flag(
              "CLEANEND",
              false,
              "Whether a session is backed out and freed when this override ends."));

  static {
    TABLE
        .inert("SESSIONS", Numbers.exact(0, Integer.MAX_VALUE))
        .help("The estimated number of sessions.");
    TABLE
        .inert("EXTENTS", Numbers.exact(0, Integer.MAX_VALUE))
        .help("The size of the extents of memory pools.");
    TABLE.inert("EXITS", Words.securitySwitch()).help("Whether additional exits are called.");
    TABLE.inert("THREADSAFE", Words.securitySwitch()).help("Whether CICS runs it threadsafe.");
    TABLE
        .inert("LATENCY", Words.oneOf("LOCAL", "DAEMON", "DISK"))
        .help("Where sessions at rest are kept.");
    TABLE.inert("PULSE", Words.anything()).help("How often activity is sent to the daemon.");
  }

  private ControlParameters() {}

  /** Every parameter, in the order of their declaration. */
  public static List<Parameter<?>> all() {
    return List.copyOf(TABLE.all());
  }

  /** The product that a parameter belongs to; empty for one that is about its own control. */
  public static String ownerOf(Parameter<?> parameter) {
    return OWNERS.getOrDefault(parameter, COORDINATOR);
  }

  /** A session's value of a parameter that has a default. */
  public static <T> T valueIn(RuntimeControl control, Parameter<T> parameter) {
    Statement blank = ControlStatements.empty(new ControlName("SESSION", "CONTROL", ""));
    return control
        .value(parameter.name())
        .map(text -> parameter.parse(text, blank.head().directory()))
        .orElseGet(() -> blank.get(parameter));
  }

  /** The parameter that turns each product on or off, by the product's name. */
  public static Map<String, Parameter<Boolean>> switches() {
    return Collections.unmodifiableMap(SWITCHES);
  }

  private static <T> Parameter<T> of(String product, Parameter<T> parameter) {
    OWNERS.put(parameter, product);
    return parameter;
  }

  private static Parameter<Boolean> switchOf(String product, String keyword, String help) {
    Parameter<Boolean> parameter =
        of(product, TABLE.effective(keyword, Words.securitySwitch()).help(help));
    SWITCHES.put(product, parameter);
    return parameter;
  }

  private static Parameter<Boolean> flag(String keyword, boolean byDefault, String help) {
    return TABLE.effective(keyword, Words.securitySwitch()).byDefault(byDefault).help(help);
  }

  private static Parameter<Integer> seconds(String keyword, String help) {
    return TABLE.effective(keyword, Numbers.exact(0, MOST_SECONDS)).help(help);
  }
}
