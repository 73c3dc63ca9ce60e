package io.adamesh.ues.internal.buffers;

import io.adamesh.api.call.Message;
import org.jspecify.annotations.Nullable;

/**
 * What a command does with its buffers. Clients leave old buffers in place, so the others must not
 * be looked into.
 */
public enum Usage {
  /** At most an ISN buffer. */
  NONE,
  OPEN,
  /** The record buffer has ET data or the like. */
  USER_DATA,
  FIELD_LIST,
  READ,
  /** A read with search and value buffers. */
  SEARCH,
  DESCRIPTOR_VALUES,
  UPDATE;

  /** Null for a command that is unknown. */
  public static @Nullable Usage of(Message request) {
    return switch (request.command()) {
      case BT, RC, RI, HI, E1, C1, S8, S9 -> NONE;
      case OP -> OPEN;
      case CL, ET, RE, C3, C5 -> USER_DATA;
      case LF -> FIELD_LIST;
      // Option F asks only for the first unused ISN.
      case L1, L4 -> request.option(2) == 'F' ? NONE : READ;
      case L2, L5 -> READ;
      case L3, L6, S1, S2, S4 -> SEARCH;
      case L9 -> DESCRIPTOR_VALUES;
      case N1, N2, A1 -> UPDATE;
      case OTHER -> null;
    };
  }

  public boolean needsFdt() {
    return reads() || this == UPDATE;
  }

  boolean reads() {
    return this == READ || searches();
  }

  boolean searches() {
    return this == SEARCH || this == DESCRIPTOR_VALUES;
  }

  RecordPlan.Purpose purpose() {
    return this == UPDATE
        ? RecordPlan.Purpose.UPDATE
        : this == DESCRIPTOR_VALUES ? RecordPlan.Purpose.DESCRIPTOR : RecordPlan.Purpose.READ;
  }
}
