package io.adamesh.itests.wire;

import static io.adamesh.itests.wire.Bench.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;

/** A scripted ADATCP server. Unless told otherwise it accepts all, and returns every buffer. */
final class FakeServer implements AutoCloseable {
  static final String CONNECT = "connect";
  static final String DISCONNECT = "disconnect";
  static final String CLOSED = "closed";

  /** From a script: close the socket instead of answering. */
  static final Frame HANG_UP = Frame.blank(0, Frame.HEADER_BYTES);

  /** From a script: send nothing, and go on reading. */
  static final Frame SILENCE = Frame.blank(-1, Frame.HEADER_BYTES);

  static final long CONNECTION_ID = 0x5e55105e55105eL;

  /** Commands, and the three events above, in the order they came. */
  final List<String> events = new CopyOnWriteArrayList<>();

  final List<Frame> frames = new CopyOnWriteArrayList<>();
  private final ServerSocket listener = new ServerSocket(0, 50, Bench.LOOPBACK);
  private final List<Socket> sockets = new CopyOnWriteArrayList<>();
  private final Map<String, UnaryOperator<Frame>> scripts = new ConcurrentHashMap<>();

  FakeServer() throws IOException {
    Bench.inBackground(
        () -> {
          while (true) {
            Socket socket = listener.accept();
            sockets.add(socket);
            Bench.inBackground(() -> serve(socket));
          }
        });
  }

  static UnaryOperator<Frame> response(int code) {
    return reply -> {
      reply.bytes().putShort(Frame.RESPONSE, (short) code);
      return reply;
    };
  }

  String url() {
    return "adatcp://127.0.0.1:" + listener.getLocalPort();
  }

  /** Has a script change the usual answer to the next such event. */
  void onNext(String event, UnaryOperator<Frame> script) {
    scripts.put(event, script);
  }

  void awaitEvents(String... expected) {
    eventually(() -> assertThat(events).containsExactly(expected));
  }

  /** Sends a frame on the latest connection. */
  void send(Frame frame) throws IOException {
    sockets.get(sockets.size() - 1).getOutputStream().write(frame.bytes().array());
  }

  void hangUp() throws IOException {
    for (Socket socket : sockets) {
      socket.close();
    }
  }

  private Void serve(Socket socket) throws IOException {
    try (socket) {
      ByteOrder order = ByteOrder.LITTLE_ENDIAN;
      while (true) {
        Frame request = Frame.read(socket.getInputStream(), order);
        String event = eventOf(request);
        if (event.equals(CONNECT) && request.bytes().get(104) == 1) {
          order = ByteOrder.BIG_ENDIAN;
        }
        UnaryOperator<Frame> script = scripts.remove(event);
        frames.add(request);
        events.add(event);
        Frame reply = script == null ? usualReply(request) : script.apply(usualReply(request));
        if (reply == HANG_UP) {
          return null;
        }
        if (reply != SILENCE) {
          socket.getOutputStream().write(reply.bytes().array());
        }
      }
    } finally {
      events.add(CLOSED);
    }
  }

  private static String eventOf(Frame request) {
    return switch (request.type()) {
      case Frame.CONNECT_REQUEST -> CONNECT;
      case Frame.DISCONNECT_REQUEST -> DISCONNECT;
      default -> request.command();
    };
  }

  private static Frame usualReply(Frame request) {
    Frame reply = request.resized(request.length());
    reply
        .header()
        .putInt(Frame.TYPE, request.type() + 1)
        .putLong(Frame.CONNECTION_ID, CONNECTION_ID)
        .put(Frame.DATABASE_KIND, (byte) 'G');
    if (request.type() == Frame.DATA_REQUEST) {
      ByteBuffer bytes = reply.bytes().putInt(Frame.DATA_TYPE, 2);
      for (int abd = Frame.ABDS; abd < request.contentOffset(); abd += Frame.ABD_BYTES) {
        bytes.putLong(abd + Frame.ABD_RECEIVE, bytes.getLong(abd + Frame.ABD_SEND));
      }
    }
    return reply;
  }

  @Override
  public void close() throws IOException {
    listener.close();
    hangUp();
  }
}
