package io.adamesh.avi.internal;

import java.util.Iterator;
import java.util.function.BiConsumer;

/** Runs steps one after another. Those that end at once do not deepen the stack. */
final class Series<T> implements Runnable {
  private final Iterator<T> items;
  private final BiConsumer<T, Runnable> step;
  private final Runnable then;
  private boolean stepping;
  private boolean due;

  Series(Iterator<T> items, BiConsumer<T, Runnable> step, Runnable then) {
    this.items = items;
    this.step = step;
    this.then = then;
  }

  @Override
  public void run() {
    due = true;
    if (stepping) {
      return;
    }
    stepping = true;
    while (due) {
      due = false;
      if (items.hasNext()) {
        step.accept(items.next(), this);
      } else {
        then.run();
      }
    }
    stepping = false;
  }
}
