package io.adamesh.node.internal.console;

import static java.util.Objects.requireNonNull;

import io.adamesh.api.operator.Notices;
import java.util.Map;

/** The types of JMX notification that the node sends. */
final class News {
  static final String LINK = "adamesh.link.state";
  static final String DRIVER = "adamesh.driver.state";
  static final String TARGET_ACTIVE = "adamesh.target.active";
  static final String TARGET_INACTIVE = "adamesh.target.inactive";
  static final String DRAINED = "adamesh.node.drained";

  private static final Map<String, String> HELP =
      Map.of(
          LINK, "A link has come, gone or changed its state.",
          DRIVER, "A driver has come, gone or changed its state.",
          TARGET_ACTIVE, "A target of any node can be reached.",
          TARGET_INACTIVE, "A target can no longer be reached.",
          DRAINED, "DRAIN is done.");

  private News() {}

  static Notices ofNode() {
    return new Notices(HELP);
  }

  static Notices only(String type) {
    return new Notices(Map.of(type, requireNonNull(HELP.get(type))));
  }
}
