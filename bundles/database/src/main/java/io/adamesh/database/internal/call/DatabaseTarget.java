package io.adamesh.database.internal.call;

import io.adamesh.api.cache.Leases;
import io.adamesh.api.call.Architecture;
import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Forecast;
import io.adamesh.api.call.Problem;
import io.adamesh.api.call.Session;
import io.adamesh.api.operator.Attribute;
import io.adamesh.api.targets.Conversation;
import io.adamesh.api.targets.Target;
import io.adamesh.api.targets.TargetInfo;
import io.adamesh.api.transactions.ResourceManager;
import io.adamesh.database.internal.data.DataFile;
import io.adamesh.database.internal.data.Refusal;
import io.adamesh.database.internal.security.Security;
import io.adamesh.database.internal.store.Store;
import io.adamesh.database.internal.store.WriteSet;
import java.time.Duration;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An embedded database as the node sees it. */
public final class DatabaseTarget implements Target {
  private static final Duration STOP_PATIENCE = Duration.ofSeconds(10);

  /**
   * What the database's statement says of it.
   *
   * @param engine the name of what keeps its data
   */
  public record Description(TargetInfo info, List<Attribute> parameters, String engine) {}

  private final Supplier<Description> description;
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
      Supplier<Description> description, Database database, Consumer<Exchange> commands) {
    this.description = description;
    this.database = database;
    this.commands = commands;
  }

  @Override
  public TargetInfo info() {
    return description.get().info();
  }

  @Override
  public @Nullable Architecture architecture() {
    return database.settings.architecture();
  }

  @Override
  public ResourceManager resourceManager() {
    return database.prepared;
  }

  /** The ID of a prepared transaction that has changed one of these files. */
  public Optional<String> preparedIn(IntPredicate files) {
    return database.prepared.anyIn(files);
  }

  @Override
  public boolean announcesChanges() {
    return true;
  }

  @Override
  public long fdtVersion(int file) {
    return database.fdtVersion(file);
  }

  @Override
  public Forecast explain(int file) {
    Declarations declarations = database.declarations;
    Profile.Use reserved = declarations.reserved.get(file);
    if (database.suspended) {
      return Forecast.refuses(Problem.TARGET_INACTIVE.because("it is being restored"));
    } else if (file != 0 && !database.serves(file)) {
      return refuses(Refusal.NO_SUCH_FILE, "file " + file + " has no FILE statement");
    } else if (reserved == Profile.Use.EXF) {
      return refuses(
          Refusal.FILE_IN_CONFLICTING_USE, "file " + file + " is closed for a load or a RELOAD");
    } else if (file != 0 && declarations.isClosedByUser(file)) {
      return refuses(Refusal.FILE_IN_CONFLICTING_USE, "a user has file " + file + " to itself");
    }
    return Forecast.takes(
        "answers the call from its store in "
            + description.get().engine()
            + (reserved == null ? "" : ", but for now 48 to a hold or change"));
  }

  @Override
  public List<Attribute> attributes() {
    Stream<Attribute> statistics =
        Stream.of(
            Attribute.gauge("Files", "Files in the database", () -> database.files().size()),
            Attribute.gauge("Users", "Sessions that have called the database", conversations::size),
            Attribute.gauge("Holds", "Holds on records", database.holds::holdCount),
            Attribute.gauge("Waiters", "Calls that wait for a hold", database.holds::waiterCount),
            Attribute.gauge(
                "Prepared",
                "Transactions that await the second phase of their commit",
                database.prepared::count),
            Attribute.counter("Commits", "Transactions written", database.committer::commitCount),
            Attribute.counter(
                "Flushes", "Flushes that they shared", database.committer::flushCount));
    List<Attribute> parameters = Attribute.following(() -> description.get().parameters());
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
    database.prepared.close();
    database.kept.close();
    try {
      saveTopIsns();
    } finally {
      database.store.close();
    }
  }

  public Store store() {
    return database.store;
  }

  public Security security() {
    return database.security;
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

  /** From now on, 48 answers each call to some files, and each hold or change in the others. */
  public void reserve(Set<Integer> closedFiles, Set<Integer> readOnlyFiles) {
    Map<Integer, Profile.Use> uses = new HashMap<>();
    readOnlyFiles.forEach(file -> uses.put(file, Profile.Use.EXU));
    closedFiles.forEach(file -> uses.put(file, Profile.Use.EXF));
    database.declarations.reserved = uses;
    database.onChange.accept(Leases.ALL);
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
    database.onChange.accept(Leases.ALL);
    stop(any -> true).join();
  }

  public void resume() {
    database.suspended = false;
  }

  /** Serves some of these files in place of the ones that are reserved or suspended. */
  public void replaceFiles(IntPredicate which, List<DataFile> fresh) {
    fresh.stream().filter(file -> which.test(file.number())).forEach(database::serve);
    database.onChange.accept(Leases.ALL);
  }

  /** Stops serving files that are reserved. */
  public void withdrawFiles(Set<Integer> numbers) {
    numbers.forEach(database::withdraw);
  }

  /** The time limits hold from each user's next call or transaction. */
  public void take(Settings settings) {
    database.settings = settings;
  }

  private static Forecast refuses(Refusal refusal, String cause) {
    return Forecast.refuses(new Failure(refusal.response(), refusal.subcode(), cause));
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
