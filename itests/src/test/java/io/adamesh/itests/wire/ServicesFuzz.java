package io.adamesh.itests.wire;

import io.adamesh.itests.fuzz.FuzzTarget;
import io.adamesh.itests.fuzz.Inputs;
import io.adamesh.operator.internal.RemoteAnswerFuzz;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;

/**
 * A request to a service between nodes: its name, and its payload. It must be answered or failed.
 */
public final class ServicesFuzz implements FuzzTarget {
  private final FuzzedNode fuzzed = FuzzedNode.withProducts();

  public ServicesFuzz() throws Exception {}

  @Override
  public List<byte[]> seeds() {
    String ticket = "\0\3KEY\0\14" + "\0".repeat(7) + "\1\0\0\0\1";
    return Inputs.texts(
        "xa<~>\1\0\14\0\2T1\0\0",
        "lease.grant<~>\0\14\0\13",
        "explain<~>\0\14\0\13\0\1\0\0\0",
        "seat.claim<~>" + ticket + "\0".repeat(6) + "\1\0" + "\0".repeat(26),
        "saf.logon<~>\0\3DAN\0\5wrong",
        "saf.check<~>\0\5\0\7NETWORK\0\6ADASEC\0\3DAN\0\3JOB\0\4READ\0\0\0\1\0\6CMD012",
        "command<~>" + Inputs.text(RemoteAnswerFuzz.request()));
  }

  @Override
  public boolean accepts(byte[] input) throws Exception {
    String service = "adamesh." + Inputs.text(Inputs.part(input, 0));
    try {
      fuzzed.node.runtime.mesh().request(101, service, Inputs.part(input, 1), Bench.PATIENCE).get();
      return true;
    } catch (ExecutionException failure) {
      if (failure.getCause() instanceof TimeoutException || failure.getCause() instanceof Error) {
        throw failure;
      }
      return false;
    } finally {
      fuzzed.forgetOutput();
    }
  }

  @Override
  public boolean namesFiles() {
    return true;
  }
}
