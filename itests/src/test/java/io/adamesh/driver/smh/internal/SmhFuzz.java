package io.adamesh.driver.smh.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.driver.LineMonitor;
import io.adamesh.api.operator.RemoteCommands.Answer;
import io.adamesh.api.operator.RemoteCommands.Outcome;
import io.adamesh.itests.fuzz.FuzzTarget;
import io.adamesh.itests.fuzz.Inputs;
import io.adamesh.itests.fuzz.SteppedLoop;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpServerCodec;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** What a script sends to an SMH port. No command may run for anybody but the one user. */
public final class SmhFuzz implements FuzzTarget {
  private static final String LOGIN =
      "Authorization: Basic " + Base64.getEncoder().encodeToString("anna:right".getBytes(UTF_8));

  @Override
  public List<byte[]> seeds() {
    return Inputs.texts(
        "GET /v1/nodes/EDGE?timeout=5 HTTP/1.1\r\n" + LOGIN + "\r\n\r\n",
        "GET /v1/console?from=7&node=DATA HTTP/1.1\r\nAdamesh-Password: a%20b\r\n"
            + LOGIN
            + "\r\n\r\n",
        "POST /v1/command HTTP/1.1\r\nContent-Type: application/json\r\nContent-Length: 17\r\n"
            + LOGIN
            + "\r\n\r\n{\"command\":\"D T\"}");
  }

  @Override
  public boolean accepts(byte[] input) {
    Api api =
        new Api(
            request -> {
              assertThat(request.user()).isEqualTo("anna");
              return new Answer(
                  Outcome.DONE, Map.of("nodes", List.of(Map.of("node", "EDGE", "id", 1L))));
            },
            (user, password) ->
                Optional.of(List.of("admin"))
                    .filter(any -> (user + ":" + password).equals("anna:right")),
            (id, text) -> {});
    SteppedLoop loop = new SteppedLoop();
    EmbeddedChannel channel = new EmbeddedChannel();
    channel.config().setAllocator(loop.allocator());
    CompletableFuture<Inquiry> asked = new CompletableFuture<>();
    CompletableFuture<Reply> reply = asked.thenApply(api::answer);
    Exchange exchange =
        new Exchange(
            channel,
            loop,
            "127.0.0.1",
            LineMonitor.NONE,
            inquiry -> {
              asked.complete(inquiry);
              return reply;
            });
    channel.pipeline().addLast(new HttpServerCodec(), new HttpObjectAggregator(4096), exchange);
    channel.writeInbound(loop.frameOf(input));
    loop.pass(Exchange.PATIENCE);
    boolean done = asked.isDone() && reply.join().status() == 200;
    assertThat(channel.isOpen()).as("open after its time").isFalse();
    assertThat(!asked.isDone() || !channel.outboundMessages().isEmpty()).as("answered").isTrue();
    channel.finishAndReleaseAll();
    loop.checkAllReleased();
    return done;
  }
}
