package io.adamesh.itests.wire;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;

/**
 * An ADATCP frame read by its offsets, so that the tests do not take the product's word for them.
 */
record Frame(ByteBuffer bytes) {
  static final int CONNECT_REQUEST = 1;
  static final int CONNECT_REPLY = 2;
  static final int CONNECT_ERROR = 3;
  static final int DISCONNECT_REQUEST = 4;
  static final int DISCONNECT_REPLY = 5;
  static final int DATA_REQUEST = 7;
  static final int DATA_REPLY = 8;
  static final int DATA_ERROR = 9;

  static final int LENGTH = 8;
  static final int TYPE = 12;
  static final int CONNECTION_ID = 16;
  static final int DATABASE_KIND = 36;
  static final int HEADER_BYTES = 40;
  static final int INNER_LENGTH = 48;
  static final int DATA_TYPE = 52;
  static final int BUFFER_COUNT = 56;
  static final int ACBX = 64;
  static final int RESPONSE = ACBX + 10;
  static final int DATABASE_ID = ACBX + 16;
  static final int ISN = ACBX + 24;
  static final int SUBCODE_FOR_NODE = ACBX + 66;
  static final int SUBCODE_FOR_GO = ACBX + 114;
  static final int ABDS = 256;
  static final int ABD_BYTES = 48;
  static final int ABD_SEND = 24;
  static final int ABD_RECEIVE = 32;

  static Frame of(byte[] bytes, ByteOrder order) {
    return new Frame(ByteBuffer.wrap(bytes).order(order));
  }

  /** A header, and zeros for the rest. */
  static Frame blank(int type, int length) {
    Frame frame = of(new byte[length], ByteOrder.LITTLE_ENDIAN);
    frame.header().put("ADATCP01".getBytes(US_ASCII)).putInt(length).putInt(type);
    return frame;
  }

  static Frame read(InputStream in, ByteOrder order) throws IOException {
    byte[] header = in.readNBytes(HEADER_BYTES);
    if (header.length < HEADER_BYTES) {
      throw new EOFException();
    }
    byte[] all = Arrays.copyOf(header, ByteBuffer.wrap(header).getInt(LENGTH));
    if (in.readNBytes(all, HEADER_BYTES, all.length - HEADER_BYTES) < all.length - HEADER_BYTES) {
      throw new EOFException();
    }
    return of(all, order);
  }

  /** A big-endian view. */
  ByteBuffer header() {
    return ByteBuffer.wrap(bytes.array());
  }

  /** A copy that is cut or padded, and whose header says so. */
  Frame resized(int length) {
    Frame copy = of(Arrays.copyOf(bytes.array(), length), bytes.order());
    copy.header().putInt(LENGTH, length);
    return copy;
  }

  int length() {
    return bytes.capacity();
  }

  int type() {
    return header().getInt(TYPE);
  }

  String connectionId() {
    return HexFormat.of().formatHex(bytes.array(), CONNECTION_ID, CONNECTION_ID + 16);
  }

  String text(int at, int length) {
    return new String(bytes.array(), at, length, ISO_8859_1);
  }

  String command() {
    return text(ACBX + 6, 2);
  }

  int databaseId() {
    return bytes.getInt(DATABASE_ID);
  }

  int bufferCount() {
    return bytes.getInt(BUFFER_COUNT);
  }

  int contentOffset() {
    return ABDS + bufferCount() * ABD_BYTES;
  }

  byte[] content() {
    return Arrays.copyOfRange(bytes.array(), contentOffset(), length());
  }

  /** Such as "148/1029", or "0". */
  String outcome() {
    short response = bytes.getShort(RESPONSE);
    return response == 0 ? "0" : response + "/" + bytes.getShort(SUBCODE_FOR_GO);
  }

  /** Checks all that a client relies on in the reply to a request. */
  Frame checkedAsReplyTo(Frame request) {
    assertThat(type()).isEqualTo(DATA_REPLY);
    assertThat(text(HEADER_BYTES, 8)).isEqualTo("DATA0001");
    assertThat(bytes.getInt(INNER_LENGTH)).isEqualTo(length() - HEADER_BYTES);
    assertThat(bytes.getInt(DATA_TYPE)).isEqualTo(2);
    assertThat(command()).isEqualTo(request.command());
    assertThat(databaseId()).isEqualTo(request.databaseId());
    assertThat(bytes.getLong(ISN)).isEqualTo(request.bytes.getLong(ISN));
    assertThat(bytes.getShort(SUBCODE_FOR_NODE)).isEqualTo(bytes.getShort(SUBCODE_FOR_GO));
    assertThat(bufferCount()).isEqualTo(request.bufferCount());
    long received = 0;
    for (int abd = ABDS; abd < contentOffset(); abd += ABD_BYTES) {
      assertThat(text(abd, ABD_RECEIVE)).isEqualTo(request.text(abd, ABD_RECEIVE));
      received += bytes.getLong(abd + ABD_RECEIVE);
    }
    assertThat(contentOffset() + received).isEqualTo(length());
    return this;
  }
}
