package io.adamesh.itests.wire;

import static io.adamesh.itests.wire.Bench.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.adasaf.internal.AdasafComponent;
import io.adamesh.adatcp.ConnectFrame;
import io.adamesh.api.Registration;
import io.adamesh.api.call.Architecture;
import io.adamesh.api.call.Call;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Filter;
import io.adamesh.api.call.Identity;
import io.adamesh.api.call.Session;
import io.adamesh.api.call.Stage;
import io.adamesh.api.security.Decision;
import io.adamesh.api.targets.TargetInfo;
import io.adamesh.netsaf.internal.NetsafComponent;
import io.adamesh.node.internal.NodeRuntime;
import io.adamesh.saf.kernel.internal.Kernel;
import io.adamesh.saf.kernel.internal.Records;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.UnpooledByteBufAllocator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;

/** A node with the SAF kernel, NETSAF and ADASAF. Each user's password is "right". */
final class SecuredNode implements AutoCloseable {
  /** ANNA may change file 11 and read all others, BERT may read file 11, and GONE is revoked. */
  static final String RULES =
      """
      SETROPTS CLASSACT(ADASEC) GENERIC(ADASEC)
      ADDUSER (ANNA BERT GONE)
      ALTUSER GONE REVOKE
      RDEFINE ADASEC (CMD012.FIL011 CMD00012.FIL00011 CMD012.FIL* CMD00012.FIL*) UACC(NONE)
      PERMIT CMD012.FIL011 CLASS(ADASEC) ID(ANNA GONE) ACCESS(UPDATE)
      PERMIT CMD012.FIL011 CLASS(ADASEC) ID(BERT) ACCESS(READ)
      PERMIT CMD012.FIL* CLASS(ADASEC) ID(ANNA) ACCESS(READ)
      PERMIT CMD00012.FIL00011 CLASS(ADASEC) ID(ANNA GONE) ACCESS(UPDATE)
      PERMIT CMD00012.FIL00011 CLASS(ADASEC) ID(BERT) ACCESS(READ)
      PERMIT CMD00012.FIL* CLASS(ADASEC) ID(ANNA) ACCESS(READ)
      """;

  final TestNode node;
  final Kernel kernel;
  final AdasafComponent adasaf;
  final List<String> trace = new CopyOnWriteArrayList<>();
  final List<String> audit = new CopyOnWriteArrayList<>();

  /** A logon does not end until this has. */
  volatile CompletableFuture<Void> loginModule = CompletableFuture.completedFuture(null);

  private final Bench bench;
  private final NetsafComponent netsaf;
  private final Registration published;
  private final List<Session> sessions = new CopyOnWriteArrayList<>();

  SecuredNode(Bench bench, String parameters, String rules, String... deck) throws IOException {
    this.bench = bench;
    node = bench.keep(new TestNode(deck));
    write(parameters, rules);
    NodeRuntime runtime = node.runtime;
    kernel =
        new Kernel(
            new Kernel.Host(
                runtime.configuration(),
                runtime.core(),
                runtime.mesh(),
                runtime.health(),
                node.messages),
            new Records(Runnable::run, trace::add, audit::add, node.messages),
            this::verify);
    published = node.publish(kernel.object());
    netsaf = new NetsafComponent(kernel, runtime.core(), node.messages);
    adasaf =
        new AdasafComponent(
            kernel, runtime.configuration(), runtime.core(), runtime.health(), node.messages);
    runtime.core().addFilter(new SessionCatcher());
    bench.keep(this);
    eventually(
        () ->
            assertThat(runtime.health().problems())
                .noneMatch(problem -> problem.toString().contains("DRIVER")));
  }

  /** Writes saf.parms and the rules anew. */
  void write(String parameters, String rules) throws IOException {
    Path etc = node.deckFile().getParent();
    Files.writeString(etc.resolve("saf.parms"), parameters.replace(' ', '\n'));
    Files.writeString(Files.createDirectories(etc.resolve("security")).resolve("rules"), rules);
  }

  FakeTarget addTarget(TargetInfo info) {
    FakeTarget target = new FakeTarget(info);
    node.runtime.core().addTarget(target);
    return target;
  }

  Client clientAt(String clientNode) throws IOException {
    return client(bench, node, "someone", clientNode, Architecture.LITTLE_ASCII);
  }

  static Client client(
      Bench bench, TestNode node, String user, String clientNode, Architecture architecture)
      throws IOException {
    Client client = bench.keep(new Client(node.clientPort, architecture));
    Identity identity = new Identity(user, clientNode, 1, 1, Identity.Proof.CLAIMED);
    client.send(
        ByteBufUtil.getBytes(
            ConnectFrame.request(
                new UnpooledByteBufAllocator(/* preferDirect= */ false), identity, architecture)));
    assertThat(client.receive().type()).isEqualTo(Frame.CONNECT_REPLY);
    return client;
  }

  /** Runs what a driver or exit would, on the loop of a client's session. */
  <T> T inSessionOf(Client client, Function<Session, T> work) throws IOException {
    assertThat(client.outcomeOf(CommandCode.BT)).isEqualTo("0");
    Session session = sessions.get(sessions.size() - 1);
    return CompletableFuture.supplyAsync(() -> work.apply(session), session.loop()).join();
  }

  void setAttribute(Client client, String name, String value) throws IOException {
    inSessionOf(
        client,
        session -> {
          session.setAttribute(name, value);
          return value;
        });
  }

  CompletableFuture<Decision> logOn(Client client, String user, String password)
      throws IOException {
    return inSessionOf(client, session -> kernel.logOn(session, user, password.toCharArray()));
  }

  @Override
  public void close() {
    adasaf.deactivate();
    netsaf.deactivate();
    published.close();
    kernel.close();
  }

  private Decision.Outcome verify(String user, char[] password) {
    loginModule.join();
    return switch (new String(password)) {
      case "right" -> Decision.Outcome.GRANTED;
      case "old" -> Decision.Outcome.PASSWORD_EXPIRED;
      default -> Decision.Outcome.WRONG_PASSWORD;
    };
  }

  private final class SessionCatcher implements Filter {
    @Override
    public Stage stage() {
      return Stage.COORDINATOR;
    }

    @Override
    public void onCall(Call call) {
      sessions.add(call.session());
      call.proceed();
    }
  }
}
