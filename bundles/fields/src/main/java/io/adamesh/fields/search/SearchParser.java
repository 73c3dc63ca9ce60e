package io.adamesh.fields.search;


import io.adamesh.fields.Encoding;
import io.adamesh.fields.fdt.Fdt;
import java.util.List;

final class SearchParser { SearchParser(Fdt f, byte[] t, Encoding e) {} List<Criterion> parse() { throw new UnsupportedOperationException(); } }
