package io.adamesh.atm.internal;

/** The statistics that only grow. */
enum Count {
  TWO_PHASE("TwoPhaseCommits", "Transactions over several databases that it has committed"),
  ONE_PHASE("OnePhaseCommits", "Commits that needed no prepare"),
  SERIAL("SerialCommits", "Transactions whose databases were committed one by one"),
  BACKED_OUT(
      "BackOuts",
      "Transactions backed out by BT, by an operator, or since a database could not prepare"),
  TIMED_OUT("TimeOuts", "Transactions backed out after TMGTT"),
  REFUSED("Refused", "Commits refused, since the log could not be used"),
  RECOVERED(
      "Recovered", "Transactions that recovery has committed, and branches that it has backed out"),
  FORCED("Forced", "Transactions that an operator has forced"),
  MIXED("Mixed", "Transactions whose outcome is or may be mixed");

  final String title;
  final String help;

  Count(String title, String help) {
    this.title = title;
    this.help = help;
  }
}
