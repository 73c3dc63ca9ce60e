package io.adamesh.cas.internal.engine;

import com.hazelcast.nio.ObjectDataInput;
import com.hazelcast.nio.ObjectDataOutput;
import com.hazelcast.spi.merge.MergingValue;
import com.hazelcast.spi.merge.SplitBrainMergePolicy;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * When a split heals, keeps the notes of the connection that came last. The engine makes it by its
 * name.
 */
public final class LaterNoteWins
    implements SplitBrainMergePolicy<byte[], MergingValue<byte[]>, Object> {
  @Override
  public Object merge(MergingValue<byte[]> merging, @Nullable MergingValue<byte[]> existing) {
    byte[] entry = merging.getValue();
    return existing == null || Arrays.equals(Note.later(existing.getValue(), entry), entry)
        ? merging.getRawValue()
        : existing.getRawValue();
  }

  @Override
  public void writeData(ObjectDataOutput out) {}

  @Override
  public void readData(ObjectDataInput in) {}
}
