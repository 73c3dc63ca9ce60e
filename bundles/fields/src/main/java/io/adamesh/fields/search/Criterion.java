package io.adamesh.fields.search;


import org.jspecify.annotations.Nullable;

record Criterion(SearchBuffer.@Nullable Operand operand) {}
