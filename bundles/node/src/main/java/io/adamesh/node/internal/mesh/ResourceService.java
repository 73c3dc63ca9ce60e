package io.adamesh.node.internal.mesh;

import io.adamesh.api.driver.Mesh;
import io.adamesh.api.driver.Payload;
import io.adamesh.api.driver.WireText;
import io.adamesh.api.targets.Target;
import io.adamesh.api.transactions.ResourceManager;
import io.adamesh.node.internal.core.Destination;
import io.adamesh.node.internal.core.NodeCore;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;

/** Carries the second phase of a commit, and recovery, to the node of a database. */
final class ResourceService {
  private static final String NAME = "adamesh.xa";
  private static final Duration PATIENCE = Duration.ofSeconds(5);
  private static final int BRANCHES = 0;
  private static final int COMPLETE = 1;
  private static final int FORGET = 2;

  private final NodeCore node;
  private final Mesh mesh;

  private record Request(int kind, int target, String transaction, boolean commit, boolean forced) {
    static Request readFrom(ByteBuf in) {
      int kind = in.readUnsignedByte();
      return new Request(
          kind,
          in.readUnsignedShort(),
          kind == COMPLETE || kind == FORGET ? WireText.read(in) : "",
          kind == COMPLETE && in.readBoolean(),
          kind == COMPLETE && in.readBoolean());
    }
  }

  ResourceService(NodeCore node, Mesh mesh) {
    this.node = node;
    this.mesh = mesh;
  }

  void serve() {
    mesh.serve(
        NAME,
        (from, request) ->
            answer(Payload.read("the manager's request", request, Request::readFrom)));
  }

  ResourceManager of(int target) {
    return new ResourceManager() {
      @Override
      public CompletableFuture<Boolean> complete(
          String transaction, boolean commit, boolean forced) {
        return ask(
            target,
            COMPLETE,
            out -> WireText.write(out, transaction).writeBoolean(commit).writeBoolean(forced),
            ByteBuf::readBoolean);
      }

      @Override
      public CompletableFuture<?> forget(String transaction) {
        return ask(target, FORGET, out -> WireText.write(out, transaction), ByteBuf::readableBytes);
      }

      @Override
      public CompletableFuture<List<Branch>> branches() {
        return ask(target, BRANCHES, out -> {}, ResourceService::readBranches);
      }
    };
  }

  private <T> CompletableFuture<T> ask(
      int target, int kind, Consumer<ByteBuf> body, Function<ByteBuf, T> reader) {
    Destination at = node.targets().find(target, /* fromPeer= */ false);
    if (at == null) {
      return CompletableFuture.failedFuture(
          new IOException(node.targets().whyAbsent(target).cause()));
    }
    byte[] request = bytesOf(out -> body.accept(out.writeByte(kind).writeShort(target)));
    return mesh.request(at.host().id(), NAME, request, PATIENCE)
        .thenApply(
            answer -> Payload.read("the answer of node " + at.host().name(), answer, reader));
  }

  private CompletableFuture<byte[]> answer(Request request) {
    int kind = request.kind();
    int target = request.target();
    Target own = node.ownTarget(target);
    ResourceManager manager = own == null ? null : own.resourceManager();
    if (manager == null) {
      return CompletableFuture.failedFuture(
          new IOException(
              "Node " + node.info().name() + " has no database " + target + " that prepares"));
    }
    return switch (kind) {
      case BRANCHES ->
          manager.branches().thenApply(branches -> bytesOf(out -> writeBranches(branches, out)));
      case COMPLETE ->
          manager
              .complete(request.transaction(), request.commit(), request.forced())
              .thenCompose(
                  committed ->
                      afterCaches(target, committed)
                          .thenApply(any -> new byte[] {(byte) (committed ? 1 : 0)}));
      case FORGET -> manager.forget(request.transaction()).thenApply(any -> new byte[0]);
      default ->
          CompletableFuture.failedFuture(
              new IOException("Request " + kind + " of " + NAME + " is unknown"));
    };
  }

  /** Readers have seen the prepared changes, so only a back-out is news to a cache. */
  private CompletableFuture<?> afterCaches(int target, boolean committed) {
    CompletableFuture<?> caches = committed ? null : node.leases().unsettled(target);
    return caches == null ? CompletableFuture.completedFuture(null) : caches;
  }

  private static void writeBranches(List<ResourceManager.Branch> branches, ByteBuf out) {
    for (ResourceManager.Branch branch : branches) {
      WireText.write(WireText.write(out, branch.transaction()), branch.state().name())
          .writeLong(branch.age().toMillis());
    }
  }

  private static List<ResourceManager.Branch> readBranches(ByteBuf in) {
    List<ResourceManager.Branch> branches = new ArrayList<>();
    while (in.isReadable()) {
      branches.add(
          new ResourceManager.Branch(
              WireText.read(in),
              ResourceManager.State.valueOf(WireText.read(in)),
              Duration.ofMillis(Math.max(0, in.readLong()))));
    }
    return branches;
  }

  private static byte[] bytesOf(Consumer<ByteBuf> writer) {
    ByteBuf out = Unpooled.buffer();
    try {
      writer.accept(out);
      return ByteBufUtil.getBytes(out);
    } finally {
      out.release();
    }
  }
}
