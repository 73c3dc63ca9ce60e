package io.adamesh.node.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.call.Architecture;
import io.adamesh.api.call.Call;
import io.adamesh.api.call.Caller;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Filter;
import io.adamesh.api.call.Identity;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.Problem;
import io.adamesh.api.call.RequestBuilder;
import io.adamesh.api.call.Stage;
import io.adamesh.api.coordinator.Moves;
import io.adamesh.api.coordinator.SessionDirectory;
import io.adamesh.api.driver.ClientSession;
import io.adamesh.cas.internal.engine.Note;
import io.adamesh.deck.Deck;
import io.adamesh.itests.fuzz.FuzzTarget;
import io.adamesh.itests.fuzz.Inputs;
import io.adamesh.itests.fuzz.Refusals;
import io.adamesh.node.internal.mesh.Parrot;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/**
 * What a session that moves finds: its entry in the group, and another node's answer to its claim.
 * Its call to a target on this node must get a reply at once, and one to the other node in time.
 */
public final class NotesFuzz implements FuzzTarget {
  private final Deck deck = SteppedNode.deck("ADARUN TARGETID=1\nNODE OWN REPLYTIM=2");

  /** Stands in for CAS, around its real {@link Note}. */
  private static final class Member implements SessionDirectory, Filter {
    private final Moves moves;
    private byte[] entry;

    Member(Moves moves, byte[] entry) {
      this.moves = moves;
      this.entry = entry;
    }

    @Override
    public CompletableFuture<Taken> take(String key) {
      Taken taken = Note.outcome(entry, 1);
      entry = Note.taken(entry, 1);
      return CompletableFuture.completedFuture(taken);
    }

    @Override
    public CompletableFuture<Boolean> write(String key, long fence, long serial, byte[] notes) {
      entry = Note.later(entry, Note.of(fence, serial, notes));
      return CompletableFuture.completedFuture(Note.fenceOf(entry) == fence);
    }

    @Override
    public Stage stage() {
      return Stage.CLUSTER;
    }

    @Override
    public void onCall(Call call) {
      moves.admit(call, "KEY", Duration.ofMinutes(1));
    }

    @Override
    public void onReply(Call call) {
      moves.release(call);
    }
  }

  @Override
  public List<byte[]> seeds() {
    String head = "\0".repeat(7) + "\7" + "\0".repeat(7) + "\1";
    return Inputs.texts(
        head + "\1\0\14\0\1\0\0\1CID1<~>\1\0\0\0\0",
        head + "\1\0\14\2\0\1\1\0\0\15\1\1\0\0\0<~>\1\1\0\1\2CID1CID2");
  }

  @Override
  public boolean accepts(byte[] input) {
    SteppedNode node = new SteppedNode(deck, 12);
    Parrot other = new Parrot(node, Inputs.part(input, 1));
    Member member = new Member(node.core.moves(), Inputs.part(input, 0));
    node.core.moves().useDirectory(member);
    node.core.addFilter(member);
    List<Boolean> admitted = new ArrayList<>();
    List<Failure> failures = new ArrayList<>();
    Identity anna = new Identity("ANNA", "DESK", 1, 2, Identity.Proof.CLAIMED);
    ClientSession session =
        node.core.openSession(
            node.loop,
            new Caller(anna, Architecture.LITTLE_ASCII, "LINK", "127.0.0.1", /* secured= */ false),
            call -> {
              admitted.add(!Problem.GROUP_UNAVAILABLE.isIn(call.reply()));
              Optional.ofNullable(call.failure()).ifPresent(failures::add);
            });

    read(node, session, 12, Duration.ofMillis(100));
    assertThat(admitted).as("replies").hasSize(1);
    read(node, session, 13, Duration.ofSeconds(5));
    assertThat(admitted).as("replies").hasSize(2);

    failures.forEach(failure -> Refusals.checkWords(failure.cause()));
    session.close();
    other.close("the input is over");
    node.finish();
    return admitted.get(0);
  }

  private static void read(SteppedNode node, ClientSession session, int target, Duration patience) {
    Message read = RequestBuilder.of(CommandCode.L1).file(target, 11).build(node.loop.allocator());
    session.submit(target, read.frame(), read.bufferCount());
    node.loop.pass(patience);
  }
}
