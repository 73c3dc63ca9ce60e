package io.adamesh.fields;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CoderResult;
import java.util.HashMap;
import java.util.Map;

/**
 * A single-byte EBCDIC page as IBM defines it. The JDK reads both 0x15 and 0x25 as a line feed, so
 * that one of them would not come back as it was. Here 0x15 is NEL.
 */
final class EbcdicPage extends Charset {
  private static final int NEXT_LINE = 0x15;
  private static final int LINE_FEED = 0x25;
  private static final char NO_CHARACTER = '\uFFFD';
  private static final byte SUBSTITUTE = 0x3F;

  private final char[] characters = new char[256];
  private final Map<Character, Byte> codes = new HashMap<>();

  EbcdicPage(Charset jdk) {
    super(jdk.name(), null);
    for (int code = 0; code < characters.length; code++) {
      characters[code] =
          code == NEXT_LINE ? '\u0085' : new String(new byte[] {(byte) code}, jdk).charAt(0);
      codes.putIfAbsent(characters[code], (byte) code);
    }
    codes.remove(NO_CHARACTER);
  }

  static boolean mergesLineEnds(Charset jdk) {
    return new String(new byte[] {NEXT_LINE, LINE_FEED}, jdk).equals("\n\n");
  }

  @Override
  public boolean contains(Charset other) {
    return equals(other);
  }

  @Override
  public CharsetDecoder newDecoder() {
    return new CharsetDecoder(this, 1, 1) {
      @Override
      protected CoderResult decodeLoop(ByteBuffer in, CharBuffer out) {
        while (in.hasRemaining()) {
          if (characters[in.get(in.position()) & 0xff] == NO_CHARACTER) {
            return CoderResult.unmappableForLength(1);
          }
          if (!out.hasRemaining()) {
            return CoderResult.OVERFLOW;
          }
          out.put(characters[in.get() & 0xff]);
        }
        return CoderResult.UNDERFLOW;
      }
    };
  }

  @Override
  public CharsetEncoder newEncoder() {
    return new CharsetEncoder(this, 1, 1, new byte[] {SUBSTITUTE}) {
      @Override
      protected CoderResult encodeLoop(CharBuffer in, ByteBuffer out) {
        while (in.hasRemaining()) {
          Byte code = codes.get(in.get(in.position()));
          if (code == null) {
            return CoderResult.unmappableForLength(1);
          }
          if (!out.hasRemaining()) {
            return CoderResult.OVERFLOW;
          }
          in.get();
          out.put(code);
        }
        return CoderResult.UNDERFLOW;
      }
    };
  }
}
