package io.adamesh.node.internal.netty;

import io.netty.channel.IoHandle;
import io.netty.channel.IoHandler;
import io.netty.channel.IoHandlerContext;
import io.netty.channel.IoOps;
import io.netty.channel.IoRegistration;
import io.netty.channel.epoll.EpollIoOps;

/**
 * Keeps each socket in epoll until it is closed. Netty 4.2.21 takes out one that wants no event,
 * such as that of a client which has closed its sending side, and then fails to put it back. The
 * replies that this client still awaits would be lost.
 */
record LastingEpoll(IoHandler netty) implements IoHandler {
  @Override
  public IoRegistration register(IoHandle handle) throws Exception {
    return new Lasting(netty.register(handle));
  }

  @Override
  public void initialize() {
    netty.initialize();
  }

  @Override
  public int run(IoHandlerContext context) {
    return netty.run(context);
  }

  @Override
  public void prepareToDestroy() {
    netty.prepareToDestroy();
  }

  @Override
  public void destroy() {
    netty.destroy();
  }

  @Override
  public void wakeup() {
    netty.wakeup();
  }

  @Override
  public boolean isCompatible(Class<? extends IoHandle> type) {
    return netty.isCompatible(type);
  }

  private static final class Lasting implements IoRegistration {
    private final IoRegistration netty;
    private boolean added;

    Lasting(IoRegistration netty) {
      this.netty = netty;
    }

    @Override
    public long submit(IoOps wanted) {
      boolean none = EpollIoOps.NONE.equals(wanted);
      added |= !none;
      // epoll always tells of a hang-up. On the edge it does so once, so the loop does not spin.
      return netty.submit(none && added ? EpollIoOps.EPOLLET : wanted);
    }

    @Override
    @SuppressWarnings("TypeParameterUnusedInFormals") // Netty's signature.
    public <T> T attachment() {
      return netty.attachment();
    }

    @Override
    public boolean isValid() {
      return netty.isValid();
    }

    @Override
    public boolean cancel() {
      return netty.cancel();
    }
  }
}
