package io.adamesh.gateway.internal;

import io.adamesh.adatcp.DataFrame;
import io.adamesh.api.Loop;
import io.adamesh.api.Registration;
import io.adamesh.api.call.Architecture;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.RequestBuilder;
import io.adamesh.api.call.Response;
import io.adamesh.api.call.Session;
import io.netty.buffer.ByteBuf;
import java.time.Duration;

/**
 * Ends a user at a real server: BT, then CL, then the DisconnectRequest. CL commits, so it is sent
 * only after a BT that is known to have worked. At any doubt the socket is simply closed.
 */
final class Farewell implements ServerConnection.Listener {
  /** ADATCP cannot cancel a call. One that takes longer is probably waiting for a hold. */
  private static final Duration RUNNING_CALL_TIME = Duration.ofSeconds(5);

  private static final Duration STEP_TIME = Duration.ofSeconds(30);

  /** The reply that is awaited. */
  private enum Step {
    RUNNING_CALL,
    BACK_OUT,
    CLOSE,
    DISCONNECT
  }

  private final ServerConnection connection;
  private final Loop loop;
  private final Architecture architecture;
  private final int databaseId;
  private Step step = Step.RUNNING_CALL;
  private Registration timer = () -> {};

  Farewell(ServerConnection connection, Session session, GatewayTarget target) {
    this.connection = connection;
    databaseId = target.realId;
    loop = session.loop();
    architecture = target.architectureOf(session);
  }

  void start(boolean replyDue, boolean userOpen) {
    connection.listen(this);
    if (replyDue) {
      take(Step.RUNNING_CALL);
    } else {
      take(userOpen ? Step.BACK_OUT : Step.DISCONNECT);
    }
  }

  @Override
  public void onFrame(ByteBuf frame) {
    int response;
    try {
      response =
          DataFrame.isReply(frame, architecture)
              ? Message.reply(architecture).wrap(frame, 0).response()
              : -1;
    } finally {
      frame.release();
    }
    if (response < 0 || step == Step.DISCONNECT) {
      connection.close();
    } else if (step == Step.RUNNING_CALL) {
      take(Step.BACK_OUT);
    } else if (step == Step.BACK_OUT
        && (response == Response.OK || response == Response.BACKED_OUT)) {
      take(Step.CLOSE);
    } else {
      take(Step.DISCONNECT);
    }
  }

  @Override
  public void onEnd(Failure why) {
    timer.close();
  }

  private void take(Step next) {
    step = next;
    timer.close();
    timer =
        loop.schedule(next == Step.RUNNING_CALL ? RUNNING_CALL_TIME : STEP_TIME, connection::close);
    switch (next) {
      case BACK_OUT -> send(CommandCode.BT);
      case CLOSE -> send(CommandCode.CL);
      case DISCONNECT -> connection.sendDisconnect();
      case RUNNING_CALL -> {}
    }
  }

  private void send(CommandCode command) {
    connection.send(
        new RequestBuilder(architecture, command).file(databaseId, 0).build(loop.allocator()));
  }
}
