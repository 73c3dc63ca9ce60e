package io.adamesh.database.internal.call;

import io.adamesh.api.call.Session;
import io.adamesh.api.operator.Attribute;
import io.adamesh.api.targets.Conversation;
import io.adamesh.api.targets.Target;
import io.adamesh.api.targets.TargetInfo;
import io.adamesh.database.internal.store.Store;
import io.adamesh.database.internal.store.WriteSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** An embedded database as the node sees it. */
public final class DatabaseTarget implements Target {
  private final TargetInfo info;
  private final List<Attribute> parameters;
  private final Database database;
  private final Consumer<Exchange> commands;
  private final Set<UserConversation> conversations = ConcurrentHashMap.newKeySet();
  private final CompletableFuture<Void> drained = new CompletableFuture<>();
  private volatile boolean closing;

  /** Serves a database with the commands that are handed in. */
  public DatabaseTarget(
      TargetInfo info, List<Attribute> parameters, Database database, Consumer<Exchange> commands) {
    this.info = info;
    this.parameters = parameters;
    this.database = database;
    this.commands = commands;
  }

  @Override
  public TargetInfo info() {
    return info;
  }

  @Override
  public List<Attribute> attributes() {
    Stream<Attribute> statistics =
        Stream.of(
            Attribute.gauge("Files", "Files in the database", () -> database.files().size()),
            Attribute.gauge("Users", "Sessions that have called the database", conversations::size),
            Attribute.gauge("Holds", "Holds on records", database.holds::holdCount),
            Attribute.gauge("Waiters", "Calls that wait for a hold", database.holds::waiterCount),
            Attribute.counter("Commits", "Transactions written", database.committer::commitCount),
            Attribute.counter(
                "Flushes", "Flushes that they shared", database.committer::flushCount));
    return Stream.concat(parameters.stream(), statistics).toList();
  }

  @Override
  public Conversation open(Session session, Runnable onLost) {
    UserConversation conversation = new UserConversation(database, commands, session, this::ended);
    conversations.add(conversation);
    if (closing) {
      conversation.close();
    }
    return conversation;
  }

  /** Backs out the users whose time is up. Call it a few times a second, on any thread. */
  public void tick() {
    long now = database.uptimeNanos();
    conversations.forEach(conversation -> conversation.tick(now));
  }

  /**
   * Backs out every user, waits until each call under way is answered, and closes the store. The
   * lanes must run until it returns.
   */
  public void close() {
    closing = true;
    conversations.forEach(UserConversation::close);
    if (!conversations.isEmpty()) {
      drained.join();
    }
    try (Store store = database.store;
        Store.Batch batch = store.begin()) {
      // ISNs of records that were backed out are not given out again after a restart either.
      WriteSet tops = new WriteSet();
      database.files().forEach(file -> tops.topIsns.put(file.number(), file.changer().topIsn()));
      batch.write(tops);
      batch.commit();
    }
  }

  private void ended(UserConversation conversation) {
    conversations.remove(conversation);
    if (closing && conversations.isEmpty()) {
      drained.complete(null);
    }
  }
}
