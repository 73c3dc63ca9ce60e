package io.adamesh.adatcp;

import io.adamesh.api.driver.FramingException;

/** The kinds of frame, with their numbers on the wire. */
public enum FrameType {
  CONNECT_REQUEST(1),
  CONNECT_REPLY(2),
  CONNECT_ERROR(3),
  DISCONNECT_REQUEST(4),
  DISCONNECT_REPLY(5),
  DISCONNECT_ERROR(6),
  DATA_REQUEST(7),
  DATA_REPLY(8),
  DATA_ERROR(9);

  private static final FrameType[] ALL = values();

  final int number;

  FrameType(int number) {
    this.number = number;
  }

  static FrameType of(int number) {
    if (number < 1 || number > ALL.length) {
      throw new FramingException("unknown frame type " + Integer.toUnsignedString(number));
    }
    return ALL[number - 1];
  }
}
