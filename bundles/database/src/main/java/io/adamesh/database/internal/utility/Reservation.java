package io.adamesh.database.internal.utility;

import io.adamesh.api.Text;
import io.adamesh.api.operator.CommandException;
import io.adamesh.database.internal.call.DatabaseTarget;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;

/** Takes files of a running database from its users. */
public final class Reservation {
  private static final Duration DRAIN_LIMIT = Duration.ofSeconds(10);
  private static final Duration DRAIN_POLL = Duration.ofMillis(20);

  private Reservation() {}

  /**
   * Returns once the transactions that have a part of the files have ended. The files are taken
   * until {@link DatabaseTarget#unreserve}.
   *
   * @param closed those of the files that may not even be read
   * @throws CommandException naming a session that stays in the way
   */
  public static void take(Subject database, Set<Integer> closed, Set<Integer> files) {
    DatabaseTarget target = database.target();
    try {
      target.reserve(closed, files);
      long deadline = System.nanoTime() + DRAIN_LIMIT.toNanos();
      for (Optional<String> obstacle = obstacle(target, files);
          obstacle.isPresent();
          obstacle = obstacle(target, files)) {
        database.checkRunning();
        if (System.nanoTime() - deadline > 0) {
          throw new CommandException("AMH0623E: " + obstacle.get());
        }
        LockSupport.parkNanos(DRAIN_POLL.toNanos());
      }
      target.saveTopIsns();
    } catch (RuntimeException e) {
      target.unreserve();
      throw e;
    }
  }

  /**
   * Users first, since the work of one becomes a prepared transaction and not the other way round.
   */
  private static Optional<String> obstacle(DatabaseTarget target, Set<Integer> files) {
    OptionalLong user = target.userInTheWay(files);
    return user.isPresent()
        ? Optional.of(
            "Session %d is in the way of the files %s; see HOLDS and STOP USER"
                .formatted(user.getAsLong(), Text.listed(files)))
        : target
            .preparedIn(files::contains)
            .map(
                id ->
                    "The prepared transaction %s is in the way of the files %s; see ATM INDOUBT"
                        .formatted(id, Text.listed(files)));
  }
}
