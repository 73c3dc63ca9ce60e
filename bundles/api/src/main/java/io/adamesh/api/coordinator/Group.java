package io.adamesh.api.coordinator;

import io.adamesh.api.Registration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * The daemon group that this node is a member of, as a service while its engine runs. The members
 * share one text, which only the coordinator understands. Any thread may call it, and nothing here
 * blocks.
 */
public interface Group {
  String name();

  /** The node names of the members that can be reached, this one's too. */
  List<String> members();

  /**
   * Replaces the shared text, if it still has the version that the change was made from.
   *
   * @return the new state, once the members have it. It fails, with a cause for the operator, if
   *     the version has moved on or this member cannot reach a majority of the group
   */
  CompletableFuture<Shared> replace(long expectedVersion, String text);

  /**
   * Starts to share. The group goes on from the highest version that any member brings, and a
   * listener hears each state that differs from the one it knows, in order and on a thread that may
   * wait.
   *
   * @param stored what this member had last, or version 0 if it has had nothing
   * @param onConflict is told, in words, if members bring different texts under one version. One of
   *     them wins
   */
  Registration share(Shared stored, Consumer<Shared> listener, Consumer<String> onConflict);

  /**
   * Puts a question to the coordinator of another member. It fails if there is no answer in time.
   */
  CompletableFuture<List<String>> ask(String member, String question);

  /**
   * Answers the other members' questions, on a thread that may wait, until the result is closed.
   */
  Registration answer(Function<String, List<String>> handler);

  /** The text that the members share, of up to 16 MiB. */
  record Shared(long version, String text) {}
}
