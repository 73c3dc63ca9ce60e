package io.adamesh.api.call;

import org.jspecify.annotations.Nullable;

/** Checks a frame from outside, after which every accessor of its {@link Message} is safe. */
public final class MessageCheck {
  /** The most buffers that one call may have. */
  public static final int MAX_BUFFERS = 4096;

  private MessageCheck() {}

  /** Whether the frame has room for the control block and all its buffer descriptions. */
  public static boolean holdsDescriptions(Message message) {
    return message.bufferCount() >= 0
        && Message.MIN_BYTES + (long) message.bufferCount() * Message.ABD_BYTES
            <= message.frame().writerIndex();
  }

  /**
   * What is wrong with a message, or null. Bytes past the last buffer are no fault.
   *
   * @param message has a frame of at least {@link Message#MIN_BYTES}
   */
  public static @Nullable Failure faultOf(Message message) {
    if (message.letter(Acbx.VERSION, 0) != 'F' || message.get(Acbx.LENGTH) != Acbx.BYTES) {
      return Problem.BAD_CONTROL_BLOCK.because(
          "the control block is not an ACBX of 192 bytes in the client's architecture");
    }
    int count = message.bufferCount();
    if (count > MAX_BUFFERS || !holdsDescriptions(message)) {
      return Problem.TOO_MANY_BUFFERS.because(
          Integer.toUnsignedString(count)
              + " buffers are more than the frame holds, or than "
              + MAX_BUFFERS);
    }
    long left = (long) message.frame().writerIndex() - message.bufferOffset(0);
    for (int index = 0; index < count; index++) {
      int abd = message.abd(index);
      if (message.letter(abd + Message.ABD_VERSION) != 'G') {
        return Problem.BUFFER_VERSION.because("buffer " + (index + 1) + " has no ABD of version G");
      }
      long length = message.bufferLength(index);
      if (message.number(abd, Short.BYTES) != Message.ABD_BYTES
          || length < 0
          || length > message.bufferSize(index)
          || length > left) {
        return Problem.BUFFER_LENGTH.because(
            "the lengths of buffer " + (index + 1) + " do not fit its size or the frame");
      }
      left -= length;
    }
    return null;
  }
}
