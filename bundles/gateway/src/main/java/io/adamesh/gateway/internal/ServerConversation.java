package io.adamesh.gateway.internal;

import io.adamesh.adatcp.ServerReply;
import io.adamesh.api.Text;
import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Call;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.Problem;
import io.adamesh.api.call.Response;
import io.adamesh.api.call.Session;
import io.adamesh.api.driver.FramingException;
import io.adamesh.api.targets.Conversation;
import io.adamesh.deck.DatabaseUrl;
import io.netty.buffer.ByteBuf;
import java.net.UnknownHostException;
import java.util.Iterator;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * A session's calls to a real server, on a socket that shares the session's loop. A call is
 * forwarded in its own frame, with only the headers and the database ID rewritten.
 */
final class ServerConversation implements Conversation, ServerConnection.Listener {
  private final GatewayTarget target;
  private final Session session;
  private final Runnable onLost;
  private final Message reply;

  private @Nullable ServerConnection connection;
  private String server = "";
  private @Nullable Call call;
  private long clientDatabaseId;
  private boolean closed;

  /** Whether the server has a user for this socket: any call starts one, and CL ends it. */
  private boolean userOpen;

  ServerConversation(GatewayTarget target, Session session, Runnable onLost) {
    this.target = target;
    this.session = session;
    this.onLost = onLost;
    reply = Message.reply(target.architectureOf(session));
  }

  @Override
  public void submit(Call next) {
    call = next;
    if (connection == null) {
      DatabaseUrl url = target.url();
      connect(url.addresses().iterator(), url.tls(), new StringJoiner("; "));
    } else {
      forward(connection, next.request());
    }
  }

  private void connect(Iterator<DatabaseUrl.Address> addresses, boolean tls, StringJoiner causes) {
    DatabaseUrl.Address address = addresses.next();
    ServerConnection.open(target, address, tls, session)
        .whenComplete(
            (opened, fault) -> {
              if (fault == null) {
                onConnected(opened, address);
                return;
              }
              causes.add(address + ": " + Text.causeOf(fault));
              if (addresses.hasNext() && !closed) {
                connect(addresses, tls, causes);
                return;
              }
              target.connectFailures.incrementAndGet();
              Problem problem =
                  fault.getCause() instanceof UnknownHostException
                      ? Problem.HOST_UNKNOWN
                      : Problem.CONNECT_FAILED;
              failCall(problem.because("the database's server cannot be reached at " + causes));
            });
  }

  private void onConnected(ServerConnection opened, DatabaseUrl.Address address) {
    if (call == null) {
      new Farewell(opened, session, target).start(/* replyDue= */ false, /* userOpen= */ false);
      return;
    }
    connection = opened;
    server = address.toString();
    opened.listen(this);
    forward(opened, call.request());
  }

  private void forward(ServerConnection to, Message request) {
    clientDatabaseId = request.get(Acbx.DATABASE_ID);
    request.set(Acbx.DATABASE_ID, target.realId);
    request.frame().retain();
    userOpen = true;
    to.send(request);
  }

  @Override
  public void onFrame(ByteBuf frame) {
    Call answered = call;
    if (answered == null) {
      frame.release();
      throw new FramingException("it sent a frame that nobody had asked for");
    }
    Message request = answered.request();
    ServerReply.complete(frame, request, reply);
    reply.set(Acbx.DATABASE_ID, clientDatabaseId);
    request.set(Acbx.DATABASE_ID, clientDatabaseId);
    userOpen = request.command() != CommandCode.CL || reply.response() != Response.OK;
    call = null;
    answered.answer(reply.unwrap());
  }

  @Override
  public void onEnd(Failure why) {
    Call unanswered = call;
    call = null;
    connection = null;
    onLost.run();
    if (unanswered != null) {
      unanswered.request().set(Acbx.DATABASE_ID, clientDatabaseId);
      unanswered.fail(
          new Failure(
              why.response(),
              why.subcode(),
              "the database's server at " + server + " failed: " + why.cause()));
    }
  }

  @Override
  public void close() {
    closed = true;
    ServerConnection open = connection;
    connection = null;
    if (open == null) {
      failCall(
          Problem.SHUTTING_DOWN.because(
              "the gateway ended the session before its server answered"));
    } else {
      new Farewell(open, session, target).start(/* replyDue= */ call != null, userOpen);
      failCall(Problem.LINK_LOST.because("the gateway ended the session at " + server));
    }
  }

  private void failCall(Failure failure) {
    Call unanswered = call;
    call = null;
    if (unanswered != null) {
      unanswered.fail(failure);
    }
  }
}
