package io.adamesh.database.internal.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.transactions.ResourceManager;
import io.adamesh.itests.fuzz.FuzzTarget;
import java.util.List;

/** The changes of a prepared transaction, as a store has them. */
public final class WriteSetFuzz implements FuzzTarget {
  @Override
  public List<byte[]> seeds() {
    WriteSet changes = new WriteSet();
    changes.storedRecords.put(new WriteSet.RecordId(11, 1), new byte[] {1});
    changes.deletedRecords.add(new WriteSet.RecordId(11, 2));
    changes.addedKeys.add(new byte[] {0, 11, 1});
    changes.removedKeys.add(new byte[] {0, 11, 2});
    changes.topIsns.put(11, 2L);
    changes.etData.put("ANNA", new byte[] {7});
    return List.of(WriteSetCodec.encode(changes));
  }

  @Override
  public boolean accepts(byte[] input) {
    WriteSet changes;
    try {
      changes = decoded(input);
    } catch (StoreException refusal) {
      return false;
    }
    assertThat(decoded(WriteSetCodec.encode(changes)))
        .usingRecursiveComparison()
        .isEqualTo(changes);
    return true;
  }

  private static WriteSet decoded(byte[] bytes) {
    return WriteSetCodec.decode(new StoredBranch("T1", ResourceManager.State.PREPARED, 0, bytes));
  }
}
