package io.adamesh.itests.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.adamesh.api.Registration;
import io.adamesh.api.coordinator.Group;
import io.adamesh.itests.fuzz.FuzzRun;
import io.adamesh.itests.fuzz.FuzzTarget;
import io.adamesh.itests.fuzz.Inputs;
import io.adamesh.itests.fuzz.Refusals;
import io.adamesh.operator.internal.RemoteAnswerFuzz;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * A request to a service between nodes: its name, and its payload. It must be answered, or refused
 * in words of ours. The name {@code question} stands for what a group's coordinators ask each
 * other.
 */
public final class ServicesFuzz implements FuzzTarget {
  private final FuzzedNode fuzzed = FuzzedNode.withProducts();

  private Function<String, List<String>> coordinator;

  public ServicesFuzz() throws Exception {
    fuzzed.sysco.join(new LoneMember());
  }

  /** A group that only hands on the coordinator's way to answer. */
  private final class LoneMember implements Group {
    @Override
    public String name() {
      return "PROD";
    }

    @Override
    public List<String> members() {
      return List.of("EDGE");
    }

    @Override
    public CompletableFuture<Shared> replace(long expectedVersion, String text) {
      return CompletableFuture.failedFuture(new IllegalStateException("there is no majority"));
    }

    @Override
    public Registration share(
        Shared stored, Consumer<Shared> listener, Consumer<String> onConflict) {
      return () -> {};
    }

    @Override
    public CompletableFuture<List<String>> ask(String member, String question) {
      return CompletableFuture.completedFuture(coordinator.apply(question));
    }

    @Override
    public Registration answer(Function<String, List<String>> handler) {
      coordinator = handler;
      return () -> {};
    }
  }

  @Override
  public List<byte[]> seeds() {
    String ticket = "\0\3KEY\0\14" + "\0".repeat(7) + "\1\0\0\0\1";
    return Inputs.texts(
        "xa<~>\1\0\14\0\2T1\0\0",
        "xa<~>\0\0\14",
        "lease.grant<~>\0\14\0\13",
        "lease.recall<~>\0\14\0\13",
        "question<~>DISPLAY SESSIONS\nPAY*",
        "question<~>USERS\nBATCH.PAY*",
        "force<~>\0\7\0\5OTHER",
        "seat.confirm<~>" + ticket + "\0".repeat(8),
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
      if (service.equals("adamesh.question")) {
        return coordinator.apply(new String(Inputs.part(input, 1), UTF_8)).stream()
            .noneMatch(line -> line.startsWith("!"));
      }
      fuzzed.node.runtime.mesh().request(101, service, Inputs.part(input, 1), FuzzRun.HANG).get();
      return true;
    } catch (ExecutionException failure) {
      if (failure.getCause() instanceof TimeoutException || failure.getCause() instanceof Error) {
        throw failure;
      }
      Refusals.checkWords(failure);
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
