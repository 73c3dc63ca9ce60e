package io.adamesh.cli.internal;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Some records of a file, in some order. */
interface Pass {
  /** The next record, with its ISN first; nothing after the last. */
  Optional<Map<String, @Nullable Object>> next() throws IOException;
}
