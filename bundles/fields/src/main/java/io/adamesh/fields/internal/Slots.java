package io.adamesh.fields.internal;


import io.adamesh.fields.Encoding;
import io.adamesh.fields.fdt.Definition;
import java.nio.ByteBuffer;

public final class Slots { public static byte[] take(int l, ByteBuffer b) { throw new UnsupportedOperationException(); } public static byte[] take(Definition d, int l, ByteBuffer b, Encoding e) { throw new UnsupportedOperationException(); } }
