package io.adamesh.node.internal.core;

/** The counts that a node keeps, each with its name and meaning for operators. */
public enum Statistic {
  SESSIONS_STARTED("SessionsStarted", "Sessions that this node's clients started"),
  CALLS("Calls", "Calls from this node's clients"),
  CALLS_FAILED("CallsFailed", "Calls that the network answered with an error of its own"),
  CALLS_TIMED_OUT("CallsTimedOut", "Calls given up after REPLYTIM"),
  CALLS_SLOW("CallsSlow", "Calls that took SLOWCALL or longer"),
  CALLS_NOT_ADMITTED("CallsNotAdmitted", "Calls refused for NC or LU"),
  CALLS_TO_NODES("CallsToNodes", "Calls sent to targets on other nodes"),
  CALLS_FROM_NODES("CallsFromNodes", "Calls run for clients of other nodes"),
  CALLS_RESENT("CallsResent", "Calls sent again because a link lost them or their replies"),
  PACKETS_FORWARDED("PacketsForwarded", "Packets passed on between two other nodes");

  private final String label;
  private final String help;

  Statistic(String label, String help) {
    this.label = label;
    this.help = help;
  }

  /** The name of its MBean attribute. */
  public String label() {
    return label;
  }

  public String help() {
    return help;
  }
}
