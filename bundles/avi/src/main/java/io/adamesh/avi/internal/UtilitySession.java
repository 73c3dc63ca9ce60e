package io.adamesh.avi.internal;

import io.adamesh.api.Loop;
import io.adamesh.api.Node;
import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Architecture;
import io.adamesh.api.call.Caller;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Identity;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.RequestBuilder;
import io.adamesh.api.call.SessionAttributes;
import io.adamesh.api.driver.ClientSession;
import io.adamesh.api.operator.CommandException;
import io.adamesh.api.operator.Issuer;
import io.adamesh.deck.FileName;
import io.adamesh.fields.Encoding;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;

/**
 * A utility's user, whose calls pass every check that a client's do. Use it on an operator's
 * thread.
 */
final class UtilitySession implements AutoCloseable {
  /** The job that runtime controls and security rules know the utilities by. */
  private static final String JOB = "AVIUTIL";

  final Encoding encoding;
  private final Architecture architecture;
  private final String password;
  private final Loop loop;
  private final ClientSession session;
  private final BooleanSupplier stopped;
  private final Set<Integer> opened = new LinkedHashSet<>();
  private volatile CompletableFuture<Outcome> pending = new CompletableFuture<>();

  /**
   * Starts the session of whoever gave the command.
   *
   * @param charset that of the database which it reads, so that no text is converted
   * @param secured whether NETSAF checks it
   */
  UtilitySession(
      Node node,
      Loop loop,
      Charset charset,
      String password,
      boolean secured,
      BooleanSupplier stopped) {
    this.loop = loop;
    this.password = password;
    this.stopped = stopped;
    encoding = Encoding.of(charset, ByteOrder.LITTLE_ENDIAN);
    architecture =
        new Architecture(
            /* bigEndian= */ false, encoding.isEbcdic(), Architecture.IEEE, charset.name());
    Optional<String> user = Issuer.name();
    // With no process ID and timestamp, the session never moves.
    Identity identity = new Identity(user.orElse(""), JOB, 0, 0, Identity.Proof.CLAIMED);
    Caller caller = new Caller(identity, architecture, JOB, "an operator's command", secured);
    session =
        Waits.await(
            CompletableFuture.supplyAsync(
                () -> {
                  ClientSession made =
                      node.openSession(loop, caller, call -> pending.complete(Outcome.of(call)));
                  made.put(VistaFilter.PHYSICAL, true);
                  made.setAttribute(SessionAttributes.LOGON, user.orElse(null));
                  return made;
                },
                loop));
  }

  RequestBuilder request(CommandCode command, FileName file) {
    RequestBuilder request =
        new RequestBuilder(architecture, command).file(file.database(), file.file());
    if (!password.isEmpty() && !file.isWholeDatabase()) {
      request.control().setBytes(Acbx.ADDITIONS_3, text(String.format("%-8s", password)));
    }
    return request;
  }

  byte[] text(String text) {
    return text.getBytes(encoding.charset());
  }

  Outcome call(RequestBuilder request) {
    if (stopped.getAsBoolean()) {
      throw new CommandException("AMH1212E: Vista's bundle was stopped");
    }
    int target = (int) request.control().get(Acbx.DATABASE_ID);
    CompletableFuture<Outcome> reply = new CompletableFuture<>();
    pending = reply;
    Waits.await(
        CompletableFuture.runAsync(
            () -> {
              Message built = request.build(loop.allocator());
              int bufferCount = built.bufferCount();
              session.submit(target, built.unwrap(), bufferCount);
            },
            loop));
    return Waits.await(reply);
  }

  /** Makes a call that must succeed. */
  Message demand(RequestBuilder request) {
    Outcome outcome = call(request);
    if (!outcome.isDone()) {
      throw refusal(request, outcome);
    }
    return outcome.reply();
  }

  static CommandException refusal(RequestBuilder request, Outcome outcome) {
    Message asked = request.control();
    long isn = asked.get(Acbx.ISN);
    return new CommandException(
        "AMH1212E: "
            + asked.command()
            + " on "
            + new FileName((int) asked.get(Acbx.DATABASE_ID), (int) asked.get(Acbx.FILE_NUMBER))
            + (isn == 0 ? "" : ", ISN " + isn + ",")
            + " got "
            + outcome);
  }

  /** Opens the databases of some files, with a keyword of OP for them. */
  void open(String use, List<FileName> files) {
    Map<Integer, List<String>> numbers = new LinkedHashMap<>();
    files.forEach(
        file ->
            numbers
                .computeIfAbsent(file.database(), any -> new ArrayList<>())
                .add(String.valueOf(file.file())));
    numbers.forEach(
        (database, list) -> {
          demand(
              request(CommandCode.OP, new FileName(database, FileName.ALL))
                  .input('R', text(use + "=" + String.join(",", list) + ".")));
          opened.add(database);
        });
  }

  /** Sends ET or CL to each database that is open. */
  void endAll(CommandCode command) {
    opened.forEach(database -> demand(request(command, new FileName(database, FileName.ALL))));
  }

  /** Backs out whatever is not committed. */
  @Override
  public void close() {
    loop.execute(session::close);
  }
}
