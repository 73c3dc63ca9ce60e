package io.adamesh.avi.internal;

/** Vista's statistics. */
enum Count {
  CALLS("Calls", "Calls of the sessions that Vista serves."),
  TRANSLATED("CallsTranslated", "Calls that went to another file."),
  PARTITIONED("CallsPartitioned", "Calls to partitioned files."),
  REFUSED("CallsRefused", "Calls that got response 249."),
  SERIAL_COMMITS("SerialCommits", "Transactions that were committed in several databases."),
  PARTIAL_COMMITS("PartialCommits", "Transactions that only some of their databases committed."),
  BACK_OUTS("BackOuts", "BTs that Vista sent, as another part of a transaction had failed.");

  final String attribute;
  final String help;

  Count(String attribute, String help) {
    this.attribute = attribute;
    this.help = help;
  }
}
