package io.adamesh.itests.container;

import java.util.List;

/** The names that an operator of Entire Net-Work knows. */
final class NetWorkNames {
  static final List<String> NODE_COMMANDS =
      list(
          """
          ADAEND, CLOSE, CLOSE NETPRNT, CONNECT, DEFINE, DISABLE, DISCONNECT, DISPLAY ALINKS,
          DISPLAY CSCI, DISPLAY LINKS, DISPLAY LOGGING, DISPLAY NODES, DISPLAY PATHS, DISPLAY STATS,
          DISPLAY TARGETS, DISPLAY ZAPS, DUMP, ENABLE, END, FORCE, HALT, LOGDOFF, LOGDON, LOGLOFF,
          LOGLON, LOGTOFF, LOGTON, NETEND, OPEN, OPEN NETPRNT, PROBE, RESUME, SET, SNAP, START, STOP,
          SUSPEND, TERMINATE, VERIFY""");

  static final List<String> SET_PARAMETERS =
      list(
          """
          CQTIMER, DUMP, LOG, LOGBUF, LOGBUFSZ, MAXPATH, MSGFORM, PASSWORD, REMCMD, REPLYTIM,
          SNAPERR, TRACE, TROFF, TRON, UCMSG, ULINK""");

  static final List<String> DRIVER_COMMANDS =
      list("ALTER, CLOSE, OPEN, RESET, SHOW, SNAP, STATS, STATUS, TRACE, USERS");

  static final List<String> LINK_COMMANDS =
      list(
          """
          ALTER, CLOSE, DISCONNECT, LOGLOFF, LOGLON, OPEN, RESET, RESUME, SHOW, SNAP, STATS, STATUS,
          SUSPEND, TRACE, USERS""");

  static final List<String> DRIVER_PARAMETERS =
      list(
          """
          ACCEPTUI, API, APITRACE, CONNQUE, DRVCHAR, DRVNAME, KEEPALIV, MULTSESS, NUMUSERS, OPTIONS1,
          OPTIONS2, PSTATS, RESTART, RSTATS, SERVERID, SSLCAFIL, SSLVRF, SSLVRS, STATINT, SUBSYS,
          TRACE, TRACELEV, TRACESIZ, USERID""");

  static final List<String> LINK_PARAMETERS =
      list(
          "ADJHOST, INETADDR, KEEPALIV, MULTSESS, PSTATS, RSTATS, SAF, SENDTIME, STATINT, TRACESIZ");

  private NetWorkNames() {}

  private static List<String> list(String names) {
    return List.of(names.split(",\\s+"));
  }
}
