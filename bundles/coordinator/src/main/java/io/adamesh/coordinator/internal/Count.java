package io.adamesh.coordinator.internal;

/** The coordinator's statistics. */
enum Count {
  SESSIONS("SessionsStarted", "Sessions that the daemon has watched"),
  REFUSED("CallsRefused", "Calls that got 101 for a missing product"),
  RETRIES("Retries", "Calls that were sent again"),
  ABANDONED("RetriesAbandoned", "Calls that still failed after their last retry"),
  TIMED_OUT("SessionsTimedOut", "Idle sessions that were backed out"),
  PURGED("SessionsPurged", "Sessions that an operator purged"),
  SNAPS("Snaps", "Snaps written to CORDUMP");

  final String attribute;
  final String help;

  Count(String attribute, String help) {
    this.attribute = attribute;
    this.help = help;
  }
}
