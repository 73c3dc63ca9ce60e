package io.adamesh.database.internal;

import static org.awaitility.Awaitility.await;

import io.adamesh.api.Loop;
import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Architecture;
import io.adamesh.api.call.Caller;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Identity;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.RequestBuilder;
import io.adamesh.api.call.Session;
import io.adamesh.api.targets.Conversation;
import io.adamesh.api.targets.Target;
import io.netty.buffer.UnpooledByteBufAllocator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/** One session with a database. Its short cuts are for the file {@link Rig#PEOPLE}. */
final class Client {
  private static final AtomicLong SESSIONS = new AtomicLong();
  private static final int ROOM = 4096;

  final Conversation conversation;
  private final Session session;

  /** What its requests have in additions 3 and 4. */
  String password = "";

  String cipherCode = "";

  Client(Target target, Architecture architecture) {
    long id = SESSIONS.incrementAndGet();
    Identity identity = new Identity("anna", "desk", 1, 0, Identity.Proof.CLAIMED);
    Caller caller = new Caller(identity, architecture, "LINK", "127.0.0.1", false);
    Loop loop =
        Rig.stub(
            Loop.class,
            Map.of(
                "allocator", args -> UnpooledByteBufAllocator.DEFAULT, "hasRoomFor", args -> true));
    session =
        Rig.stub(
            Session.class,
            Map.of("id", args -> id, "loop", args -> loop, "caller", args -> caller));
    conversation = target.open(session, () -> {});
  }

  static Reply await(CompletableFuture<Reply> reply) {
    return reply.orTimeout(20, TimeUnit.SECONDS).join();
  }

  CompletableFuture<Reply> start(Message request) {
    FakeCall call = new FakeCall(session, request);
    conversation.submit(call);
    return call.reply;
  }

  CompletableFuture<Reply> start(RequestBuilder request) {
    return start(request.build(UnpooledByteBufAllocator.DEFAULT));
  }

  Reply call(RequestBuilder request) {
    return await(start(request));
  }

  String code(RequestBuilder request) {
    return call(request).code();
  }

  String code(CommandCode command) {
    return code(request(command, "", 0));
  }

  RequestBuilder request(CommandCode command, String options, long isn) {
    return new RequestBuilder(session.caller().architecture(), command)
        .set(Acbx.ADDITIONS_3, password)
        .set(Acbx.ADDITIONS_4, cipherCode)
        .file(Rig.DATABASE, Rig.PEOPLE)
        .set(Acbx.OPTIONS, options)
        .set(Acbx.ISN, isn);
  }

  RequestBuilder read(CommandCode command, String options, long isn, String format) {
    return request(command, options, isn).input('F', format).output('R', ROOM);
  }

  RequestBuilder write(
      CommandCode command, String options, long isn, String format, String values) {
    return request(command, options, isn).input('F', format).input('R', values);
  }

  RequestBuilder search(CommandCode command, String options, String search, String values) {
    return request(command, options, 0).input('S', search).input('V', values);
  }

  RequestBuilder open(String options, String declaration) {
    return request(CommandCode.OP, options, 0).input('R', declaration);
  }

  Reply get(long isn, String format) {
    return call(read(CommandCode.L1, "", isn, format));
  }

  Reply store(String format, String values) {
    return call(write(CommandCode.N1, "", 0, format, values));
  }

  Reply update(long isn, String format, String values) {
    return call(write(CommandCode.A1, "H", isn, format, values));
  }

  Reply delete(long isn) {
    return call(request(CommandCode.E1, "", isn));
  }

  void commit() {
    call(request(CommandCode.ET, "", 0)).ok();
  }

  void backOut() {
    call(request(CommandCode.BT, "", 0)).ok();
  }

  List<Integer> find(String search, String values) {
    return call(search(CommandCode.S1, "", search, values).output('I', 1 << 20)).numbers('I');
  }

  /** Whether this user could hold a record at once. It keeps no hold. */
  boolean canHold(long isn) {
    String code = code(request(CommandCode.HI, "R", isn));
    call(request(CommandCode.RI, "", isn));
    return code.equals("0");
  }
}
