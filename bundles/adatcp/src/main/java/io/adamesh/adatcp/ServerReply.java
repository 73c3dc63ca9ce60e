package io.adamesh.adatcp;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.MessageCheck;
import io.adamesh.api.call.ReplyBuilder;
import io.adamesh.api.call.Response;
import io.adamesh.api.driver.FramingException;
import io.netty.buffer.ByteBuf;

/** Makes what a server sent into a reply that any client can take. */
public final class ServerReply {
  private ServerReply() {}

  /**
   * Checks the frame that answers a request, and fills in what a server may leave out of an error.
   *
   * @param reply a view to use for the check; it is left pointing at the result
   * @return a frame with the request's buffers, which replaces the one given
   * @throws FramingException if the frame is no reply to that request; it is then released
   */
  public static ByteBuf complete(ByteBuf frame, Message request, Message reply) {
    try {
      if (!DataFrame.isReply(frame, request.architecture())) {
        throw new FramingException(
            "the answer to a call was a "
                + FrameHeader.type(frame)
                + " frame of "
                + frame.writerIndex()
                + " bytes with no control block");
      }
      // Like the vendor's clients, go by the buffers that were sent and not by the count returned.
      Failure fault = MessageCheck.faultOf(reply.wrap(frame, request.bufferCount()));
      if (fault == null) {
        if (!fits(reply, request)) {
          throw new FramingException("a reply's command or buffers are not those of its call");
        }
        // Node would take surplus bytes for data.
        return frame.writerIndex(reply.bufferOffset(reply.bufferCount()));
      }
      if (reply.response() < Response.END_OF_DATA
          || MessageCheck.faultOf(reply.wrap(frame, 0)) != null) {
        throw new FramingException("in a reply, " + fault.cause());
      }
      ByteBuf whole = new ReplyBuilder(request).build(frame.alloc());
      whole.setBytes(Message.HEADROOM, frame, Message.HEADROOM, Acbx.BYTES);
      frame.release();
      return reply.wrap(whole, request.bufferCount()).frame();
    } catch (FramingException fault) {
      frame.release();
      throw fault;
    }
  }

  private static boolean fits(Message reply, Message request) {
    for (int index = 0; index < request.bufferCount(); index++) {
      if (reply.bufferType(index) != request.bufferType(index)
          || reply.bufferLength(index) > request.bufferSize(index)) {
        return false;
      }
    }
    return reply.get(Acbx.COMMAND) == request.get(Acbx.COMMAND);
  }
}
