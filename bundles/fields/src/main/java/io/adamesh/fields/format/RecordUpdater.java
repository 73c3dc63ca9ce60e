package io.adamesh.fields.format;


import io.adamesh.fields.Encoding;
import io.adamesh.fields.value.FieldRecord;
import java.nio.ByteBuffer;
import java.util.List;

final class RecordUpdater { RecordUpdater(FieldRecord r, Encoding e, long p) {} void apply(List<Element> l, ByteBuffer b) { throw new UnsupportedOperationException(); } }
