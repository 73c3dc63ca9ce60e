package io.adamesh.itests.wire;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.itests.fuzz.FuzzTarget;
import io.adamesh.itests.fuzz.Inputs;
import io.adamesh.itests.fuzz.Sample;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/**
 * A backup, with its checksum made right. Restored or refused, the database must stay in service.
 */
public final class BackupFuzz implements FuzzTarget {
  private final FuzzedNode fuzzed = FuzzedNode.plain();

  public BackupFuzz() throws Exception {}

  @Override
  public List<byte[]> seeds() throws IOException {
    fuzzed.node.command("ADASCR 12 PROTECT=11,ACCESS=1,UPDATE=5");
    fuzzed.node.command("ADASCR 12 OWNER=ACME,USERID=ANNA");
    byte[] backup = fuzzed.backUp();
    // The time of the file's definition, and so the checksum, would differ in each run.
    String definition = Sample.FDT.toText();
    int time = Inputs.text(backup).indexOf(definition) + definition.length();
    Arrays.fill(backup, time, time + Long.BYTES, (byte) 0);
    Arrays.fill(backup, backup.length - 32, backup.length, (byte) 0);
    return List.of(backup);
  }

  @Override
  public boolean accepts(byte[] input) throws Exception {
    boolean restored = fuzzed.restores(input);
    assertThat(fuzzed.node.targets()).contains(12);
    assertThat(fuzzed.obeys("ADASCR 12 EXPORT")).isTrue();
    return restored;
  }
}
