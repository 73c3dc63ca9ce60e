package io.adamesh.afp.internal.buffer;

import io.adamesh.afp.internal.call.Request;
import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Message;

/**
 * Estimates what Fastpath would save on a file. Loops share it without a lock, so it may miscount a
 * little.
 */
public final class Sample {
  private static final int SLOTS = 1024;
  private static final int MOST_HASHED_BYTES = 128;

  /** Hashes of recent reads. A change alters the seed, and so outdates them all. */
  private final int[] recent = new int[SLOTS];

  private int seed = 1;
  private long reads;
  private long repeats;
  private long steps;
  private long changes;
  private boolean checked;

  /**
   * Takes a call, and returns what its successor in a sequence would have as {@code previous}.
   *
   * @param previous what the session's last call returned
   */
  public long observe(Message request, long previous) {
    CommandCode command = request.command();
    if (command.effect() == CommandCode.Effect.CHANGES) {
      changes++;
      seed++;
      return 0;
    }
    boolean search = command == CommandCode.S1 || command == CommandCode.S2;
    boolean pass =
        command == CommandCode.L2 || command == CommandCode.L3 || command == CommandCode.L9;
    if ((!search && !pass && command != CommandCode.L1) || Request.isMultifetch(request)) {
      return 0;
    }
    reads++;
    boolean byIsn = command == CommandCode.L1 && request.option(2) != 'N';
    long place = byIsn ? request.get(Acbx.ISN) : ~request.get(Acbx.COMMAND_ID);
    boolean starts = command == CommandCode.L3 && request.isBlank(Acbx.ADDITIONS_1, 2);
    boolean follows =
        byIsn ? previous > 0 && place == previous + 1 : place == previous && !search && !starts;
    steps += follows ? 1 : 0;
    if (byIsn || search || (!follows && command != CommandCode.L2 && command != CommandCode.L1)) {
      int hash = hashOf(request, byIsn ? place : 0);
      int slot = hash & (SLOTS - 1);
      repeats += recent[slot] == hash ? 1 : 0;
      recent[slot] = hash;
    }
    return place;
  }

  /** Notes that a reply passed a security check. */
  public void observeCheck() {
    checked = true;
  }

  public long reads() {
    return reads;
  }

  /** Reads that an earlier one would have answered. */
  public long repeats() {
    return repeats;
  }

  /** Reads that go on in a sequence. */
  public long steps() {
    return steps;
  }

  public long changes() {
    return changes;
  }

  public boolean isChecked() {
    return checked;
  }

  public void reset() {
    seed++;
    reads = 0;
    repeats = 0;
    steps = 0;
    changes = 0;
    checked = false;
  }

  private int hashOf(Message request, long isn) {
    long hash = seed * 65_599L + request.get(Acbx.COMMAND) * 8191 + isn * 0x9E3779B97F4A7C15L;
    for (int index = 0; index < request.bufferCount(); index++) {
      if ("FSV".indexOf(request.bufferType(index)) >= 0) {
        int from = request.bufferOffset(index);
        for (int at = 0; at < Math.min(request.bufferLength(index), MOST_HASHED_BYTES); at++) {
          hash = hash * 257 + request.frame().getByte(from + at);
        }
      }
    }
    return (int) ((hash * 0x9E3779B97F4A7C15L) >>> Integer.SIZE);
  }
}
