package io.adamesh.api.transactions;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.RequestBuilder;

/**
 * The first phase, as a call: an ET with a mark and the transaction's ID. So it runs exactly once,
 * in the session's turn, and passes every check and conversion. No client can send one.
 */
public final class Prepare {
  static final int OPTION_NUMBER = 8;
  private static final char OPTION = 'P';
  private static final char ID_BUFFER = 'T';

  private Prepare() {}

  public static boolean isIn(Message request) {
    return request.option(OPTION_NUMBER) == OPTION && request.command() == CommandCode.ET;
  }

  /** Makes a prepare of an ET whose other buffers have been added. */
  public static RequestBuilder mark(RequestBuilder commit, String transaction) {
    setOption(commit.control(), OPTION);
    return commit.input(ID_BUFFER, transaction);
  }

  /** Takes the mark off a client's call. That includes a CL, of which a filter may make an ET. */
  public static void unmark(Message request) {
    if (request.option(OPTION_NUMBER) == OPTION
        && request.command().effect() == CommandCode.Effect.COMMITS) {
      setOption(request, ' ');
    }
  }

  public static String transactionOf(Message request) {
    return new String(request.bufferBytes(request.findBuffer(ID_BUFFER, 0)), ISO_8859_1);
  }

  static void setOption(Message request, char option) {
    byte[] options = request.bytes(Acbx.OPTIONS);
    options[OPTION_NUMBER - 1] = request.architecture().encode(option);
    request.setBytes(Acbx.OPTIONS, options);
  }
}
