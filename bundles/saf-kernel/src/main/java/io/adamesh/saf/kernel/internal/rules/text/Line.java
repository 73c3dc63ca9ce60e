package io.adamesh.saf.kernel.internal.rules.text;

/** A line of a file, counted from 1. */
public record Line(int number, String text) {}
