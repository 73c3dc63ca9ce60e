package io.adamesh.ues.internal;

import io.adamesh.ues.internal.buffers.Pairing;
import io.adamesh.ues.internal.buffers.Plans;
import io.adamesh.ues.internal.buffers.RecordPlan;
import io.adamesh.ues.internal.buffers.SearchPlan;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The compiled plans of all targets. When they weigh too much, all are dropped. Any thread may use
 * it.
 */
final class PlanCache {
  private static final long MOST_BYTES = 16 << 20;
  private static final int BYTES_A_PLAN = 300;
  private static final int BYTES_A_STEP = 100;

  private final Map<Key, Object> plans = new ConcurrentHashMap<>();
  private final AtomicLong bytes = new AtomicLong();

  /** {@code file} and {@code pairing} count by identity. A search buffer has no purpose. */
  private record Key(
      Object file, Pairing pairing, RecordPlan.@Nullable Purpose purpose, ByteBuffer text) {}

  int size() {
    return plans.size();
  }

  void clear() {
    plans.clear();
    bytes.set(0);
  }

  Plans of(FdtCache.Known file, Pairing pairing) {
    return new Plans() {
      @Override
      public RecordPlan record(byte[] formatBuffer, RecordPlan.Purpose purpose) {
        Key key = new Key(file, pairing, purpose, ByteBuffer.wrap(formatBuffer));
        if (plans.get(key) instanceof RecordPlan known) {
          return known;
        }
        RecordPlan plan = RecordPlan.compile(file.fdt, formatBuffer, pairing, purpose);
        return keep(key, plan, plan.stepCount());
      }

      @Override
      public SearchPlan search(byte[] searchBuffer) {
        Key key = new Key(file, pairing, null, ByteBuffer.wrap(searchBuffer));
        if (plans.get(key) instanceof SearchPlan known) {
          return known;
        }
        SearchPlan plan = new SearchPlan(file.fdt, searchBuffer, pairing);
        return keep(key, plan, plan.stepCount());
      }
    };
  }

  private <T> T keep(Key key, T plan, int steps) {
    long weight = BYTES_A_PLAN + 2L * key.text().remaining() + (long) BYTES_A_STEP * steps;
    if (bytes.addAndGet(weight) > MOST_BYTES) {
      clear();
    } else {
      plans.put(key, plan);
    }
    return plan;
  }
}
