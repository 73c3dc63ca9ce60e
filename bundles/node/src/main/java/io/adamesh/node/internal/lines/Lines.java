package io.adamesh.node.internal.lines;

import io.adamesh.api.Registration;
import io.adamesh.api.driver.Line;
import io.adamesh.node.internal.diagnosis.Traces;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The drivers and links of a node. Any thread may use it. */
public final class Lines {
  final Traces traces;
  private final Map<String, WatchedLine> drivers = new ConcurrentHashMap<>();
  private final Map<String, WatchedLine> links = new ConcurrentHashMap<>();
  private final Map<WatchedLine, View> views = new ConcurrentHashMap<>();
  private volatile @Nullable Function<WatchedLine, View> publisher;

  /** Shows one driver or link to operators until it is closed. It never blocks. */
  public interface View extends Registration {
    /** Says that the state or the options may have changed. */
    void onChanged(Line.State state);
  }

  /** Its lines write to these traces. */
  public Lines(Traces traces) {
    this.traces = traces;
  }

  /** Has each line that is added from now on shown to operators, until it is removed. */
  public void publishWith(Function<WatchedLine, View> newPublisher) {
    publisher = newPublisher;
  }

  /** Of two with the same name, as while one replaces the other, the newer is listed. */
  public WatchedLine add(Line line) {
    WatchedLine watched = new WatchedLine(this, line);
    (watched.isLink() ? links : drivers).put(line.name(), watched);
    Function<WatchedLine, View> show = publisher;
    if (show != null) {
      views.put(watched, show.apply(watched));
    }
    return watched;
  }

  void remove(WatchedLine line) {
    // Under the lock that a driver's counts are read with, so that they never dip.
    synchronized (this) {
      if ((line.isLink() ? links : drivers).remove(line.name(), line) && line.isLink()) {
        driver(line.driver()).ifPresent(owner -> owner.traffic.add(line.traffic));
      }
    }
    View view = views.remove(line);
    if (view != null) {
      view.close();
    }
  }

  void onChanged(WatchedLine line, Line.State state) {
    View view = views.get(line);
    if (view != null) {
      view.onChanged(state);
    }
  }

  /** Every driver, by name. */
  public List<WatchedLine> drivers() {
    return sorted(drivers);
  }

  /** Every link, by name. */
  public List<WatchedLine> links() {
    return sorted(links);
  }

  /** The drivers, and then the links. */
  public List<WatchedLine> all() {
    return Stream.concat(drivers().stream(), links().stream()).toList();
  }

  public List<WatchedLine> linksOf(String driver) {
    return links.values().stream().filter(link -> link.driver().equals(driver)).toList();
  }

  public Optional<WatchedLine> driver(String name) {
    return Optional.ofNullable(drivers.get(name));
  }

  public Optional<WatchedLine> link(String name) {
    return Optional.ofNullable(links.get(name));
  }

  public Optional<String> driverOf(String link) {
    return link(link).map(WatchedLine::driver);
  }

  private static List<WatchedLine> sorted(Map<String, WatchedLine> byName) {
    return List.copyOf(new TreeMap<>(byName).values());
  }
}
