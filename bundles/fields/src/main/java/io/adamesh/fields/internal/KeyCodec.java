package io.adamesh.fields.internal;


import io.adamesh.fields.Encoding;
import io.adamesh.fields.Format;
import io.adamesh.fields.fdt.Definition;
import io.adamesh.fields.fdt.Field;

public final class KeyCodec { public static byte[] aboveAll() { return new byte[] {-1}; } public static byte[] after(byte[] k) { throw new UnsupportedOperationException(); } public static byte[] value(Definition d, byte[] k, Encoding e) { throw new UnsupportedOperationException(); } public static byte[] indexKey(Definition d, byte[] k, Encoding e) { throw new UnsupportedOperationException(); } public static Field sourceField(Definition d) { throw new UnsupportedOperationException(); } public static Format format(Definition d) { throw new UnsupportedOperationException(); } }
