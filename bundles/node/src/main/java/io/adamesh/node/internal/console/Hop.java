package io.adamesh.node.internal.console;

import io.adamesh.api.Text;
import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Filter;
import io.adamesh.api.call.Forecast;
import io.adamesh.api.call.Problem;
import io.adamesh.api.call.Stage;
import io.adamesh.api.driver.Line;
import io.adamesh.api.driver.Peer;
import io.adamesh.api.driver.WireText;
import io.adamesh.node.internal.core.Admission;
import io.adamesh.node.internal.core.Destination;
import io.adamesh.node.internal.core.NodeCore;
import io.adamesh.node.internal.mesh.MeshCore;
import io.adamesh.node.internal.mesh.Route;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What one node would do with a call, for EXPLAIN. It is worked out on a loop of that node. */
final class Hop {
  private final NodeCore node;
  private final MeshCore mesh;
  private Question question;
  private boolean translated;
  private final List<String> steps = new ArrayList<>();

  /**
   * A call as it would reach a node.
   *
   * @param from the ID of the node before, or 0 at the client's node
   * @param host the ID of the target's node, or 0 before it has been looked up
   * @param secured whether it has crossed a link with SAF on
   */
  record Question(int target, int file, int from, int host, boolean secured) {
    void writeTo(ByteBuf out) {
      out.writeShort(target)
          .writeShort(file)
          .writeShort(from)
          .writeShort(host)
          .writeBoolean(secured);
    }

    static Question readFrom(ByteBuf in) {
      return new Question(
          in.readUnsignedShort(),
          in.readUnsignedShort(),
          in.readUnsignedShort(),
          in.readUnsignedShort(),
          in.readBoolean());
    }
  }

  /**
   * The node's steps in words, and how the call goes on.
   *
   * @param next the ID of the node that it goes to, or 0 if it ends here
   */
  record Answer(String node, List<String> steps, int next, Question onward) {
    byte[] bytes() {
      ByteBuf out = WireText.write(Unpooled.buffer(), node).writeShort(steps.size());
      steps.forEach(step -> WireText.write(out, step));
      onward.writeTo(out.writeShort(next));
      return ByteBufUtil.getBytes(out);
    }

    static Answer readFrom(ByteBuf in) {
      String node = WireText.read(in);
      List<String> steps =
          Stream.generate(() -> WireText.read(in)).limit(in.readUnsignedShort()).toList();
      return new Answer(node, steps, in.readUnsignedShort(), Question.readFrom(in));
    }
  }

  Hop(NodeCore node, MeshCore mesh, Question question) {
    this.node = node;
    this.mesh = mesh;
    this.question = question;
  }

  Answer answer() {
    int self = node.info().id();
    boolean atEntry = question.from() == 0;
    boolean secured = question.secured() || (!atEntry && cameBySecuredLink());
    if (!atEntry && question.host() != self) {
      return sendOn(question.host(), secured);
    }
    if (!isAdmitted(atEntry, secured) || (atEntry && !passes(Stage::atEntry))) {
      return end();
    }
    Destination destination = node.targets().find(question.target(), !atEntry);
    if (destination == null) {
      refuse("routing", node.targets().whyAbsent(question.target()));
    } else if (!destination.isHere()) {
      steps.add("target " + question.target() + " is on node " + destination.host().name());
      return sendOn(destination.host().id(), /* secured= */ false);
    } else if (passes(stage -> !stage.atEntry() && !(atEntry && stage == Stage.PEER_SECURITY))) {
      reach(destination);
    }
    return end();
  }

  private boolean isAdmitted(boolean atEntry, boolean secured) {
    Failure closure = node.admission().closure();
    if (closure != null) {
      return refuse("admission", closure);
    }
    if (node.admission().isDraining()) {
      return refuse("admission", Admission.NO_NEW_SESSION);
    }
    if (secured && lacks(Stage.PEER_SECURITY)) {
      return refuse("admission", unchecked("a link on the way has SAF on"));
    }
    if (atEntry) {
      steps.add(
          "admission takes the call: "
              + node.admission().running()
              + " of NC="
              + node.limits().maxCalls()
              + " are running, and REPLYTIM="
              + node.limits().replyTime().toSeconds());
    }
    return true;
  }

  private boolean passes(Predicate<Stage> here) {
    for (Filter filter : node.filters()) {
      String name = "filter " + Text.printable(filter.title()) + " (" + filter.stage() + ")";
      if (!here.test(filter.stage())
          || (filter.stage() == Stage.TRANSLATED_SECURITY && !translated)) {
        continue;
      }
      Forecast forecast = filter.explain(question.target(), question.file());
      if (!note(name, forecast)) {
        return false;
      }
      if (forecast.target() != 0) {
        translated = true;
        question =
            new Question(
                forecast.target(),
                forecast.file(),
                question.from(),
                question.host(),
                question.secured());
      }
    }
    return true;
  }

  private void reach(Destination destination) {
    String name = "target " + question.target();
    if (destination.info().secured() && lacks(Stage.TARGET_SECURITY)) {
      refuse(name, unchecked("it has SAF on"));
    } else {
      note(name, destination.target().explain(question.file()));
    }
  }

  private Answer sendOn(int host, boolean secured) {
    Route route = mesh.routeTo(host).orElse(null);
    if (route == null) {
      refuse(
          "routing",
          Problem.NODE_UNREACHABLE.because(
              "the path to node "
                  + host
                  + " is lost, unless one comes back within GRACE="
                  + node.limits().grace().toSeconds()));
      return end();
    }
    Peer via = route.via();
    steps.add(
        "link "
            + via.link()
            + " (weight "
            + via.weight()
            + ") carries the call to node "
            + via.node().name()
            + "; the distance left is "
            + route.distance());
    if (node.lines()
        .link(via.link())
        .filter(link -> link.line().state() == Line.State.SUSPENDED)
        .isPresent()) {
      steps.add(
          "link " + via.link() + " is SUSPENDED, and keeps the call until RESUME, or for REPLYTIM");
      return end();
    }
    return new Answer(
        node.info().name(),
        steps,
        via.node().id(),
        new Question(question.target(), question.file(), node.info().id(), host, secured));
  }

  private boolean cameBySecuredLink() {
    return mesh.allRoutes().stream()
        .filter(route -> route.node().id() == question.from() && route.path().size() == 1)
        .findFirst()
        .filter(route -> route.via().secured())
        .isPresent();
  }

  private boolean lacks(Stage stage) {
    return node.filters().stream().noneMatch(filter -> filter.stage() == stage);
  }

  private static Failure unchecked(String why) {
    return Problem.CHECK_IMPOSSIBLE.because(why + ", and no security filter is running");
  }

  private boolean refuse(String who, Failure failure) {
    return note(who, Forecast.refuses(failure));
  }

  /** Returns whether the call goes on. */
  private boolean note(String who, Forecast forecast) {
    steps.add(who + " " + forecast.text());
    return !forecast.isRefusal();
  }

  private Answer end() {
    return new Answer(node.info().name(), steps, 0, question);
  }
}
