package io.adamesh.database.internal.data;

import io.adamesh.fields.Encoding;
import io.adamesh.fields.fdt.Fdt;
import io.adamesh.fields.format.FormatBuffer;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The compiled format buffers of one file. Those of all files share one cache, so that its bound
 * holds however many there are. Programs use few, so a full cache simply starts again.
 */
public final class FormatPlans {
  private static final int ENTRY_BYTES = 192;
  private static final Map<Key, FormatBuffer> PLANS = new ConcurrentHashMap<>();
  private static final AtomicLong BYTES = new AtomicLong();

  private record Key(FormatPlans file, ByteBuffer text) {}

  private final Fdt fdt;
  private final Encoding encoding;

  FormatPlans(Fdt fdt, Encoding encoding) {
    this.fdt = fdt;
    this.encoding = encoding;
  }

  /** The plan for a format buffer, whose bytes it keeps. Fails with 40 or 41. */
  public FormatBuffer of(byte[] text) {
    if (text.length > Limits.CACHED_FORMAT_BYTES) {
      return FormatBuffer.compile(fdt, text, encoding);
    }
    Key key = new Key(this, ByteBuffer.wrap(text));
    FormatBuffer plan = PLANS.get(key);
    if (plan == null) {
      plan = FormatBuffer.compile(fdt, text, encoding);
      long bytes = plan.bytes() + text.length + ENTRY_BYTES;
      if (BYTES.addAndGet(bytes) > Limits.FORMAT_PLANS_BYTES) {
        PLANS.clear();
        BYTES.set(bytes);
      }
      PLANS.put(key, plan);
    }
    return plan;
  }
}
