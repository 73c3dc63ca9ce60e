package io.adamesh.cas.internal.engine;

import com.hazelcast.map.EntryProcessor;
import com.hazelcast.map.ExtendedMapEntry;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Takes or writes a {@link Note} on each member that has it, and gives the entry as it was before.
 */
final class NoteChange implements EntryProcessor<String, byte[], byte @Nullable []> {
  private static final long serialVersionUID = 1;

  private final byte @Nullable [] written;
  private final long nowMicros;

  private NoteChange(byte @Nullable [] written, long nowMicros) {
    this.written = written;
    this.nowMicros = nowMicros;
  }

  static NoteChange take(long nowMicros) {
    return new NoteChange(null, nowMicros);
  }

  static NoteChange write(byte[] entry) {
    return new NoteChange(entry, 0);
  }

  @Override
  public byte @Nullable [] process(Map.Entry<String, byte[]> entry) {
    byte[] old = entry.getValue();
    byte[] next = written == null ? Note.taken(old, nowMicros) : Note.later(old, written);
    ((ExtendedMapEntry<String, byte[]>) entry)
        .setValue(next, Note.lifeOf(next).toSeconds(), TimeUnit.SECONDS);
    return old;
  }
}
