package io.adamesh.deck;

import io.adamesh.api.driver.Retry;

/**
 * The parameters of DRIVER. The defaults of SERVERID, ACCEPTUI and DRVNAME depend on the kind of
 * driver.
 */
public final class DriverParameters {
  static final ParameterTable TABLE = new ParameterTable("DRIVER");

  public static final Parameter<Integer> SERVERID =
      TABLE
          .effective("Serverid", Numbers.id())
          .changes(Parameter.Change.WHILE_CLOSED)
          .help("The port to listen on.");

  public static final Parameter<String> BIND =
      TABLE
          .effective("BIND", Addresses.ip())
          .changes(Parameter.Change.WHILE_CLOSED)
          .guarding()
          .byDefault("127.0.0.1")
          .help("The IP address to listen on.");

  public static final Parameter<Integer> DEFAULTDB =
      TABLE
          .effective("DEFAULTDB", Numbers.id())
          .effectiveForClients()
          .help("The target for DBID 0, and for DBID 1 unless a target 1 exists.");

  public static final Parameter<Boolean> ACCEPTUI =
      TABLE
          .effective("Acceptui", Words.securitySwitch())
          .help("Whether a partner that no LINK statement names may connect.");

  public static final Parameter<Boolean> KEEPALIV =
      TABLE
          .effective("Keepaliv", Words.yesNo())
          .byDefault(false)
          .help("Whether TCP probes idle connections.");

  public static final Parameter<Boolean> MULTSESS =
      TABLE
          .effective("Multsess", Words.yesNo())
          .byDefault(true)
          .effectiveForClients()
          .help("Whether one host may have several connections.");

  public static final Parameter<String> DRVNAME =
      TABLE
          .effective("DRVName", Words.name(Words.MAX_DRIVER_NAME))
          .changes(Parameter.Change.BY_RELOAD)
          .help("The driver's name in LINK statements, commands and MBeans.");

  public static final Parameter<Retry> RESTART =
      TABLE
          .effective("Restart", Numbers.retry())
          .byDefault(Retry.NEVER)
          .help(
              "Seconds between tries to open the port (0: never), and their number (0: no limit).");

  public static final Parameter<Boolean> TLS =
      TABLE
          .effective("TLS", Words.securitySwitch())
          .guarding()
          .byDefault(false)
          .effectiveOn(DriverKind.TCPI)
          .help("Whether its links demand mutual TLS. Off loopback, Y or N must be written.");

  public static final Parameter<Integer> SILENCE =
      TABLE
          .effective("SILENCE", Numbers.exact(2, Numbers.MAX_SECONDS))
          .byDefault(4)
          .effectiveOn(DriverKind.TCPI)
          .help("Seconds without a byte from the partner, after which a link is taken for dead.");
  public static final Parameter<String> API =
      TABLE.inert("Api", Words.anything()).help("The interface to the TCP/IP stack.");

  public static final Parameter<String> APITRACE =
      TABLE.inert("Apitrace", Words.anything()).help("What the interface to the stack traces.");

  public static final Parameter<Integer> CONNQUE =
      TABLE
          .inert("Connque", Numbers.clamped(1, 64))
          .byDefault(10)
          .help("The length of the queue of new connections.");

  public static final Parameter<String> DRVCHAR =
      TABLE
          .effective("Drvchar", Words.label(1))
          .changes(Parameter.Change.WHILE_CLOSED)
          .byDefault("#")
          .help("The character that stands for the driver itself in its commands.");

  public static final Parameter<Integer> NUMUSERS =
      TABLE
          .inert("Numusers", Numbers.clamped(10, 32767))
          .byDefault(100)
          .help("The expected number of clients.");

  public static final Parameter<String> OPTIONS1 =
      TABLE
          .inert("Options1", Words.anything())
          .help("Numeric options for the interface to the stack.");

  public static final Parameter<String> OPTIONS2 =
      TABLE
          .inert("Options2", Words.anything())
          .help("Text options for the interface to the stack.");

  public static final Parameter<Boolean> PSTATS =
      TABLE
          .effective("Pstats", Words.yesNo())
          .byDefault(false)
          .help("Whether statistics are printed at each interval.");

  public static final Parameter<Boolean> RSTATS =
      TABLE
          .effective("Rstats", Words.yesNo())
          .byDefault(false)
          .help("Whether statistics are reset at each interval.");

  public static final Parameter<Boolean> SSLCAFIL =
      TABLE
          .effective("Sslcafil", Words.securitySwitch())
          .guarding()
          .effectiveOn(DriverKind.SSL)
          .byDefault(false)
          .help("Whether ssl/NETCAF must exist. SSLVRF says whether clients are verified by it.");

  public static final Parameter<Integer> SSLVRF =
      TABLE
          .effective("Sslvrf", Numbers.exact(0, 7))
          .guarding()
          .effectiveOn(DriverKind.SSL)
          .byDefault(0)
          .help(
              "A client's certificate: 0 not asked for; 1, 4, 5 verified if shown; 2, 3, 6, 7 demanded.");

  public static final Parameter<Integer> SSLVRS =
      TABLE
          .inert("Sslvrs", Numbers.clamped(1, 4))
          .byDefault(4)
          .help("An old version of SSL or TLS. Any value means TLS 1.2 or 1.3.");

  public static final Parameter<Integer> STATINT =
      TABLE
          .effective("Statint", Numbers.exact(1, Integer.MAX_VALUE))
          .byDefault(3600)
          .help("The interval of statistics, in seconds.");

  public static final Parameter<String> SUBSYS =
      TABLE
          .inert("Subsys", Words.anything())
          .byDefault("VMCF")
          .help("The subsystem of the TCP/IP stack.");

  public static final Parameter<Boolean> TRACE =
      TABLE
          .effective("Trace", Words.yesNo())
          .byDefault(false)
          .help("Whether the driver and its links write their trace tables.");

  public static final Parameter<String> TRACELEV =
      TABLE.inert("Tracelev", Words.anything()).help("What the driver traces.");

  public static final Parameter<Integer> TRACESIZ =
      TABLE
          .effective("Tracesiz", Numbers.clamped(4096, 4_194_304))
          .changes(Parameter.Change.WHILE_CLOSED)
          .byDefault(4096)
          .help("The size of the trace table, in bytes. An entry counts as 64.");

  public static final Parameter<String> USERID =
      TABLE
          .inert("Userid", Words.anything())
          .byDefault("TCPIP")
          .help("The job that runs the TCP/IP stack.");

  private DriverParameters() {}

  /** Whether two drivers could not listen at the same time. */
  public static boolean shareAPort(Statement one, Statement other) {
    return one.get(SERVERID).equals(other.get(SERVERID))
        && Addresses.overlap(one.get(BIND), other.get(BIND));
  }
}
