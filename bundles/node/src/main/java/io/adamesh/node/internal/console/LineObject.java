package io.adamesh.node.internal.console;

import io.adamesh.api.Loop;
import io.adamesh.api.Registration;
import io.adamesh.api.Text;
import io.adamesh.api.driver.Driver;
import io.adamesh.api.driver.Line;
import io.adamesh.api.driver.LineOptions;
import io.adamesh.api.operator.Attribute;
import io.adamesh.api.operator.ManagedObject;
import io.adamesh.api.operator.Notices;
import io.adamesh.api.operator.OperatorCommand;
import io.adamesh.api.operator.Registry;
import io.adamesh.node.internal.diagnosis.Printer;
import io.adamesh.node.internal.lines.Lines;
import io.adamesh.node.internal.lines.WatchedLine;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The managed object of one driver or link, its notifications, and its statistics at intervals. */
final class LineObject implements Lines.View {
  private final WatchedLine watched;
  private final Loop loop;
  private final Printer printer;
  private final String noticeType;
  private final Notices own;
  private final Notices ofNode;
  private Registration published = () -> {};
  private Line.@Nullable State told;
  private Duration interval = Duration.ZERO;
  private Registration timer = () -> {};
  private boolean closed;

  LineObject(WatchedLine watched, Loop loop, Printer printer, Notices ofNode) {
    this.watched = watched;
    this.loop = loop;
    this.printer = printer;
    this.ofNode = ofNode;
    noticeType = watched.isLink() ? News.LINK : News.DRIVER;
    own = News.only(noticeType);
  }

  LineObject publish(Registry registry, List<OperatorCommand> commands) {
    Line line = watched.line();
    List<Attribute> attributes = new ArrayList<>(line.parameters());
    attributes.addAll(watched.statistics());
    if (line instanceof Driver driver) {
      attributes.add(
          Attribute.state(
              "Symbol", "What stands for the driver itself in its commands", driver::ownSymbol));
    } else {
      attributes.add(Attribute.state("Driver", "The link's driver", watched::driver));
    }
    attributes.add(
        Attribute.state(
            "State",
            watched.isLink()
                ? "OPEN, CONNECTING, ACTIVE, SUSPENDED, DISABLED, CLOSED or MODEL"
                : "OPEN or CLOSED",
            () -> line.state().name()));
    attributes.add(
        Attribute.state(
            "Detail",
            watched.isLink()
                ? "Who is at the other end, or why nobody is"
                : "Where it listens, or why it does not",
            () -> Text.printable(line.detail())));
    published =
        registry.publish(
            new ManagedObject(
                watched.isLink() ? "Link" : "Driver", line.name(), attributes, commands, own));
    onChanged(line.state());
    return this;
  }

  @Override
  public synchronized void onChanged(Line.State state) {
    if (closed) {
      return;
    }
    if (state != told) {
      told = state;
      tell("IS " + state);
    }
    LineOptions options = watched.options();
    Duration wanted = options.print() || options.reset() ? options.interval() : Duration.ZERO;
    if (!wanted.equals(interval)) {
      interval = wanted;
      startInterval();
    }
  }

  private synchronized void startInterval() {
    timer.close();
    if (!closed && !interval.isZero() && told != Line.State.MODEL) {
      timer = loop.schedule(interval, this::endInterval);
    }
  }

  private void endInterval() {
    LineOptions options = watched.options();
    if (options.print() && watched.line().state() != Line.State.CLOSED) {
      List<String> lines = LineReports.statistics(watched);
      printer.later(() -> printer.print(lines));
    }
    if (options.reset()) {
      watched.reset();
    }
    startInterval();
  }

  private void tell(String news) {
    Notices.Notice notice =
        new Notices.Notice(noticeType, watched.name(), watched.part() + " " + news);
    own.send(notice);
    ofNode.send(notice);
  }

  @Override
  public synchronized void close() {
    closed = true;
    timer.close();
    tell("IS REMOVED");
    published.close();
  }
}
