package io.adamesh.fields.search;


import io.adamesh.fields.Encoding;
import java.nio.ByteBuffer;
import java.util.List;

final class SearchBinder { SearchBinder(List<Criterion> c, ByteBuffer b, Encoding e) {} Search search() { throw new UnsupportedOperationException(); } Search.Term pass(boolean d) { throw new UnsupportedOperationException(); } }
