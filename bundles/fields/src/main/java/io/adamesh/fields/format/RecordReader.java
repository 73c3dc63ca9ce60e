package io.adamesh.fields.format;


import io.adamesh.fields.Encoding;
import io.adamesh.fields.value.FieldRecord;
import java.nio.ByteBuffer;
import java.util.List;

final class RecordReader { RecordReader(FieldRecord r, ByteBuffer b, Encoding e, long p) {} void read(List<Element> l) { throw new UnsupportedOperationException(); } static void put(Element.Item i, byte[] v, ByteBuffer b, Encoding e) { throw new UnsupportedOperationException(); } }
