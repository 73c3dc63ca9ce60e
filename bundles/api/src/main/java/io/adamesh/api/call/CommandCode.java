package io.adamesh.api.call;

import java.util.Arrays;
import java.util.EnumSet;

/** The Adabas commands, and what each means for a transaction. */
public enum CommandCode {
  OP(Effect.NONE),
  CL(Effect.COMMITS),
  ET(Effect.COMMITS),
  BT(Effect.BACKS_OUT),
  RC(Effect.NONE),
  RE(Effect.NONE),
  HI(Effect.HOLDS),
  RI(Effect.NONE),
  LF(Effect.NONE),
  L1(Effect.NONE),
  L2(Effect.NONE),
  L3(Effect.NONE),
  L4(Effect.HOLDS),
  L5(Effect.HOLDS),
  L6(Effect.HOLDS),
  L9(Effect.NONE),
  S1(Effect.NONE),
  S2(Effect.NONE),
  S4(Effect.HOLDS),
  S8(Effect.NONE),
  S9(Effect.NONE),
  N1(Effect.CHANGES),
  N2(Effect.CHANGES),
  A1(Effect.CHANGES),
  E1(Effect.CHANGES),
  C1(Effect.NONE),
  C3(Effect.NONE),
  C5(Effect.NONE),
  /** Any other code. A real server may know it, so it is taken for a change. */
  OTHER(Effect.CHANGES);

  /** What a command that succeeds does to the caller's transaction. */
  public enum Effect {
    NONE,
    HOLDS,
    CHANGES,
    COMMITS,
    BACKS_OUT
  }

  private static final int ASCII = 128;
  private static final CommandCode[] BY_LETTERS = new CommandCode[ASCII * ASCII];

  static {
    Arrays.fill(BY_LETTERS, OTHER);
    for (CommandCode code : EnumSet.complementOf(EnumSet.of(OTHER))) {
      BY_LETTERS[code.name().charAt(0) * ASCII + code.name().charAt(1)] = code;
    }
  }

  private final Effect effect;

  CommandCode(Effect effect) {
    this.effect = effect;
  }

  /** The command with these two characters. */
  public static CommandCode of(char first, char second) {
    return first < ASCII && second < ASCII ? BY_LETTERS[first * ASCII + second] : OTHER;
  }

  /** What the command does to the caller's transaction if it succeeds. */
  public Effect effect() {
    return effect;
  }
}
