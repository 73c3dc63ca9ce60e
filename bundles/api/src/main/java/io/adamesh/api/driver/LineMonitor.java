package io.adamesh.api.driver;

import io.adamesh.api.Registration;

/**
 * What a driver or link tells the node of itself. Any thread may use it, and it never blocks.
 * Closing it takes the driver or link off the node's lists.
 */
public interface LineMonitor extends Registration {
  /** For a link that is on no list. */
  LineMonitor NONE =
      new LineMonitor() {
        @Override
        public void sent(int bytes) {}

        @Override
        public void received(int bytes) {}

        @Override
        public void changed() {}

        @Override
        public void close() {}
      };

  /** Counts a message that a link has sent. It counts for the link's driver too. */
  void sent(int bytes);

  /** Counts a message that a link has received. */
  void received(int bytes);

  /**
   * Says that its state or options may have changed. The node asks for both before this returns, so
   * a caller that holds the lock of its state has its changes told in order.
   */
  void changed();
}
