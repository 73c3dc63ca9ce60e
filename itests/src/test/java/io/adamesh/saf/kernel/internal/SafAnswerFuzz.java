package io.adamesh.saf.kernel.internal;

import io.adamesh.api.security.Decision;
import io.adamesh.deck.Deck;
import io.adamesh.itests.fuzz.FuzzTarget;
import io.adamesh.itests.fuzz.Inputs;
import io.adamesh.itests.fuzz.Refusals;
import io.adamesh.node.internal.SteppedNode;
import io.adamesh.node.internal.mesh.Parrot;
import java.util.List;

/** The decision of another node's SAF server. Whatever it is, the asker gets one. */
public final class SafAnswerFuzz implements FuzzTarget {
  private final Deck deck = SteppedNode.deck("ADARUN TARGETID=1\nNODE OWN");

  /** Asks the node's neighbour for a logon. */
  public static Decision decisionOf(SteppedNode node) {
    return new OtherNodes(node.mesh, null, null).logOn(2, "DAN", new char[0]).join();
  }

  @Override
  public List<byte[]> seeds() {
    return Inputs.texts("\0\1\0\3\0\6DENIED\0\6CMD012\0\7no rule");
  }

  @Override
  public boolean accepts(byte[] input) {
    SteppedNode node = new SteppedNode(deck, 12);
    new Parrot(node, input);
    node.loop.runTasksAtOnce();
    Decision decision = decisionOf(node);
    Refusals.checkWords(decision.reason());
    if (!decision.allows()) {
      decision.failure("ADASAF");
    }
    return decision.outcome() != Decision.Outcome.UNAVAILABLE;
  }
}
