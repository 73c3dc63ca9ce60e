package io.adamesh.itests.container;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;

/** A client of the example driver. */
final class TextClient implements Closeable {
  private static final int PATIENCE_MILLIS = 60_000;

  private final Socket socket;
  private final BufferedReader answers;

  TextClient(int port) throws IOException {
    socket = new Socket(InetAddress.getLoopbackAddress(), port);
    socket.setSoTimeout(PATIENCE_MILLIS);
    answers = new BufferedReader(new InputStreamReader(socket.getInputStream(), ISO_8859_1));
  }

  /** Returns null if the driver closes the connection instead. */
  String ask(String line) throws IOException {
    socket.getOutputStream().write((line + "\n").getBytes(ISO_8859_1));
    return answers.readLine();
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
