package io.adamesh.avi.internal.partition;

/**
 * The hits of a search, as the client's ISNs.
 *
 * @param next the position of the first ISN that was not yet delivered
 * @param whole whether it was saved with option H, and so outlasts its delivery
 */
record SavedList(Isns isns, int next, boolean whole, boolean inIsnOrder) implements Cursor {
  @Override
  public int savedIsns() {
    return isns.size();
  }

  /** The ISNs that it stands for in another command. */
  Isns remaining() {
    return whole ? isns : isns.slice(next, isns.size());
  }

  SavedList at(int position) {
    return new SavedList(isns, position, whole, inIsnOrder);
  }

  boolean isSpent() {
    return !whole && next >= isns.size();
  }
}
