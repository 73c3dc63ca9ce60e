package io.adamesh.fields.internal;


import io.adamesh.fields.Encoding;
import io.adamesh.fields.Format;
import io.adamesh.fields.fdt.Definition;

public final class ValueCodec { public static byte[] decode(Definition d, byte[] b, Format f, Encoding e) { throw new UnsupportedOperationException(); } public static byte[] decodeNumber(byte[] b, Format f, Encoding e) { throw new UnsupportedOperationException(); } }
