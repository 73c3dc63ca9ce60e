package io.adamesh.node.internal.netty;

import io.netty.channel.Channel;
import io.netty.channel.ChannelFactory;
import io.netty.channel.IoHandlerFactory;
import io.netty.channel.ServerChannel;
import io.netty.channel.epoll.Epoll;
import io.netty.channel.epoll.EpollIoHandler;
import io.netty.channel.epoll.EpollServerSocketChannel;
import io.netty.channel.epoll.EpollSocketChannel;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.SocketProtocolFamily;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.nio.channels.spi.SelectorProvider;

/** The ways to do socket I/O. Each socket has its address's own family, as tools expect to see. */
enum Transport {
  EPOLL,
  NIO;

  static Transport best() {
    return Epoll.isAvailable() ? EPOLL : NIO;
  }

  IoHandlerFactory handlers() {
    return this == EPOLL
        ? thread -> new LastingEpoll(EpollIoHandler.newFactory().newHandler(thread))
        : NioIoHandler.newFactory();
  }

  ChannelFactory<ServerChannel> listeners(InetAddress address) {
    return () ->
        this == EPOLL
            ? new EpollServerSocketChannel(familyOf(address))
            : new NioServerSocketChannel(SelectorProvider.provider(), familyOf(address));
  }

  ChannelFactory<Channel> sockets(InetAddress address) {
    return () ->
        this == EPOLL
            ? new EpollSocketChannel(familyOf(address))
            : new NioSocketChannel(SelectorProvider.provider(), familyOf(address));
  }

  private static SocketProtocolFamily familyOf(InetAddress address) {
    return address instanceof Inet6Address ? SocketProtocolFamily.INET6 : SocketProtocolFamily.INET;
  }
}
