package io.adamesh.avi.internal.partition;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Architecture;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.Session;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What one session has open in partitioned files. Use it on the session's loop. */
public final class PartitionState {
  private static final Pattern DECLARATION =
      Pattern.compile("\\b(ARC|ACODE|WCODE|WCHARSET|TZ) *= *([^,.]*)");
  private static final int MOST_OPEN_BYTES = 64 * 1024;

  /** The dialect of the session's last call. */
  private record Spoken(Layout layout, Architecture architecture, Dialect dialect) {}

  private final Session session;
  private final CommandIds commandIds;
  private final Set<Integer> databasesAtWork = new HashSet<>();
  private @Nullable Spoken spoken;

  /** Command IDs that an earlier version of the bundle had for the session get response 21. */
  public PartitionState(Session session) {
    this.session = session;
    commandIds = new CommandIds(session);
  }

  /**
   * After an OP on the database that a partitioned file's name has: notes the client's encoding.
   */
  public void opened(int database, Message request) {
    closed(database);
    byte[] items = request.bufferBytes(request.findBuffer('R', 0));
    StringBuilder text = new StringBuilder();
    for (int at = 0; at < Math.min(items.length, MOST_OPEN_BYTES); at++) {
      text.append(request.architecture().decode(items[at]));
    }
    String declared =
        DECLARATION
            .matcher(text)
            .results()
            .map(each -> each.group(1) + "=" + each.group(2).strip())
            .collect(Collectors.joining(","));
    session.put(declarations(database), declared.isEmpty() ? null : declared);
  }

  /** After a CL on such a database. */
  public void closed(int database) {
    commandIds.releaseAll(database, any -> true);
    session.put(declarations(database), null);
    spoken = null;
  }

  /** For an RC on such a database, with or without a command ID. */
  public void release(int database, Message request) {
    String options = "" + request.option(1) + request.option(2);
    boolean narrowed = options.chars().anyMatch(option -> "FIS".indexOf(option) >= 0);
    Predicate<Cursor> which =
        cursor -> !narrowed || options.contains(cursor instanceof SavedList ? "I" : "S");
    int id = CommandIds.of(request, (int) request.get(Acbx.COMMAND_ID));
    if (id == CommandIds.NONE) {
      commandIds.releaseAll(database, which);
    } else {
      commandIds.release(database, id, which);
    }
  }

  /** After the transaction on a real database has ended, by ET, BT, CL, OP or response 9. */
  public void transactionEnded(int target) {
    databasesAtWork.remove(target);
  }

  /** When the session ends, or the bundle stops. It gives the room of the saved lists back. */
  public void discard() {
    commandIds.discard();
  }

  CommandIds commandIds() {
    return commandIds;
  }

  void startsWork(int target) {
    databasesAtWork.add(target);
  }

  boolean hasWork(int target) {
    return databasesAtWork.contains(target);
  }

  /**
   * How the client writes for a file, by its connection and by items of OP such as {@code
   * ACODE=1252}.
   */
  Dialect dialect(int database, Architecture architecture, Layout layout) {
    Spoken last = spoken;
    if (last == null
        || !last.layout().equals(layout)
        || !last.architecture().equals(architecture)) {
      String declared = Objects.requireNonNullElse(session.get(declarations(database)), "");
      last = new Spoken(layout, architecture, Dialect.of(architecture, declared, layout));
      spoken = last;
    }
    return last.dialect();
  }

  private static Session.Key<String> declarations(int database) {
    return new Session.Key<>("avi encoding " + database, String.class);
  }
}
