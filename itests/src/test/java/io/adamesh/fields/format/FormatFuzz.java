package io.adamesh.fields.format;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.fields.Encoding;
import io.adamesh.fields.FieldsException;
import io.adamesh.fields.value.FieldRecord;
import io.adamesh.fields.value.SystemValues;
import io.adamesh.itests.fuzz.FuzzTarget;
import io.adamesh.itests.fuzz.Inputs;
import io.adamesh.itests.fuzz.Sample;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** A format buffer, with which a record is read, and then updated from a record buffer. */
public final class FormatFuzz implements FuzzTarget {
  private static final SystemValues SYSTEM = new SystemValues(Instant.EPOCH, field -> "");
  private final ByteBuffer room = ByteBuffer.allocate(1 << 16);

  @Override
  public List<byte[]> seeds() {
    return Inputs.texts(
        "AA,4,GR,2X,'hi',BI,2,U.<~>ANNA\0\1\u002c1234....12",
        "MUC,MU1-N,PGC,PA1-N,PM1(1-N),S1,LBL,LB,*.",
        "MU2,MUN,PA3,PM2(1-2),WT,0,FXS,FX.<~>ENGGER42A B \5wide\0\0\1\0",
        "LB(1,3),LA,0,DT,8,U,E(DATE),FL,4,G.<~>abc\4\0hi20260115\0\0\u00c0?",
        "(UN=34,35)AA-UN,(AA>'M')PK,8,A,DTD,LB(*,2).",
        "PK,8,A,UN,8,B,BI,8,P,AA,8,W.<~>12      \1\0\0\0\0\0\0\0\0\0\0\0\0\0\0\u001cANNA    ",
        "C.");
  }

  @Override
  public boolean accepts(byte[] input) {
    return Sample.ENCODINGS.stream().filter(encoding -> accepts(input, encoding)).count() > 0;
  }

  private boolean accepts(byte[] input, Encoding encoding) {
    byte[] text = Sample.spelled(Inputs.part(input, 0), encoding);
    FieldRecord record = Sample.record(encoding);
    succeeds(() -> DescriptorFormat.compile(Sample.FDT, text, encoding));
    if (!succeeds(() -> FormatBuffer.compile(Sample.FDT, text, encoding))) {
      return false;
    }
    FormatBuffer format = FormatBuffer.compile(Sample.FDT, text, encoding);
    ByteBuffer values = ByteBuffer.wrap(Inputs.part(input, 1));
    List<FieldRecord> records = new ArrayList<>(List.of(record));
    succeeds(() -> records.add(format.update(record, values, encoding, SYSTEM)));
    assertThat(record).as("the record before the update").isEqualTo(Sample.record(encoding));
    records.stream().skip(1).forEach(updated -> Sample.use(updated, encoding));
    return records.stream()
            .filter(each -> succeeds(() -> format.read(each, room.clear(), encoding)))
            .count()
        > 0;
  }

  private static boolean succeeds(Runnable step) {
    try {
      step.run();
      return true;
    } catch (FieldsException refusal) {
      return false;
    }
  }
}
