package io.adamesh.deck;

import java.util.List;

/** The parameters of NODE. */
public final class NodeParameters {
  static final ParameterTable TABLE = new ParameterTable("NODE");

  public static final Parameter<Integer> REPLYTIM =
      TABLE
          .effective("Replytim", Numbers.timeLimit(Numbers.MAX_SECONDS))
          .byDefault(60)
          .help("Seconds that a call waits for its reply before it gets response 224.");

  public static final Parameter<Integer> CQTIMER =
      TABLE
          .effective("Cqtimer", Numbers.timeLimit(Numbers.MAX_SECONDS))
          .byDefault(60)
          .help("Seconds that a finished reply is kept for its caller.");

  public static final Parameter<Integer> TIMER =
      TABLE
          .effective("Timer", Numbers.clamped(1, Numbers.MAX_SECONDS))
          .help("If given, the least interval of RESTART, in seconds.");

  public static final Parameter<Integer> GRACE =
      TABLE
          .effective("GRACE", Numbers.exact(0, Numbers.MAX_SECONDS))
          .byDefault(10)
          .help("Seconds to wait for a lost path before work is backed out.");

  public static final Parameter<Boolean> ULINK =
      TABLE
          .effective("Ulink", Words.yesNo())
          .byDefault(false)
          .help("Whether a second link to the same neighbour is refused.");

  public static final Parameter<Integer> MAXFRAME =
      TABLE
          .effective("MAXFRAME", Numbers.size(64 * Numbers.KIB, 1024 * Numbers.MIB))
          .changes(Parameter.Change.AT_START)
          .byDefault(64 * Numbers.MIB)
          .help("The largest frame, in bytes.");

  public static final Parameter<Integer> LOOPS =
      TABLE
          .effective("LOOPS", Numbers.exact(0, 64))
          .changes(Parameter.Change.AT_START)
          .byDefault(0)
          .help("The number of event loops; 0 for half the cores, and at least two.");

  public static final Parameter<Integer> MAXSESS =
      TABLE
          .effective("MAXSESS", Numbers.exact(1, Integer.MAX_VALUE))
          .byDefault(100_000)
          .help("The most client connections at once.");
  public static final Parameter<Integer> RECVTIME =
      TABLE
          .effective("RECVTIME", Numbers.exact(1, Numbers.MAX_SECONDS))
          .byDefault(15)
          .help(
              "Seconds that a client has to finish its ConnectRequest, and for each 4 KiB of a frame.");

  public static final Parameter<String> BUFFERS =
      TABLE.inert("Buffers", Words.anything()).help("The sizes of the buffer pools.");

  public static final Parameter<Boolean> DEFINE =
      TABLE
          .effective("Define", Words.securitySwitch())
          .changes(Parameter.Change.BY_RELOAD)
          .byDefault(false)
          .help("Whether links may be defined by command.");

  public static final Parameter<Boolean> DIGESTS =
      TABLE
          .effective("DIGESTS", Words.yesNo())
          .byDefault(true)
          .help("Whether calls are counted by their format and search buffers.");
  public static final Parameter<Boolean> METRICS =
      TABLE
          .effective("METRICS", Words.yesNo())
          .byDefault(true)
          .help("Whether the calls to each target are counted and timed.");
  public static final Parameter<Integer> SLOWCALL =
      TABLE
          .effective("SLOWCALL", Numbers.exact(0, Numbers.MAX_SECONDS * 1000))
          .byDefault(0)
          .help("Milliseconds from which a call is logged as slow; 0 for never.");

  public static final Parameter<String> DOMAIN =
      TABLE
          .effective("Domain", Words.label(6))
          .changes(Parameter.Change.AT_START)
          .help("The node sees only the nodes of this domain, and those of none.");

  public static final Parameter<List<String>> DUMP =
      TABLE
          .effective("DUMP", Diagnostics.dumpAreas())
          .byDefault(List.of("ALL"))
          .help("The areas that DUMP and SNAPERR snap.");

  public static final Parameter<Boolean> ENDCMD =
      TABLE
          .effective("Endcmd", Words.securitySwitch())
          .guarding()
          .byDefault(false)
          .help("Whether commands from scripts may end the node.");

  public static final Parameter<String> GATEWAY =
      TABLE.inert("Gateway", Words.anything()).help("A setting of other products.");

  public static final Parameter<String> LOG =
      TABLE
          .effective("Log", Diagnostics.choice("ON", "YES", "Y", "FULL", "SHORT", "OFF", "NO", "N"))
          .byDefault("OFF")
          .help("ON or FULL logs every call with its buffers, and SHORT without them.");
  public static final Parameter<Boolean> LOGBUF =
      TABLE
          .effective("Logbuf", Words.yesNo())
          .byDefault(false)
          .help("Whether calls are logged to memory, for SNAP LOGBUF, and not to DDPRINT.");
  public static final Parameter<Integer> LOGBUFSZ =
      TABLE
          .effective("Logbufsz", Numbers.size(0, 64 * Numbers.MIB))
          .byDefault(0)
          .help("The size of the log in memory, in bytes; 0 for 1 MiB.");
  public static final Parameter<String> LOGSIZE =
      TABLE
          .effective("Logsize", Numbers.sizeAsText(64 * Numbers.MIB))
          .byDefault("32000")
          .help("The size of the copy of DDPRINT that scripts read, in bytes.");
  public static final Parameter<Integer> MAXPATH =
      TABLE
          .effective("Maxpath", Numbers.clamped(1, 32767))
          .byDefault(4)
          .help(
              "The most links that a path is expected to have. A longer one works, with a warning.");

  public static final Parameter<String> MSGFORM =
      TABLE
          .effective("Msgform", Diagnostics.messageForm())
          .byDefault("L")
          .help(
              "What follows a message's number: L its severity, N the node's name, I its ID, M is L and N, J is L and I.");

  public static final Parameter<Boolean> NID0 =
      TABLE
          .inert("Nid0", Words.yesNo())
          .byDefault(false)
          .help("Whether clients get the node ID 0.");

  public static final Parameter<Integer> NTRACE =
      TABLE
          .effective("Ntrace", Numbers.clamped(1, 100_000))
          .byDefault(100)
          .help("The number of entries in the trace table.");

  public static final Parameter<String> PASSWORD =
      TABLE
          .effective("Password", Words.label(8))
          .secret()
          .guarding()
          .help(
              "The password that commands from scripts must give. Without it, none are taken from other nodes.");

  public static final Parameter<Boolean> REMCMD =
      TABLE
          .effective("Remcmd", Words.securitySwitch())
          .guarding()
          .byDefault(false)
          .help("Whether commands from scripts may come through other nodes.");

  public static final Parameter<List<String>> SNAPERR =
      TABLE
          .effective("Snaperr", Diagnostics.messageIds())
          .byDefault(List.of())
          .help("Up to four messages that each cause a snap.");
  public static final Parameter<List<String>> TRACE =
      TABLE
          .effective("Trace", Diagnostics.traceAreas())
          .byDefault(List.of())
          .help("What is traced: MAIN, RQM, BPM, TQM, LNK, a driver's name, or ALL.");
  public static final Parameter<List<String>> TROFF =
      TABLE
          .effective("Troff", Diagnostics.traceAreas())
          .byDefault(List.of())
          .help("Areas that are taken out of TRACE.");
  public static final Parameter<List<String>> TRON =
      TABLE
          .effective("Tron", Diagnostics.traceAreas())
          .byDefault(List.of())
          .help("Areas that are added to TRACE.");
  public static final Parameter<Boolean> UCMSG =
      TABLE
          .effective("Ucmsg", Words.yesNo())
          .byDefault(false)
          .help("Whether messages are in capitals.");

  private NodeParameters() {}

  /** LOGSIZE in bytes. */
  public static int logSizeOf(Statement node) {
    return Integer.parseInt(node.get(LOGSIZE));
  }
}
