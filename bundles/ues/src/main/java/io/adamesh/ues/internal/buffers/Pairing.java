package io.adamesh.ues.internal.buffers;

import io.adamesh.api.call.Architecture;
import io.adamesh.fields.Encoding;
import io.adamesh.ues.internal.values.ValueConverter;

/**
 * All that converts between one kind of client and one database. Plans are cached by its identity.
 */
public final class Pairing {
  public final Architecture database;
  public final Encoding encoding;
  public final Framing framingIn;

  /** Whether the client has declared just what the database has. */
  public final boolean changesNothing;

  final Framing framingOut;
  final ValueConverter in;
  final ValueConverter out;

  /** Takes the converters towards the database, and that of values back. */
  public Pairing(Architecture database, Framing framingIn, ValueConverter in, ValueConverter out) {
    this.database = database;
    this.framingIn = framingIn;
    this.in = in;
    this.out = out;
    encoding = Encoding.of(in.to().text(), database.byteOrder());
    framingOut = framingIn.reversed();
    changesNothing = framingIn.changesNothing() && in.from().equals(in.to());
  }
}
