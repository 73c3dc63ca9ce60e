package io.adamesh.avi.internal;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Message;
import io.adamesh.deck.vista.CommandIds;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The command IDs in one call, as its source and its target name them. */
final class Naming {
  private static final int GENERATE = -1;
  private static final int TOO_MANY_IDS = 46;

  private final CommandIds ids;
  private final int source;
  private final int target;
  private final int id;
  private CommandIds.@Nullable Entry entry;

  Naming(CommandIds ids, int source, int target, Message request) {
    this.ids = ids;
    this.source = source;
    this.target = target;
    id = usesId(request.command()) ? Requests.commandIdOf(request) : 0;
    entry = id == 0 || id == GENERATE ? null : ids.use(source, id);
  }

  private static boolean usesId(CommandCode command) {
    return switch (command) {
      case E1, HI, RI, LF, OTHER -> false;
      default -> true;
    };
  }

  /** Why the call cannot be sent, or null. */
  @Nullable Failure refusal() {
    return entry == null && id != 0 && id != GENERATE
        ? new Failure(TOO_MANY_IDS, Objection.VISTA, "the session has too many command IDs")
        : null;
  }

  /** Whether the target knows the IDs by the same names, which is sure only without lists. */
  boolean isPlain(Message request) {
    if (entry != null && ids.nameAt(entry, target) != id) {
      return false;
    }
    List<Integer> lists = listsIn(request);
    return lists.isEmpty()
        || lists.stream().allMatch(at -> nameOfList(request, at) == idAt(request, at));
  }

  /** Puts the target's names in a request. */
  void rename(Message request) {
    if (entry != null) {
      request.set(Acbx.COMMAND_ID, ids.nameAt(entry, target));
    }
    for (int at : listsIn(request)) {
      int name = nameOfList(request, at);
      request
          .frame()
          .setInt(at, request.architecture().bigEndian() ? name : Integer.reverseBytes(name));
    }
  }

  /** Puts the source's name in a reply, and returns its entry if the call has an ID. */
  CommandIds.@Nullable Entry restore(Message reply) {
    int given = Requests.commandIdOf(reply);
    if (id == GENERATE && given != GENERATE && given != 0) {
      entry = ids.addGenerated(source, target, given);
    }
    if (entry != null) {
      reply.set(Acbx.COMMAND_ID, entry.id);
    }
    return entry;
  }

  private int nameOfList(Message request, int at) {
    int list = idAt(request, at);
    int blanks = request.architecture().encode(' ') * 0x0101_0101;
    CommandIds.Entry known = list == 0 || list == blanks ? null : ids.find(source, list);
    // A name that the source has not given may be that of another's list.
    return known != null
        ? ids.nameAt(known, target)
        : ids.isTaken(target, list) ? ids.unusedAt(target) : list;
  }

  private static int idAt(Message request, int at) {
    return request.architecture().bigEndian()
        ? request.frame().getInt(at)
        : request.frame().getIntLE(at);
  }

  /** The places in a request's frame where it names saved lists. */
  private static List<Integer> listsIn(Message request) {
    return switch (request.command()) {
      case S8 ->
          List.of(
              Message.offsetOf(Acbx.ADDITIONS_1),
              Message.offsetOf(Acbx.ADDITIONS_1) + Integer.BYTES);
      case S9 -> List.of(Message.offsetOf(Acbx.ADDITIONS_4));
      case S1, S2, S4 -> listsInSearch(request);
      default -> List.of();
    };
  }

  private static List<Integer> listsInSearch(Message request) {
    int buffer = request.findBuffer('S', 0);
    byte[] criteria = request.bufferBytes(buffer);
    boolean ebcdic = request.architecture().ebcdic();
    byte open = (byte) (ebcdic ? 0x4d : '(');
    byte close = (byte) (ebcdic ? 0x5d : ')');
    List<Integer> places = new ArrayList<>(0);
    int at = 0;
    while (at + Integer.BYTES + 1 < criteria.length) {
      boolean startsCriterion =
          at == 0 || " ,".indexOf(request.architecture().decode(criteria[at - 1])) >= 0;
      if (startsCriterion && criteria[at] == open && criteria[at + Integer.BYTES + 1] == close) {
        places.add(request.bufferOffset(buffer) + at + 1);
        at += Integer.BYTES;
      }
      at++;
    }
    return places;
  }
}
