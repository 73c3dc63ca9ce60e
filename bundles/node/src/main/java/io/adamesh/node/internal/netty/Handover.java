package io.adamesh.node.internal.netty;

import static java.util.Objects.requireNonNull;

import io.netty.util.Recycler;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** A task that is used again once it has run, so that a packet changes loops without garbage. */
final class Handover implements Runnable {
  /** Each of Netty's threads keeps up to 4,096. */
  private static final Recycler<Handover> SPARE =
      new Recycler<>() {
        @Override
        protected Handover newObject(Handle<Handover> handle) {
          return new Handover(handle);
        }
      };

  private final Recycler.Handle<Handover> handle;
  private @Nullable BiConsumer<Object, Object> action;
  private @Nullable Object first;
  private @Nullable Object second;

  private Handover(Recycler.Handle<Handover> handle) {
    this.handle = handle;
  }

  @SuppressWarnings("unchecked") // The action only ever gets the arguments that came with it.
  static <A, B> Handover of(BiConsumer<A, B> action, A first, B second) {
    Handover task = SPARE.get();
    task.action = (BiConsumer<Object, Object>) action;
    task.first = first;
    task.second = second;
    return task;
  }

  @Override
  public void run() {
    try {
      requireNonNull(action).accept(requireNonNull(first), requireNonNull(second));
    } finally {
      // A spare task must not keep the classes of a bundle that has been updated.
      action = null;
      first = null;
      second = null;
      handle.recycle(this);
    }
  }
}
