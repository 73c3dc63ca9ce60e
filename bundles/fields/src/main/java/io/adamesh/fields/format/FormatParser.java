package io.adamesh.fields.format;


import io.adamesh.fields.Encoding;
import io.adamesh.fields.fdt.Fdt;
import java.util.List;

final class FormatParser { FormatParser(Fdt f, byte[] t, Encoding e) {} List<Element> parse() { throw new UnsupportedOperationException(); } Element.Item parseDescriptor() { throw new UnsupportedOperationException(); } }
