package io.adamesh.node.internal.mesh;

import io.adamesh.api.NodeInfo;
import io.adamesh.api.Registration;
import io.adamesh.api.Text;
import io.adamesh.api.call.Session;
import io.adamesh.api.driver.Payload;
import io.adamesh.node.internal.core.Claim;
import io.adamesh.node.internal.core.Courier;
import io.adamesh.node.internal.core.SeatTicket;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/**
 * Carries claims and confirmations as service messages, which nodes of every version pass on, and
 * answers those of other nodes.
 */
final class SeatCourier implements Courier {
  private static final String CLAIM = "adamesh.seat.claim";
  private static final String CONFIRM = "adamesh.seat.confirm";
  private static final Duration PATIENCE = Duration.ofSeconds(2);

  private final Services services;
  private final Registration claims;
  private final List<Outbound> outbound;
  private final List<Inbound> inbound;

  private record Confirmation(SeatTicket ticket, long number) {}

  SeatCourier(Services services, List<Outbound> outbound, List<Inbound> inbound) {
    this.services = services;
    this.outbound = outbound;
    this.inbound = inbound;
    claims =
        services.serve(
            CLAIM, (from, payload) -> onClaim(Payload.read("the claim", payload, Claim::readFrom)));
    services.serve(
        CONFIRM,
        (from, payload) ->
            onConfirm(
                Payload.read(
                    "the confirmation",
                    payload,
                    in -> new Confirmation(SeatTicket.readFrom(in), in.readLong()))));
  }

  void refuseClaims() {
    claims.close();
  }

  @Override
  public CompletableFuture<Optional<Claim.Answer>> claim(NodeInfo host, Claim claim) {
    return services
        .request(host.id(), CLAIM, bytesOf(claim::writeTo), PATIENCE)
        .thenApply(
            answer ->
                Optional.of(
                    Payload.read(
                        "the answer of node " + host.name(), answer, Claim.Answer::readFrom)))
        .exceptionallyCompose(
            fault ->
                Text.causeOf(fault).equals(Services.lacking(host, CLAIM))
                    ? CompletableFuture.completedFuture(Optional.empty())
                    : CompletableFuture.failedFuture(fault));
  }

  @Override
  public CompletableFuture<?> confirm(NodeInfo host, SeatTicket ticket, long number) {
    return services.request(
        host.id(), CONFIRM, bytesOf(out -> ticket.writeTo(out).writeLong(number)), PATIENCE);
  }

  @Override
  public Seated open(
      NodeInfo host, Session session, SeatTicket ticket, Runnable onLost, Runnable onMoved) {
    return outbound.get(session.loop().index()).open(host, session, onLost, ticket, onMoved);
  }

  private CompletableFuture<byte[]> onClaim(Claim claim) {
    Inbound home = homeOf(claim.ticket());
    return CompletableFuture.supplyAsync(
        () -> bytesOf(home.seats.claim(claim)::writeTo), home.loop);
  }

  private CompletableFuture<byte[]> onConfirm(Confirmation reply) {
    SeatTicket ticket = reply.ticket();
    Inbound home = homeOf(ticket);
    return CompletableFuture.runAsync(() -> home.seats.confirm(ticket, reply.number()), home.loop)
        .thenApply(done -> new byte[0]);
  }

  private Inbound homeOf(SeatTicket ticket) {
    return inbound.get(ticket.lane() % inbound.size());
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
