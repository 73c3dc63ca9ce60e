package io.adamesh.node.internal.timing;

import io.adamesh.api.call.Architecture;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Message;
import java.util.HexFormat;

/**
 * Makes the digest of a request, with no garbage. It keeps only what is syntax, so a literal, the
 * values of a condition, a command ID and whatever follows the period never get past it. It knows
 * no FDT, and belongs to one loop.
 */
final class Digester {
  /** So much is read of a call's format buffers together, and again of its search buffers. */
  static final int MOST_BYTES = 1024;

  /** A buffer of one quote becomes a blank, three characters, and the mark of a cut at most. */
  private static final int MOST_GROWTH = 4;

  private static final String CUT = "...";
  private static final int COMMAND_ID_BYTES = 4;
  private static final int NAME_BYTES = 2;
  private static final byte STRANGE = '?';
  private static final String SIGNS = "()'*-/<>";
  private static final byte[] SIGNS_IN_EBCDIC = HexFormat.of().parseHex("4d5d7d5c60614c6e");
  private static final byte[] FROM_ASCII = alphabet(/* ebcdic= */ false);
  private static final byte[] FROM_EBCDIC = alphabet(/* ebcdic= */ true);

  private final byte[] in = new byte[MOST_BYTES];
  private final byte[] out = new byte[2 * (MOST_GROWTH * MOST_BYTES + CUT.length())];
  private final Digest digest = new Digest(out);
  private byte[] alphabet = FROM_ASCII;
  private int at;
  private int end;
  private int written;

  /** The result is good until the next call. */
  Digest of(int target, int file, CommandCode command, Message request) {
    alphabet = request.architecture().ebcdic() ? FROM_EBCDIC : FROM_ASCII;
    written = 0;
    // Clients leave old contents in the buffers that a command does not read.
    if (readsFormat(command)) {
      addBuffers(request, 'F');
    }
    int formatEnd = written;
    if (readsSearch(command)) {
      addBuffers(request, 'S');
    }
    return digest.fill(target, file, command, formatEnd, written);
  }

  private static boolean readsFormat(CommandCode command) {
    return switch (command) {
      case L1, L2, L3, L4, L5, L6, L9, S1, S2, S4, N1, N2, A1 -> true;
      default -> false;
    };
  }

  private static boolean readsSearch(CommandCode command) {
    return switch (command) {
      case L3, L6, L9, S1, S2, S4 -> true;
      default -> false;
    };
  }

  private void addBuffers(Message request, char type) {
    int start = written;
    int left = MOST_BYTES;
    int offset = request.bufferOffset(0);
    for (int index = 0; index < request.bufferCount(); index++) {
      int length = (int) request.bufferLength(index);
      if (length > 0 && request.bufferType(index) == type) {
        at = 0;
        end = Math.min(length, left);
        request.frame().getBytes(offset, in, 0, end);
        if (written > start) {
          out[written++] = ' ';
        }
        if (!addText(type == 'F') && end < length) {
          add(CUT);
          return;
        }
        left -= at;
      }
      offset += length;
    }
  }

  /** Returns whether the text ended before its bytes did. */
  private boolean addText(boolean format) {
    byte previous = ',';
    while (at < end) {
      byte next = letter(at++);
      if (isComparator(previous) && !mayFollowComparator(next)) {
        // Such as AE=SMITH, from someone who takes the search buffer for SQL.
        out[written++] = STRANGE;
        return true;
      } else if (next > STRANGE || (next >= '0' && next <= '9') || next == ',') {
        out[written++] = next;
      } else if (next == ' ') {
        continue;
      } else if (!addSign(next, previous == ',', format)) {
        return true;
      }
      previous = next;
    }
    return false;
  }

  /** Returns whether the text goes on. */
  private boolean addSign(byte sign, boolean startsElement, boolean format) {
    if (sign == 0) {
      return false;
    } else if (sign == '\'') {
      skipPast('\'');
      add("'?'");
    } else if (sign == '(' && startsElement && format) {
      addCondition();
    } else if (sign == '(' && startsElement) {
      addCommandId();
    } else if (format && isComparator(sign)) {
      // A value would follow, in a syntax that is not known here.
      out[written++] = STRANGE;
      return false;
    } else {
      out[written++] = sign;
    }
    return sign != '.' && sign != STRANGE;
  }

  private void addCondition() {
    out[written++] = '(';
    skipBlanks();
    if (at + NAME_BYTES <= end && letter(at) > STRANGE && letter(at + 1) >= '0') {
      out[written++] = letter(at++);
      out[written++] = letter(at++);
    }
    skipBlanks();
    while (at < end && isComparator(letter(at))) {
      out[written++] = letter(at++);
    }
    while (at < end) {
      byte next = letter(at++);
      if (next == ')') {
        break;
      } else if (next == '\'') {
        skipPast('\'');
      }
    }
    add("?)");
  }

  private void addCommandId() {
    // A generated ID is binary, and one of its bytes may be the bracket.
    if (at + COMMAND_ID_BYTES < end && letter(at + COMMAND_ID_BYTES) == ')') {
      at += COMMAND_ID_BYTES;
    }
    skipPast(')');
    add("(?)");
  }

  private void skipPast(char closing) {
    boolean found = false;
    while (at < end && !found) {
      found = letter(at++) == closing;
    }
  }

  private void skipBlanks() {
    while (at < end && letter(at) == ' ') {
      at++;
    }
  }

  private void add(String text) {
    for (int i = 0; i < text.length(); i++) {
      out[written++] = (byte) text.charAt(i);
    }
  }

  private byte letter(int index) {
    return alphabet[in[index] & 0xff];
  }

  private static boolean isComparator(byte sign) {
    return sign == '<' || sign == '=' || sign == '>';
  }

  private static boolean mayFollowComparator(byte sign) {
    return sign == ',' || sign == '.' || sign == ' ' || sign == 0 || isComparator(sign);
  }

  /** Each byte as a character of the buffers' syntax, 0 for 0, or else as a question mark. */
  private static byte[] alphabet(boolean ebcdic) {
    Architecture architecture = new Architecture(ebcdic, ebcdic, Architecture.IEEE, "");
    byte[] letters = new byte[256];
    for (int value = 1; value < letters.length; value++) {
      char letter = architecture.decode((byte) value);
      boolean known =
          letter < 0x80 && (Character.isLetterOrDigit(letter) || " .,=".indexOf(letter) >= 0);
      letters[value] = known ? (byte) letter : STRANGE;
    }
    for (int i = 0; i < SIGNS.length(); i++) {
      letters[ebcdic ? SIGNS_IN_EBCDIC[i] : SIGNS.charAt(i)] = (byte) SIGNS.charAt(i);
    }
    return letters;
  }
}
