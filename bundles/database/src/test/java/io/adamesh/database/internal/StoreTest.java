package io.adamesh.database.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.database.internal.store.KeyOrder;
import io.adamesh.database.internal.store.Page;
import io.adamesh.database.internal.store.Row;
import io.adamesh.database.internal.store.Span;
import io.adamesh.database.internal.store.Store;
import io.adamesh.database.internal.store.WriteSet;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The promises of the storage port that calls seldom reach. */
class StoreTest {
  private Store store;

  @BeforeEach
  void openStore(@TempDir Path folder) {
    store = Rig.store(folder);
  }

  @AfterEach
  void closeStore() {
    store.close();
  }

  @Test
  void shouldShowABatchItsOwnKeys() {
    long seed = Long.getLong("adamesh.seed", 1);
    Random random = new Random(seed);
    TreeSet<byte[]> keys = new TreeSet<>(KeyOrder.BYTES.comparator());
    try (Store.Batch batch = store.begin()) {
      for (int step = 0; step < 3000; step++) {
        byte[] key = key(random.nextInt(300));
        WriteSet changes = new WriteSet();
        (keys.remove(key) || !keys.add(key) ? changes.removedKeys : changes.addedKeys).add(key);
        batch.write(changes);
        int low = random.nextInt(300);
        Span<byte[]> span = Span.keys(key(low), key(low + random.nextInt(3)));
        assertThat(batch.keys(span, 9).rows().stream().map(Row::key))
            .as("seed " + seed)
            .containsExactlyElementsOf(keys.subSet(span.low(), span.high()));
      }
    }
    assertThat(store.keys(Span.keys(key(0), key(300)), 9).rows()).isEmpty();
  }

  @Test
  void shouldCutAPageOfLargeRecordsInEitherDirection() {
    storeRecords(LongStream.rangeClosed(1, 40), 200_000);
    Page<Long> top = store.records(1, Span.isns(1, 40).reversed(), 40);
    assertThat(top.rows()).extracting(Row::key).containsExactly(40L, 39L);
    assertThat(top.cut()).isTrue();
    assertThat(store.records(1, Span.isns(1, 40), 40).rows())
        .extracting(Row::key)
        .containsExactly(1L, 2L);
  }

  @Test
  void shouldFindAFreeIsnBehindALongRunAndAtTheEnd() {
    storeRecords(
        LongStream.concat(LongStream.rangeClosed(1, 100_001), LongStream.of(Store.MAX_ISN)), 1);
    assertThat(store.firstFreeIsn(1, 1)).isEqualTo(100_002);
    assertThat(store.firstFreeIsn(1, 2)).isEqualTo(100_002);
    assertThat(store.firstFreeIsn(1, Store.MAX_ISN)).isEqualTo(Store.MAX_ISN + 1);
    assertThat(store.firstFreeIsn(2, 1)).isEqualTo(1);
  }

  private void storeRecords(LongStream isns, int bytes) {
    WriteSet changes = new WriteSet();
    isns.forEach(isn -> changes.storedRecords.put(new WriteSet.RecordId(1, isn), new byte[bytes]));
    try (Store.Batch batch = store.begin()) {
      batch.write(changes);
      batch.commit();
    }
  }

  private static byte[] key(int number) {
    return ByteBuffer.allocate(Short.BYTES).putShort((short) number).array();
  }
}
