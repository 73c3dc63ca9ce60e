package io.adamesh.afp.internal.buffer;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Policy;
import io.adamesh.afp.internal.call.Answer;
import io.adamesh.afp.internal.call.Query;
import io.adamesh.deck.FileName;
import org.jspecify.annotations.Nullable;

/**
 * The replies that are kept for direct access. Those that are out of date leave as room is needed.
 */
public final class ReplyCache {
  /** The key, the cache's own entry and the control block. */
  private static final int OVERHEAD_BYTES = 600;

  private record Key(FileName file, Audience audience, Query query) {}

  private final Cache<Key, Answer> answers =
      Caffeine.newBuilder()
          .executor(Runnable::run)
          .maximumWeight(0)
          .<Key, Answer>weigher(
              (key, answer) ->
                  OVERHEAD_BYTES
                      + key.audience().items().length()
                      + key.query().length()
                      + answer.weight())
          .build();
  private final Policy.Eviction<Key, Answer> eviction = answers.policy().eviction().orElseThrow();

  /** The reply to a query, if it is current. */
  public @Nullable Answer find(WatchedFile file, Audience audience, Query query, long nowNanos) {
    Answer kept = answers.getIfPresent(new Key(file.name, audience, query));
    return kept != null && file.isCurrent(kept.stamp(), nowNanos) ? kept : null;
  }

  public void keep(WatchedFile file, Audience audience, Query query, Answer answer) {
    answers.put(new Key(file.name, audience, query), answer);
  }

  public long items() {
    answers.cleanUp();
    return answers.estimatedSize();
  }

  public long bytes() {
    answers.cleanUp();
    return eviction.weightedSize().orElse(0);
  }

  public void clear() {
    answers.invalidateAll();
  }

  void resize(long bytes) {
    eviction.setMaximum(bytes);
  }
}
