package io.adamesh.database.internal.data;

import io.adamesh.fields.Encoding;
import io.adamesh.fields.fdt.Fdt;
import io.adamesh.fields.format.FormatBuffer;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The compiled format buffers of one file. Programs use few, so a full cache simply starts again.
 */
public final class FormatPlans {
  private final Fdt fdt;
  private final Encoding encoding;
  private final Map<ByteBuffer, FormatBuffer> plans = new ConcurrentHashMap<>();

  FormatPlans(Fdt fdt, Encoding encoding) {
    this.fdt = fdt;
    this.encoding = encoding;
  }

  /** The plan for a format buffer, whose bytes it keeps. Fails with 40 or 41. */
  public FormatBuffer of(byte[] text) {
    ByteBuffer key = ByteBuffer.wrap(text);
    FormatBuffer plan = plans.get(key);
    if (plan == null) {
      plan = FormatBuffer.compile(fdt, text, encoding);
      if (text.length <= Limits.CACHED_FORMAT_BYTES) {
        if (plans.size() >= Limits.FORMAT_PLANS_PER_FILE) {
          plans.clear();
        }
        plans.put(key, plan);
      }
    }
    return plan;
  }
}
