package io.adamesh.database.internal.call;

import io.adamesh.api.call.Session;
import io.adamesh.api.operator.Attribute;
import io.adamesh.api.targets.Conversation;
import io.adamesh.api.targets.Target;
import io.adamesh.api.targets.TargetInfo;
import io.adamesh.database.internal.data.DataFile;
import io.adamesh.database.internal.store.Store;
import io.adamesh.database.internal.store.WriteSet;
import java.time.Duration;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** An embedded database as the node sees it. */
public final class DatabaseTarget implements Target {
  private static final Duration STOP_PATIENCE = Duration.ofSeconds(10);

  private final TargetInfo info;
  private final List<Attribute> parameters;
  private final Database database;
  private final Consumer<Exchange> commands;
  private final Set<UserConversation> conversations = ConcurrentHashMap.newKeySet();
  private final CompletableFuture<Void> drained = new CompletableFuture<>();
  private volatile boolean closing;

  /** The users whose calls may have started before a utility took its files. */
  private final Map<UserConversation, CompletableFuture<Void>> earlierCalls =
      new ConcurrentHashMap<>();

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
    try {
      saveTopIsns();
    } finally {
      database.store.close();
    }
  }

  public Store store() {
    return database.store;
  }

  public Collection<DataFile> files() {
    return database.files();
  }

  /** Every user, by session. */
  public List<UserView> users() {
    return conversations.stream()
        .map(UserConversation::view)
        .sorted(Comparator.comparingLong(UserView::session))
        .toList();
  }

  /** Backs a user out. Returns false if that is still waiting for a call or commit to end. */
  public boolean stopUser(long session) {
    return stop(conversation -> conversation.session() == session)
        .thenApply(unused -> true)
        .completeOnTimeout(false, STOP_PATIENCE.toMillis(), TimeUnit.MILLISECONDS)
        .join();
  }

  /** Has the store keep the ISNs of records that were backed out from being given out again. */
  public void saveTopIsns() {
    try (Store.Batch batch = database.store.begin()) {
      WriteSet tops = new WriteSet();
      database.files().forEach(file -> tops.topIsns.put(file.number(), file.changer().topIsn()));
      batch.write(tops);
      batch.commit();
    }
  }

  /** From now on, 48 answers each call to one file, and each hold or change in the others. */
  public void reserve(int closedFile, Set<Integer> readOnlyFiles) {
    Map<Integer, Profile.Use> uses = new HashMap<>();
    readOnlyFiles.forEach(file -> uses.put(file, Profile.Use.EXU));
    uses.put(closedFile, Profile.Use.EXF);
    database.declarations.reserved = uses;
    conversations.forEach(each -> earlierCalls.put(each, each.afterRunningCall()));
  }

  public void unreserve() {
    database.declarations.reserved = Map.of();
    earlierCalls.clear();
  }

  public boolean isReserved(int file) {
    return database.suspended || database.declarations.reserved.containsKey(file);
  }

  /** A session that still uses one of the reserved files, or has it to itself. */
  public OptionalLong userInTheWay(Set<Integer> files) {
    return conversations.stream()
        .filter(
            each ->
                !earlierCalls.getOrDefault(each, CompletableFuture.completedFuture(null)).isDone()
                    || each.view().holds().stream().anyMatch(hold -> files.contains(hold.file()))
                    || files.stream()
                        .map(each.profile()::useOf)
                        .anyMatch(use -> use != null && use.isExclusive()))
        .mapToLong(UserConversation::session)
        .findFirst();
  }

  /** Backs out every user. Until {@link #resume}, each call gets 9 or 148. */
  public void suspend() {
    database.suspended = true;
    stop(any -> true).join();
  }

  public void resume() {
    database.suspended = false;
  }

  /** A version that no file has had, for one that a utility has changed. */
  public long nextVersion() {
    return files().stream()
            .mapToLong(DataFile::version)
            .reduce(database.time.nowMicros(), Math::max)
        + 1;
  }

  /** Serves some of these files in place of the ones that are reserved or suspended. */
  public void replaceFiles(IntPredicate which, List<DataFile> fresh) {
    fresh.stream().filter(file -> which.test(file.number())).forEach(database::serve);
  }

  private CompletableFuture<Void> stop(Predicate<UserConversation> which) {
    return CompletableFuture.allOf(
        conversations.stream()
            .filter(which)
            .map(UserConversation::stop)
            .toArray(CompletableFuture<?>[]::new));
  }

  private void ended(UserConversation conversation) {
    conversations.remove(conversation);
    if (closing && conversations.isEmpty()) {
      drained.complete(null);
    }
  }
}
