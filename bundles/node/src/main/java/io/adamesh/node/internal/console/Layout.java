package io.adamesh.node.internal.console;

import io.adamesh.api.NodeInfo;
import io.adamesh.api.operator.Attribute;
import io.adamesh.api.targets.TargetInfo;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** How displays write their lines. */
final class Layout {
  private Layout() {}

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency at run time.
  static String format(String layout, Object... values) {
    return String.format(Locale.ROOT, layout, values);
  }

  static String statistic(Attribute attribute) {
    return format(
        "AMH0143I:   %-19s %12s  %s", attribute.name(), attribute.reader().get(), attribute.help());
  }

  static List<String> parameters(List<Attribute> parameters) {
    return parameters.stream().map(each -> "AMH0155I:   " + each.assignment()).toList();
  }

  static String target(TargetInfo info, NodeInfo host) {
    return target(info.id(), info.local() ? 'L' : info.database() ? 'I' : 'N', host);
  }

  static String target(int id, char kind, NodeInfo host) {
    return format("NET0124I: TARGET %05d (%c-N) ACTIVE ON NODE %s", id, kind, host.name());
  }

  @SafeVarargs
  static List<String> joined(List<String>... parts) {
    List<String> lines = new ArrayList<>();
    for (List<String> part : parts) {
      lines.addAll(part);
    }
    return lines;
  }
}
