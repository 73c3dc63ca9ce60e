package io.adamesh.deck;

import io.adamesh.api.driver.Retry;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** The parameters of LINK. One that DRIVER has too takes its default from there. */
public final class LinkParameters {
  static final ParameterTable TABLE = new ParameterTable("LINK");

  public static final Parameter<String> INETADDR =
      TABLE
          .effective("Inetaddr", Addresses.ipv4())
          .changes(Parameter.Change.WHILE_CLOSED)
          .help("The partner's IPv4 address.");

  public static final Parameter<String> V6IPADDR =
      TABLE
          .effective("V6ipaddr", Addresses.ipv6())
          .changes(Parameter.Change.WHILE_CLOSED)
          .help("The partner's IPv6 address.");

  public static final Parameter<String> ADJHOST =
      TABLE
          .effective("Adjhost", Addresses.host())
          .changes(Parameter.Change.WHILE_CLOSED)
          .help("The partner's host name, where no address is given.");

  public static final Parameter<String> ADJNODE =
      TABLE
          .effective("Adjnode", Words.name(Words.MAX_NODE_NAME))
          .changes(Parameter.Change.WHILE_CLOSED)
          .effectiveOn(DriverKind.TCPI)
          .help("The name that the node at the other end must have.");

  public static final Parameter<Integer> SERVERID =
      TABLE
          .effective("Serverid", Numbers.id())
          .changes(Parameter.Change.WHILE_CLOSED)
          .effectiveOn(DriverKind.TCPI)
          .help("The partner's port.");

  public static final Parameter<Boolean> ACQUIRE =
      TABLE
          .effective("Acquire", Words.yesNo())
          .byDefault(false)
          .effectiveOn(DriverKind.TCPI)
          .help("Whether the link is connected when its driver opens. It needs an address.");

  public static final Parameter<Integer> WEIGHT =
      TABLE
          .effective("Weight", Numbers.clamped(1, 999_999))
          .byDefault(256)
          .effectiveOn(DriverKind.TCPI)
          .help("The cost of the link; the path with the lowest sum is used.");

  public static final Parameter<Retry> RESTART =
      DriverParameters.RESTART
          .inheritedBy(TABLE)
          .effectiveOn(DriverKind.TCPI)
          .help("Seconds between tries to connect (0: never), and their number (0: no limit).");

  public static final Parameter<Boolean> KEEPALIV =
      DriverParameters.KEEPALIV
          .inheritedBy(TABLE)
          .help("Whether TCP probes the connection when it is idle.");

  public static final Parameter<Boolean> MULTSESS =
      DriverParameters.MULTSESS
          .inheritedBy(TABLE)
          .help("Whether the host may have several connections.");

  public static final Parameter<Integer> SENDTIME =
      TABLE
          .effective("Sendtime", Numbers.timeLimit(Integer.MAX_VALUE))
          .byDefault(90)
          .help("Seconds that a send may take before the connection is closed.");

  public static final Parameter<SafMode> SAF =
      TABLE
          .effective("Saf", Words.safMode())
          .guarding()
          .byDefault(SafMode.N)
          .help("Whether NETSAF checks the calls that come in. L also traces each check.");

  public static final Parameter<Charset> ENCODING =
      TABLE
          .effective("ENCODING", Words.charset())
          .byDefault(StandardCharsets.ISO_8859_1)
          .effectiveForClients()
          .help("The encoding of a client's A fields, where its OP names none.");

  public static final Parameter<Boolean> TLS =
      DriverParameters.TLS
          .inheritedBy(TABLE)
          .help("Whether the link demands mutual TLS. Off loopback, Y or N must be written.");

  public static final Parameter<Integer> SILENCE =
      DriverParameters.SILENCE
          .inheritedBy(TABLE)
          .help("Seconds without a byte from the partner, after which the link is taken for dead.");
  public static final Parameter<Integer> ADJID =
      TABLE.inert("Adjid", Numbers.id()).help("The ID of the node at the other end.");
  public static final Parameter<Boolean> COMPRESS =
      TABLE
          .effective("Compress", Words.yesNo())
          .byDefault(false)
          .effectiveOn(DriverKind.TCPI)
          .help(
              "Whether packets of up to 1 MiB are compressed. If either end says so, both do it.");

  public static final Parameter<String> JOBTYPE =
      TABLE
          .effective("JOBTYPE", Words.label(16))
          .effectiveForClients()
          .byDefault("BATCH")
          .help("The type of job that its clients count as, when a runtime control is chosen.");

  public static final Parameter<String> MAXBLK =
      TABLE.inert("Maxblk", Words.anything()).help("The largest block of messages.");

  public static final Parameter<Integer> MINCMP =
      TABLE
          .effective("Mincmp", Numbers.clamped(0, Numbers.MIB))
          .byDefault(256)
          .effectiveOn(DriverKind.TCPI)
          .help("The smallest packet that this end compresses, in bytes.");

  public static final Parameter<Boolean> PSTATS =
      DriverParameters.PSTATS
          .inheritedBy(TABLE)
          .help("Whether statistics are printed at each interval.");

  public static final Parameter<Boolean> RSTATS =
      DriverParameters.RSTATS
          .inheritedBy(TABLE)
          .help("Whether statistics are reset at each interval.");

  public static final Parameter<Boolean> STATBLK =
      TABLE.inert("Statblk", Words.yesNo()).byDefault(false).help("Whether blocking is counted.");

  public static final Parameter<Boolean> STATCMP =
      TABLE
          .inert("Statcmp", Words.yesNo())
          .byDefault(false)
          .help("Whether compression is counted.");

  public static final Parameter<Integer> STATINT =
      DriverParameters.STATINT.inheritedBy(TABLE).help("The interval of statistics, in seconds.");

  public static final Parameter<Integer> TRACESIZ =
      DriverParameters.TRACESIZ.inheritedBy(TABLE).help("The size of the trace table, in bytes.");

  private LinkParameters() {}
}
