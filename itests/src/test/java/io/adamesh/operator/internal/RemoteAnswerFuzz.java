package io.adamesh.operator.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.NodeInfo;
import io.adamesh.api.driver.Mesh;
import io.adamesh.api.operator.RemoteCommands.Answer;
import io.adamesh.api.operator.RemoteCommands.Kind;
import io.adamesh.api.operator.RemoteCommands.Outcome;
import io.adamesh.api.operator.RemoteCommands.Request;
import io.adamesh.api.operator.Role;
import io.adamesh.itests.fuzz.FuzzTarget;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/** What another node answers to a command. Whatever it is, the asker gets an outcome. */
public final class RemoteAnswerFuzz implements FuzzTarget {
  private static final Request REQUEST =
      new Request("", "anna", Role.VIEWER, "", Kind.COMMAND, "D T", Duration.ofSeconds(60));

  private byte[] answered;
  private final Mesh mesh =
      (Mesh)
          Proxy.newProxyInstance(
              Mesh.class.getClassLoader(),
              new Class<?>[] {Mesh.class},
              (self, method, arguments) ->
                  method.getName().equals("request")
                      ? CompletableFuture.completedFuture(answered)
                      : null);
  private final RemoteInterface remote =
      new RemoteInterface(mesh, new NodeInfo("OWN", 1, 1), new Catalog(), null);

  /** The payload of a request, for the target that fuzzes services. */
  public static byte[] request() {
    return RemoteWire.of("OTHER", REQUEST);
  }

  @Override
  public List<byte[]> seeds() {
    return List.of(
        RemoteWire.of(
            new Answer(Outcome.DONE, Map.of("nodes", List.of("OWN", 1L, Map.of("up", true))))));
  }

  @Override
  public boolean accepts(byte[] input) {
    answered = input;
    Answer answer = remote.ask(REQUEST);
    assertThat(RemoteWire.answer("OWN", RemoteWire.of(answer))).isEqualTo(answer);
    return answer.outcome() != Outcome.UNKNOWN;
  }
}
