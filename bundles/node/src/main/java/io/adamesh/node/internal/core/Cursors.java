package io.adamesh.node.internal.core;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.Response;
import java.util.Arrays;
import java.util.List;

/**
 * The command IDs under which a session reads on at one target. If the target forgets them, reading
 * on would start again or end early with no error, so the node has to object in its place.
 */
final class Cursors {
  /** Go starts searches without ever ending them. Past this many, none are told apart. */
  static final int MOST = 64;

  /** In additions 1, where a database marks a logical read that has begun. */
  private static final int SEQUENCE_MARK = 2;

  private enum Kind {
    SEQUENCE,
    LIST,
    /** Saved with option H under a name of the client's, so that it outlasts its end. */
    WHOLE_LIST,
    /** Only its ID is known. */
    ANY
  }

  private int[] ids = new int[0];
  private Kind[] kinds = new Kind[0];
  private int count;

  /** The first so many IDs were lost. */
  private int lost;

  private boolean overflowed;

  /** Whether the client has had an error for the loss, and so may be starting again. */
  private boolean warned;

  /** Whether the client reads on with ISN 0, so that its next L2 looks like a first one. */
  private boolean omitsIsn;

  /** Learns from a call that the target answered. */
  void observe(CommandCode command, Message request, Message reply) {
    observeStyle(request);
    switch (command) {
      case OP, CL -> clearIf(reply.response() == Response.OK);
      case RC -> release(request);
      case L2, L3, L5, L6, L9, S1, S2, S4, S8, S9 -> {
        if (reply.response() == Response.END_OF_DATA) {
          end(idIn(request));
        } else if (reply.response() == Response.OK && reply.commandId() != 0) {
          add(idIn(reply), kindOf(command, request, reply));
        }
      }
      case L1, L4 -> {
        if (reply.response() == Response.END_OF_DATA && request.option(2) == 'N') {
          end(idIn(request));
        }
      }
      default -> {}
    }
  }

  /** Learns how the client reads on, from a call that was sent. */
  void observeStyle(Message request) {
    CommandCode command = request.command();
    if ((command == CommandCode.L2 || command == CommandCode.L5)
        && indexOf(idIn(request)) >= lost) {
      omitsIsn = request.get(Acbx.ISN) == 0;
    }
  }

  /** Notes that the client is getting an error for the loss. */
  void warn() {
    warned = true;
  }

  /** Notes that the target forgot them all. Returns false if not all of them are known. */
  boolean lose() {
    warned &= lost == count;
    boolean allKnown = !overflowed;
    lost = count;
    overflowed = false;
    return allKnown;
  }

  /** The IDs that the client may read on under, lost or not. */
  List<Integer> all() {
    return Arrays.stream(ids, 0, count).sorted().boxed().toList();
  }

  boolean mayHave(int id) {
    return overflowed || indexOf(id) >= 0;
  }

  boolean hasOverflowed() {
    return overflowed;
  }

  void addAll(List<Integer> more) {
    more.stream().filter(id -> indexOf(id) < 0).forEach(id -> add(id, Kind.ANY));
  }

  void clear() {
    clearIf(true);
  }

  /** Whether a call reads on under a lost ID. It says so once for each. */
  boolean continuesLost(Message request) {
    if (lost == 0) {
      return false;
    }
    int at = indexOf(idIn(request));
    boolean continues = at >= 0 && at < lost && continues(request);
    if (continues) {
      remove(idIn(request));
    }
    return continues;
  }

  private boolean continues(Message request) {
    return switch (request.command()) {
      // A database goes by the command ID alone, so ISN 0 would have read on too.
      case L2, L5 -> request.get(Acbx.ISN) != 0 || omitsIsn || !warned;
      default -> goesOn(request);
    };
  }

  /** Whether a call other than L2 or L5 reads on, if its command ID is in use. */
  static boolean goesOn(Message request) {
    return switch (request.command()) {
      case L1, L4 -> request.option(2) == 'N';
      case L3, L6 -> !request.isBlank(Acbx.ADDITIONS_1, SEQUENCE_MARK);
      case S1, S2, S4 -> request.option(2) != 'I';
      case L9 -> true;
      default -> false;
    };
  }

  private static int idIn(Message message) {
    return (int) message.get(Acbx.COMMAND_ID);
  }

  private static Kind kindOf(CommandCode command, Message request, Message reply) {
    if (command.name().charAt(0) == 'L') {
      return Kind.SEQUENCE;
    }
    return request.option(1) == 'H' && idIn(request) == idIn(reply) ? Kind.WHOLE_LIST : Kind.LIST;
  }

  private void end(int id) {
    int at = indexOf(id);
    if (at < lost || kinds[at] != Kind.WHOLE_LIST) {
      remove(id);
    }
  }

  private void release(Message request) {
    int id = request.commandId();
    boolean lists = request.releases(/* lists= */ true);
    boolean sequences = request.releases(/* lists= */ false);
    clearIf(id == 0 && lists && sequences);
    for (int at = count - 1; at >= 0; at--) {
      boolean freed =
          kinds[at] == Kind.ANY
              ? lists || sequences
              : kinds[at] == Kind.SEQUENCE ? sequences : lists;
      if (freed && (id == 0 || ids[at] == id)) {
        remove(ids[at]);
      }
    }
  }

  private void add(int id, Kind kind) {
    int at = indexOf(id);
    if (at >= lost) {
      // A search that only delivers more of a whole list need not repeat option H.
      kinds[at] = kinds[at] == Kind.WHOLE_LIST && kind == Kind.LIST ? Kind.WHOLE_LIST : kind;
      return;
    }
    remove(id);
    if (count == MOST) {
      overflowed = true;
      return;
    }
    if (count == ids.length) {
      ids = Arrays.copyOf(ids, Math.max(2, 2 * count));
      kinds = Arrays.copyOf(kinds, ids.length);
    }
    kinds[count] = kind;
    ids[count++] = id;
  }

  private void remove(int id) {
    int at = indexOf(id);
    if (at >= 0) {
      System.arraycopy(ids, at + 1, ids, at, --count - at);
      System.arraycopy(kinds, at + 1, kinds, at, count - at);
      lost -= at < lost ? 1 : 0;
    }
  }

  private int indexOf(int id) {
    for (int at = count - 1; at >= 0; at--) {
      if (ids[at] == id) {
        return at;
      }
    }
    return -1;
  }

  private void clearIf(boolean condition) {
    if (condition) {
      count = 0;
      lost = 0;
      overflowed = false;
    }
  }
}
