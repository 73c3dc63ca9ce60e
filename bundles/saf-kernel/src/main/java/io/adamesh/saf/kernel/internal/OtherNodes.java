package io.adamesh.saf.kernel.internal;

import io.adamesh.api.Registration;
import io.adamesh.api.Text;
import io.adamesh.api.driver.Mesh;
import io.adamesh.api.driver.Payload;
import io.adamesh.api.driver.WireText;
import io.adamesh.api.security.Access;
import io.adamesh.api.security.Check;
import io.adamesh.api.security.Decision;
import io.adamesh.deck.SafParameters;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The SAF server between nodes: it asks theirs, and answers them. */
final class OtherNodes implements Registration {
  private static final String CHECK = "adamesh.saf.check";
  private static final String LOGON = "adamesh.saf.logon";
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  private final Mesh mesh;
  private final List<Registration> served;

  OtherNodes(Mesh mesh, Decider decider, Logons logons) {
    this.mesh = mesh;
    served =
        List.of(
            serve(
                CHECK,
                decider,
                OtherNodes::readCheck,
                check -> CompletableFuture.completedFuture(decider.pass(check).decision())),
            serve(
                LOGON,
                decider,
                in -> Map.entry(WireText.read(in), WireText.read(in).toCharArray()),
                logon -> logons.logOn(logon.getKey(), logon.getValue())));
  }

  CompletableFuture<Decision> check(int nodeId, Check check) {
    ByteBuf out = Unpooled.buffer();
    Check.Asker asker = check.asker();
    writeAll(
        out,
        Stream.of(
            asker.purpose().name(),
            asker.resourceClass(),
            check.user(),
            check.job(),
            check.access().name()));
    writeAll(out, asker.terms().stream().map(Check.Term::name));
    writeAll(out, check.resources().stream());
    return ask(nodeId, CHECK, out);
  }

  CompletableFuture<Decision> logOn(int nodeId, String user, char[] password) {
    return ask(
        nodeId,
        LOGON,
        WireText.write(WireText.write(Unpooled.buffer(), user), new String(password)));
  }

  private static Check readCheck(ByteBuf in) {
    List<String> words = readAll(in);
    Set<Check.Term> terms =
        readAll(in).stream().map(Check.Term::valueOf).collect(Collectors.toSet());
    return new Check(
        new Check.Asker(Check.Purpose.valueOf(words.get(0)), words.get(1), terms),
        words.get(2),
        words.get(3),
        readAll(in),
        Access.valueOf(words.get(4)));
  }

  private <T> Registration serve(
      String service,
      Decider decider,
      Function<ByteBuf, T> reader,
      Function<T, CompletableFuture<Decision>> answer) {
    return mesh.serve(
        service,
        (from, payload) ->
            decider.state().parameters().get(SafParameters.LOCAL)
                ? CompletableFuture.failedFuture(new IOException("it has LOCAL=YES"))
                : answer
                    .apply(Payload.read("the question", payload, reader))
                    .thenApply(OtherNodes::bytesOf));
  }

  private CompletableFuture<Decision> ask(int nodeId, String service, ByteBuf question) {
    return mesh.request(nodeId, service, ByteBufUtil.getBytes(question), PATIENCE)
        .thenApply(answer -> Payload.read("its answer", answer, OtherNodes::readDecision))
        .exceptionally(
            fault ->
                Decision.of(
                    Decision.Outcome.UNAVAILABLE,
                    "the SAF server of node "
                        + nodeId
                        + " cannot be asked: "
                        + Text.causeOf(fault)));
  }

  private static byte[] bytesOf(Decision decision) {
    ByteBuf out =
        Unpooled.buffer().writeBoolean(decision.tolerated()).writeBoolean(decision.covered());
    writeAll(out, Stream.of(decision.outcome().name(), decision.resource(), decision.reason()));
    return ByteBufUtil.getBytes(out);
  }

  private static Decision readDecision(ByteBuf in) {
    boolean tolerated = in.readBoolean();
    boolean covered = in.readBoolean();
    List<String> words = readAll(in);
    return new Decision(
        Decision.Outcome.valueOf(words.get(0)), tolerated, covered, words.get(1), words.get(2));
  }

  private static void writeAll(ByteBuf out, Stream<String> texts) {
    List<String> all = texts.toList();
    out.writeShort(all.size());
    all.forEach(text -> WireText.write(out, text));
  }

  private static List<String> readAll(ByteBuf in) {
    int count = in.readUnsignedShort();
    return Stream.generate(() -> WireText.read(in)).limit(count).toList();
  }

  @Override
  public void close() {
    served.forEach(Registration::close);
  }
}
