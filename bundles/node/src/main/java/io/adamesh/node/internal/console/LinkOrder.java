package io.adamesh.node.internal.console;

import io.adamesh.api.driver.Link;

/** What can be said to a link both as {@code SUSPEND TODATA} and as {@code TCPI TODATA SUSPEND}. */
enum LinkOrder {
  CONNECT("COnnect", "COnnect", "Enables a link, and dials its partner."),
  DISCONNECT(
      "DISConnect", "DISconnect", "Closes a link's connections. Its partner may connect again."),
  DISABLE("DISAble", "DISAble", "Closes a link's connections, and refuses new ones."),
  ENABLE("ENAble", "ENable", "Lets a disabled link accept connections."),
  SUSPEND("SUspend", "SUspend", "Keeps back what an active link is given."),
  RESUME("RESume", "RESUme", "Passes on what a suspended link has kept back.");

  final String nodeSpelling;
  final String linkSpelling;
  final String help;

  LinkOrder(String nodeSpelling, String linkSpelling, String help) {
    this.nodeSpelling = nodeSpelling;
    this.linkSpelling = linkSpelling;
    this.help = help;
  }

  void giveTo(Link link) {
    switch (this) {
      case CONNECT -> link.connect();
      case DISCONNECT -> link.disconnect();
      case DISABLE -> link.disable();
      case ENABLE -> link.enable();
      case SUSPEND -> link.suspend();
      case RESUME -> link.resume();
    }
  }
}
