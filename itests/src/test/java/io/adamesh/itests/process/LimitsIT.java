package io.adamesh.itests.process;

import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;

/**
 * Past each limit of docs/limits.md comes a refusal, and the node goes on. One node takes it all.
 */
class LimitsIT {
  private static LimitedNode small;

  @BeforeAll
  static void start() throws Exception {
    small = new LimitedNode();
  }

  @AfterEach
  void checkThatOthersAreServed() throws Exception {
    try {
      small.checkServesOthers();
    } finally {
      small.closeClients();
    }
  }

  @AfterAll
  static void stop() {
    small.close();
  }

  @Nested
  class OfConnections extends ConnectionLimits {
    OfConnections() {
      super(small);
    }
  }

  @Nested
  class OfCalls extends CallLimits {
    OfCalls() {
      super(small);
    }
  }

  @Nested
  class OfFiles extends FileLimits {
    OfFiles() {
      super(small);
    }
  }
}
