package io.adamesh.adatcp.server;

import io.adamesh.api.Node;
import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Message;

/**
 * Which database one client means when it names none. Node always writes 0, and Go writes 1 when it
 * is given no ID. Neither meaning changes while the client stays, which may be in mid-transaction.
 */
final class DefaultDatabase {
  private final Node node;
  private final int id;
  private boolean oneIsDefault;

  /**
   * Holds on to DEFAULTDB as it is now.
   *
   * @param id DEFAULTDB, or 0
   */
  DefaultDatabase(Node node, int id) {
    this.node = node;
    this.id = id;
  }

  int id() {
    return id;
  }

  int targetOf(Message call) {
    int named = (int) call.get(Acbx.DATABASE_ID);
    if (named == 1 && id != 0) {
      oneIsDefault = oneIsDefault || !(node.hasSeenTarget(1) || node.isSourceDatabase(1));
    }
    return named == 0 || (named == 1 && oneIsDefault) ? id : named;
  }
}
