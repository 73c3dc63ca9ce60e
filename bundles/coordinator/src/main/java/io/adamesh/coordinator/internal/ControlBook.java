package io.adamesh.coordinator.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.adamesh.api.Registration;
import io.adamesh.api.Text;
import io.adamesh.api.coordinator.Group;
import io.adamesh.api.operator.CommandException;
import io.adamesh.api.operator.Issuer;
import io.adamesh.deck.ControlStatements;
import io.adamesh.deck.Statement;
import io.adamesh.deck.TextFile;
import io.adamesh.deck.control.StoredControls;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the controls that commands have made: in the store, and alike on all members of a group.
 */
final class ControlBook {
  static final String PART = "The coordinator's controls";

  private static final int MOST_HISTORY = 1000;
  private static final int LONGEST_ENTRY = 1000;
  private static final int MOST_BYTES = TextFile.MAX_BYTES - 1024;

  /**
   * A change.
   *
   * @param what it does, for the history
   */
  record Edit(List<Statement> controls, String what) {}

  private final Host host;
  private final Runnable onChange;

  /** Held by a command while it waits for the group, whose listener takes only this book's lock. */
  private final Object changing = new Object();

  private volatile StoredControls current = StoredControls.NONE;
  private volatile @Nullable Group group;

  /** Why the store cannot be read, so that nobody knows the controls; or empty. */
  private volatile String unreadable = "";

  /** Why the group's latest controls are not in effect here; or empty. */
  private volatile String behind = "";

  /** Whether the group's controls are in effect, and the store does not have them yet. */
  private boolean unstored;

  /** Whether the store has something that the group's controls would overwrite for good. */
  private boolean mustSetAside;

  ControlBook(Host host, Runnable onChange) {
    this.host = host;
    this.onChange = onChange;
    read();
  }

  StoredControls current() {
    return current;
  }

  String unreadable() {
    return unreadable;
  }

  @Nullable Group group() {
    return group;
  }

  /** Tries again what the store has refused, be it a read or a write. */
  synchronized void mend() {
    if (unstored) {
      storeAdopted();
    } else if (!unreadable.isEmpty()) {
      read();
    }
  }

  private synchronized void read() {
    try {
      current = StoredControls.read(host.store());
      unreadable = "";
      host.health().up(PART);
    } catch (IOException fault) {
      unreadable = "COR002S " + fault.getMessage() + "; restore or remove it, and RELOAD";
      complain(unreadable);
    }
  }

  /** Shares the controls until the result is closed. */
  Registration join(Group joined) {
    StoredControls own = current;
    Registration sharing =
        joined.share(
            new Group.Shared(own.version(), own.version() == 0 ? "" : own.text()),
            this::hear,
            conflict ->
                host.outputs()
                    .log(
                        "AMH1004W",
                        "The members of group "
                            + joined.name()
                            + " had different controls: "
                            + conflict));
    group = joined;
    return () -> {
      group = null;
      sharing.close();
    };
  }

  /**
   * Makes a change, for the user who gave the command.
   *
   * @throws CommandException if it was not made, or the group did not say
   */
  Edit change(Function<StoredControls, Edit> editor, Duration patience) {
    synchronized (changing) {
      Group shared = group;
      requireChangeable(shared);
      StoredControls before = current;
      Edit edit = editor.apply(before);
      StoredControls after =
          new StoredControls(
              before.version() + 1, edit.controls(), withEntry(before.history(), edit.what()));
      String text = after.text();
      if (text.getBytes(UTF_8).length > MOST_BYTES) {
        throw Draft.refusal("they would take more than 16 MiB");
      }
      if (shared == null) {
        keep(after);
      } else {
        hear(answerOf(shared.replace(before.version(), text), patience));
      }
      onChange.run();
      return edit;
    }
  }

  private void requireChangeable(@Nullable Group shared) {
    Optional<String> name = ControlStatements.groupOf(host.configuration().deck());
    if (shared == null && name.isPresent()) {
      throw Draft.refusal(
          "group " + name.get() + " shares them, and this node is not in it just now");
    }
    if (!unreadable.isEmpty() || !behind.isEmpty()) {
      throw Draft.refusal(unreadable + behind);
    }
  }

  private List<String> withEntry(List<String> history, String what) {
    String entry =
        Text.printable(
            "%s %s on %s: %s"
                .formatted(
                    Instant.now().truncatedTo(ChronoUnit.SECONDS),
                    Issuer.name().orElse("nobody"),
                    host.node().info().name(),
                    what));
    return Stream.concat(
            history.stream().skip(Math.max(0, history.size() + 1 - MOST_HISTORY)),
            Stream.of(
                entry.length() > LONGEST_ENTRY
                    ? entry.substring(0, entry.offsetByCodePoints(LONGEST_ENTRY, -1)) + "..."
                    : entry))
        .toList();
  }

  private synchronized void keep(StoredControls next) {
    try {
      next.write(host.store());
      current = next;
    } catch (IOException fault) {
      throw Draft.refusal(whyUnwritten(fault));
    }
  }

  private void hear(Group.Shared shared) {
    if (adopt(shared)) {
      onChange.run();
    }
  }

  /**
   * The group's controls take effect even if they cannot be stored, or the members would differ.
   */
  private synchronized boolean adopt(Group.Shared shared) {
    StoredControls own = current;
    if (shared.version() == 0
        || shared.version() < own.version()
        || (shared.version() == own.version() && shared.text().equals(own.text()))) {
      return false;
    }
    try {
      current = StoredControls.parse(shared.version(), shared.text());
    } catch (IOException fault) {
      behind = "version " + shared.version() + " of the group's controls " + fault.getMessage();
      complain(behind);
      return false;
    }
    behind = "";
    mustSetAside |= !unreadable.isEmpty() || hasChangesUnknownTo(own, current);
    unreadable = "";
    storeAdopted();
    return true;
  }

  private void storeAdopted() {
    unstored = true;
    try {
      if (mustSetAside) {
        setAside();
        mustSetAside = false;
      }
      current.write(host.store());
      unstored = false;
      host.health().up(PART);
    } catch (IOException fault) {
      complain(
          "the group's controls are in effect, but "
              + whyUnwritten(fault)
              + "; mend that, and RELOAD");
    }
  }

  private String whyUnwritten(IOException fault) {
    return StoredControls.fileIn(host.store()) + " cannot be written: " + Text.causeOf(fault);
  }

  private static boolean hasChangesUnknownTo(StoredControls own, StoredControls group) {
    return !own.history().isEmpty()
        && group.version() - own.version() < MOST_HISTORY
        && !group.history().contains(own.history().get(own.history().size() - 1));
  }

  private void setAside() throws IOException {
    Path file = StoredControls.fileIn(host.store());
    if (Files.exists(file)) {
      Path copy =
          Files.copy(
              file, file.resolveSibling("controls.replaced"), StandardCopyOption.REPLACE_EXISTING);
      host.outputs()
          .log(
              "AMH1004W",
              "The group's controls replace changes that only this node had. They are kept in "
                  + copy);
    }
  }

  private void complain(String cause) {
    host.outputs().log("AMH1003E", cause);
    host.health().down(PART, cause);
  }

  private static Group.Shared answerOf(CompletableFuture<Group.Shared> answer, Duration patience) {
    try {
      return answer.copy().orTimeout(patience.toMillis(), TimeUnit.MILLISECONDS).join();
    } catch (CompletionException fault) {
      throw fault.getCause() instanceof TimeoutException
          ? new CommandException(
              "CORD45E: THREAD TIMEOUT: the group has not answered, so the change may or may not be made; see DISPLAY HISTORY")
          : Draft.refusal(Text.causeOf(fault));
    }
  }
}
