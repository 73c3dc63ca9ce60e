package io.adamesh.node.internal.console;

import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** One of Adamesh's bundles, as DISPLAY ZAPS and PROBE show it. */
public record BundleVersion(String name, String version, Instant installed) {
  String date() {
    return DateTimeFormatter.ofPattern("yyyy/MM/dd", Locale.ROOT)
        .format(installed.atZone(ZoneId.systemDefault()));
  }
}
