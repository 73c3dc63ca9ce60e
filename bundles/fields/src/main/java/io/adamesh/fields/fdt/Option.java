package io.adamesh.fields.fdt;

/** The options of a definition that take no value, in the order of canonical text. */
public enum Option {
  /** A periodic group, or anything in one or derived from one. */
  PE,
  /** A descriptor. */
  DE,
  /** A unique descriptor. */
  UQ,
  /** Uniqueness in a periodic group ignores the occurrence. */
  XI,
  /** Empty values are neither stored nor indexed. */
  NU,
  /** Fixed storage. */
  FI,
  /** May be SQL null. */
  NC,
  /** Must not be SQL null. */
  NN,
  /** Has multiple values. */
  MU,
  /** A long value, with a length prefix of 2 bytes. */
  LA,
  /** A large object, with a length prefix of 4 bytes. */
  LB,
  /** Keeps trailing blanks. */
  NB,
  /** Never converted to another character set. */
  NV,
  /** Binary with the high byte first, whatever the client's order. */
  HF,
  /** A time that is stored in UTC and passed in the session's zone. */
  TZ,
  /** A long descriptor value is cut in the index, and not refused. */
  TR,
  /** A system field that is filled only when the record is created. */
  CR,
  /** A collation descriptor that is searched by its parent's value. */
  HE
}
