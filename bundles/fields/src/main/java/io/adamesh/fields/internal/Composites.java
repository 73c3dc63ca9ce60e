package io.adamesh.fields.internal;


import io.adamesh.fields.Encoding;
import io.adamesh.fields.fdt.Composite;
import io.adamesh.fields.value.FieldRecord;
import java.util.List;

public final class Composites { public static int occurrences(Composite c, FieldRecord r) { throw new UnsupportedOperationException(); } public static List<byte[]> indexed(Composite c, FieldRecord r, int o, Encoding e) { throw new UnsupportedOperationException(); } }
