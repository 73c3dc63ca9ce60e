package io.adamesh.api.transactions;

import io.adamesh.api.call.Message;
import io.adamesh.api.call.RequestBuilder;

/**
 * Marks a BT that a filter sends of its own accord. Unlike the client's, it does not mean that the
 * client knows how its transaction ended. The mark is for the stage TRANSACTION, which takes it
 * off.
 */
public final class OwnBackOut {
  private static final char OPTION = 'O';

  private OwnBackOut() {}

  public static RequestBuilder mark(RequestBuilder backOut) {
    Prepare.setOption(backOut.control(), OPTION);
    return backOut;
  }

  /** Takes the mark off a BT, and tells whether it was there. */
  public static boolean unmark(Message backOut) {
    boolean marked = backOut.option(Prepare.OPTION_NUMBER) == OPTION;
    if (marked) {
      Prepare.setOption(backOut, ' ');
    }
    return marked;
  }
}
