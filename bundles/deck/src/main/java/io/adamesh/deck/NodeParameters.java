package io.adamesh.deck;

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
          .byDefault(64 * Numbers.MIB)
          .help("The largest frame, in bytes.");

  public static final Parameter<Integer> LOOPS =
      TABLE
          .effective("LOOPS", Numbers.exact(0, 64))
          .byDefault(0)
          .help("The number of event loops; 0 for half the cores.");

  public static final Parameter<Integer> MAXSESS =
      TABLE
          .effective("MAXSESS", Numbers.exact(1, Integer.MAX_VALUE))
          .byDefault(100_000)
          .help("The most client connections at once.");

  public static final Parameter<String> BUFFERS =
      TABLE.inert("Buffers", Words.anything()).help("The sizes of the buffer pools.");

  public static final Parameter<Boolean> DEFINE =
      TABLE
          .inert("Define", Words.securitySwitch())
          .byDefault(false)
          .help("Whether links may be defined by command.");

  public static final Parameter<Boolean> DIGESTS =
      TABLE
          .inert("DIGESTS", Words.yesNo())
          .byDefault(true)
          .help("Whether calls are counted by their format and search buffers.");

  public static final Parameter<String> DOMAIN =
      TABLE
          .inert("Domain", Words.label(6))
          .help("The part of the network that the node belongs to.");

  public static final Parameter<String> DUMP =
      TABLE.inert("Dump", Words.anything()).byDefault("ALL").help("The areas in a dump.");

  public static final Parameter<Boolean> ENDCMD =
      TABLE
          .inert("Endcmd", Words.securitySwitch())
          .byDefault(false)
          .help("Whether a program may end the node.");

  public static final Parameter<String> GATEWAY =
      TABLE.inert("Gateway", Words.anything()).help("A setting of other products.");

  public static final Parameter<String> LOG =
      TABLE
          .inert("Log", Words.anything())
          .byDefault("OFF")
          .help("How much of the traffic is logged.");

  public static final Parameter<String> LOGBUF =
      TABLE
          .inert("Logbuf", Words.anything())
          .byDefault("OFF")
          .help("Whether traffic is logged to memory.");

  public static final Parameter<String> LOGBUFSZ =
      TABLE
          .inert("Logbufsz", Words.anything())
          .byDefault("0")
          .help("The size of the log in memory.");

  public static final Parameter<String> LOGSIZE =
      TABLE
          .inert("Logsize", Words.anything())
          .byDefault("32000")
          .help("The size of the copy of the latest messages.");

  public static final Parameter<Integer> MAXPATH =
      TABLE
          .inert("Maxpath", Numbers.clamped(1, 32767))
          .byDefault(4)
          .help("The expected number of links on the longest path.");

  public static final Parameter<String> MSGFORM =
      TABLE.inert("Msgform", Words.anything()).help("What follows the number of a message.");

  public static final Parameter<Boolean> NID0 =
      TABLE
          .inert("Nid0", Words.yesNo())
          .byDefault(false)
          .help("Whether clients get the node ID 0.");

  public static final Parameter<Integer> NTRACE =
      TABLE
          .inert("Ntrace", Numbers.clamped(0, Integer.MAX_VALUE))
          .byDefault(100)
          .help("The number of entries in the trace table.");

  public static final Parameter<String> PASSWORD =
      TABLE
          .inert("Password", Words.label(8))
          .secret()
          .help("The password for commands from programs.");

  public static final Parameter<Boolean> REMCMD =
      TABLE
          .inert("Remcmd", Words.securitySwitch())
          .byDefault(false)
          .help("Whether programs on other nodes may give commands.");

  public static final Parameter<String> SNAPERR =
      TABLE
          .inert("Snaperr", Words.anything())
          .byDefault("OFF")
          .help("The messages that cause a snap.");

  public static final Parameter<String> TRACE =
      TABLE.inert("Trace", Words.anything()).help("The areas that are traced.");

  public static final Parameter<String> TROFF =
      TABLE.inert("Troff", Words.anything()).help("The areas whose trace is switched off.");

  public static final Parameter<String> TRON =
      TABLE.inert("Tron", Words.anything()).help("The areas whose trace is switched on.");

  public static final Parameter<Boolean> UCMSG =
      TABLE
          .inert("Ucmsg", Words.yesNo())
          .byDefault(false)
          .help("Whether messages are in capitals.");

  private NodeParameters() {}
}
