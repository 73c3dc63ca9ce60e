package io.adamesh.node.internal.lines;

import io.adamesh.api.driver.Line;
import io.adamesh.api.driver.LineMonitor;
import io.adamesh.api.driver.LineOptions;
import io.adamesh.api.driver.Link;
import io.adamesh.api.operator.Attribute;
import io.adamesh.node.internal.diagnosis.TraceTable;
import io.adamesh.node.internal.diagnosis.Traces;
import java.util.List;
import java.util.stream.Stream;

/** A driver or link with what the node keeps of it: counts, a trace table and its last state. */
public final class WatchedLine implements LineMonitor {
  /** What an entry of a trace table counts for in TRACESIZ. */
  private static final int ENTRY_BYTES = 64;

  /** Of a link, its own. Of a driver, that of its links that are gone. */
  final Traffic traffic = new Traffic();

  private final Lines lines;
  private final Line line;
  private final String driver;
  private final TraceTable table;
  private final Resettable statistics;
  private volatile LineOptions options = LineOptions.NONE;
  private volatile Line.State state;
  private volatile boolean removed;

  WatchedLine(Lines lines, Line line) {
    this.lines = lines;
    this.line = line;
    driver = line instanceof Link link ? link.driver() : line.name();
    table = lines.traces.newTable();
    state = line.state();
    takeOptions();
    statistics =
        new Resettable(
            Stream.concat(
                    Traffic.attributes(this::sources, lines).stream(), line.statistics().stream())
                .toList());
  }

  private Stream<Traffic> sources() {
    Stream<WatchedLine> links = isLink() ? Stream.of() : lines.linksOf(driver).stream();
    return Stream.concat(Stream.of(this), links).map(each -> each.traffic);
  }

  @Override
  public void sent(int bytes) {
    traffic.sent(bytes);
    traceMessage(" SENT ", bytes);
  }

  @Override
  public void received(int bytes) {
    traffic.received(bytes);
    traceMessage(" RECEIVED ", bytes);
  }

  private void traceMessage(String verb, int bytes) {
    if (isTraced() || lines.traces.isOn(Traces.Area.TQM)) {
      trace(Traces.Area.TQM, part() + verb + bytes + " BYTES");
    }
  }

  @Override
  public void changed() {
    if (removed) {
      return;
    }
    takeOptions();
    Line.State now = line.state();
    if (now != state) {
      state = now;
      trace(Traces.Area.LNK, part() + " IS " + now);
    }
    lines.onChanged(this, now);
  }

  private void takeOptions() {
    options = line.options();
    table.resize(options.traceBytes() / ENTRY_BYTES);
  }

  private boolean isTraced() {
    return options.trace() || lines.traces.isOn(driver);
  }

  private void trace(Traces.Area area, String text) {
    lines.traces.add(area, text);
    if (isTraced()) {
      table.add(text);
      if (isLink()) {
        lines.driver(driver).ifPresent(owner -> owner.table.add(text));
      }
    }
  }

  @Override
  public void close() {
    removed = true;
    lines.remove(this);
  }

  public Line line() {
    return line;
  }

  public String name() {
    return line.name();
  }

  /** The name of its driver, or of itself if it is one. */
  public String driver() {
    return driver;
  }

  public boolean isLink() {
    return line instanceof Link;
  }

  /** {@code LINK TODATA} or {@code DRIVER TCPI}. */
  public String part() {
    return (isLink() ? "LINK " : "DRIVER ") + name();
  }

  public LineOptions options() {
    return options;
  }

  /** Messages received and sent come first. Counters run from the last {@link #reset}. */
  public List<Attribute> statistics() {
    return statistics.attributes();
  }

  public void reset() {
    statistics.reset();
  }

  public List<String> traceLines() {
    return table.lines();
  }
}
