package io.adamesh.deck.control;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.itests.fuzz.FuzzTarget;
import io.adamesh.itests.fuzz.Inputs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** The controls that a coordinator stores, and shares with its group. */
public final class StoredControlsFuzz implements FuzzTarget {
  @Override
  public List<byte[]> seeds() {
    return Inputs.texts(
        """
        VERSION 3
        ADAMESH CONTROLS 1
        CONTROL BATCH.PAY***** IDLE=600,RETRY=(148,0,10,1)
        CONTROL CICS.PROD MEMBERS=(CICSA,CICSB),AFP=N
        CONTROL CICS.PROD/TRANSACTION.N426 CLEANEND=Y
        HISTORY 2026-01-15T12:00:00Z admin on EDGE: ADD BATCH.PAY***** IDLE=600
        """);
  }

  @Override
  public boolean accepts(byte[] input) throws IOException {
    Path store = Inputs.saved("controls", "coordinator/controls", input);
    StoredControls read;
    try {
      read = StoredControls.read(store);
    } catch (IOException refusal) {
      return false;
    }
    assertThat(StoredControls.parse(read.version(), read.text()).text()).isEqualTo(read.text());
    return true;
  }
}
