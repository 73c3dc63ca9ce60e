package io.adamesh.node.internal;

import io.adamesh.api.operator.Attribute;
import io.adamesh.deck.AdarunParameters;
import io.adamesh.deck.NodeParameters;
import io.adamesh.deck.Parameter;
import io.adamesh.deck.Statement;
import io.adamesh.node.internal.core.Limits;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** The ADARUN and NODE statements as they stand now, after any SET. */
public final class NodeSettings {
  /** The vendor's maximum for LU, which here means no limit but the frame's. */
  private static final int LU_UNLIMITED = 65535;

  private static final List<Parameter<?>> SETTABLE =
      List.of(
          NodeParameters.REPLYTIM,
          NodeParameters.CQTIMER,
          NodeParameters.GRACE,
          NodeParameters.ULINK);

  private final Statement adarun;
  private volatile Statement node;
  private volatile Limits limits;

  NodeSettings(Statement adarun, Statement node) {
    this.adarun = adarun;
    this.node = node;
    limits = limitsOf(adarun, node);
  }

  Limits limits() {
    return limits;
  }

  /** Every parameter, with a writer for those that may change while the node runs. */
  public List<Attribute> attributes() {
    List<Attribute> attributes = new ArrayList<>(adarun.attributes());
    for (Attribute fixed : node.attributes()) {
      attributes.add(
          SETTABLE.stream()
              .filter(each -> each.name().equals(fixed.name()))
              .findFirst()
              .map(parameter -> settable(fixed, parameter))
              .orElse(fixed));
    }
    return attributes;
  }

  private Attribute settable(Attribute fixed, Parameter<?> parameter) {
    return new Attribute(
        fixed.name(),
        fixed.kind(),
        fixed.type(),
        fixed.help(),
        () -> node.get(parameter),
        text -> set(parameter, text));
  }

  private synchronized void set(Parameter<?> parameter, String text) {
    node = node.with(parameter, text);
    limits = limitsOf(adarun, node);
  }

  private static Limits limitsOf(Statement adarun, Statement node) {
    int bufferBytes = adarun.get(AdarunParameters.LU);
    return new Limits(
        Duration.ofSeconds(node.get(NodeParameters.REPLYTIM)),
        Duration.ofSeconds(node.get(NodeParameters.CQTIMER)),
        Duration.ofSeconds(node.get(NodeParameters.GRACE)),
        adarun.get(AdarunParameters.NC),
        bufferBytes == LU_UNLIMITED ? Long.MAX_VALUE : bufferBytes,
        node.get(NodeParameters.MAXFRAME),
        node.get(NodeParameters.MAXSESS),
        node.get(NodeParameters.ULINK));
  }
}
