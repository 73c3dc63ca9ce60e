package io.adamesh.api.operator;

import io.adamesh.api.Registration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/** The news that a managed object sends, which its MBean emits as JMX notifications. */
public final class Notices {
  private final Map<String, String> helpByType;
  private final List<Consumer<Notice>> listeners = new CopyOnWriteArrayList<>();

  /**
   * One piece of news.
   *
   * @param type such as {@code adamesh.link.state}
   * @param subject the name or ID of what it is about
   */
  public record Notice(String type, String subject, String text) {}

  /** Declares the types that will be sent, each with a sentence on when. */
  public Notices(Map<String, String> helpByType) {
    this.helpByType = Collections.unmodifiableMap(new TreeMap<>(helpByType));
  }

  public Map<String, String> helpByType() {
    return helpByType;
  }

  /** Tells the listeners. Any thread may, a loop too. */
  public void send(Notice notice) {
    listeners.forEach(listener -> listener.accept(notice));
  }

  /** Adds a listener, which must not block, until the result is closed. */
  public Registration listen(Consumer<Notice> listener) {
    listeners.add(listener);
    return () -> listeners.remove(listener);
  }
}
