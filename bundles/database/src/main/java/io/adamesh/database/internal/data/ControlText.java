package io.adamesh.database.internal.data;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Message;
import io.adamesh.fields.Encoding;

/**
 * The text in a control block, such as a user ID or a password. The database keeps it in ISO-8859-1
 * whatever its encoding, so that an operator can type it.
 */
public final class ControlText {
  private static final int LAST_LATIN = 0xFF;

  private ControlText() {}

  /** A field's bytes in ISO-8859-1. One without such a character stays as it is. */
  public static byte[] of(Message request, Acbx field, Encoding encoding) {
    byte[] bytes = request.bytes(field);
    for (int i = 0; encoding.isEbcdic() && i < bytes.length; i++) {
      char character = encoding.character(bytes[i]);
      bytes[i] = character <= LAST_LATIN ? (byte) character : bytes[i];
    }
    return bytes;
  }

  /** Sets a field to such a text, padded with blanks. */
  public static void set(Message reply, Acbx field, String text, Encoding encoding) {
    reply.setText(field, "");
    reply.setBytes(field, text.getBytes(encoding.isEbcdic() ? encoding.charset() : ISO_8859_1));
  }
}
