package io.adamesh.api.operator;

import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Who gave the command that runs on this thread. */
public final class Issuer {
  private static final ThreadLocal<@Nullable String> NAME = new ThreadLocal<>();

  private static final ThreadLocal<Boolean> PROGRAM = ThreadLocal.withInitial(() -> false);

  private Issuer() {}

  /** Whether the command came through {@link RemoteCommands}. */
  public static boolean isProgram() {
    return PROGRAM.get();
  }

  /** Runs a command that came through {@link RemoteCommands}. */
  public static <T> T runAsProgram(Supplier<T> command) {
    boolean before = PROGRAM.get();
    PROGRAM.set(true);
    try {
      return command.get();
    } finally {
      PROGRAM.set(before);
    }
  }

  /** The name that the user logged in with, or nothing outside a command. */
  public static Optional<String> name() {
    return Optional.ofNullable(NAME.get());
  }

  /** Runs a command for a user whose login and role have been checked. */
  public static <T> T runAs(String user, Supplier<T> command) {
    String before = NAME.get();
    NAME.set(user);
    try {
      return command.get();
    } finally {
      NAME.set(before);
    }
  }
}
