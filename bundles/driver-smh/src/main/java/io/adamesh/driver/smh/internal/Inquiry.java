package io.adamesh.driver.smh.internal;

import io.netty.handler.codec.http.HttpHeaders;

/** An HTTP request, copied so that it can leave the loop. */
record Inquiry(String address, String method, String uri, HttpHeaders headers, String content) {
  String header(String name) {
    return headers.get(name, "");
  }

  /** Leaves out what may hold passwords. */
  @Override
  public String toString() {
    return method + " from " + address;
  }
}
