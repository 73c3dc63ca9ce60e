package io.adamesh.deck;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.operator.CommandException;
import io.adamesh.itests.fuzz.FuzzTarget;
import io.adamesh.itests.fuzz.Inputs;
import java.io.IOException;
import java.util.List;

/** A deck, and what ALTER and DEFINE LINK say to it. What they change must be saved as it is. */
public final class DeckFuzz implements FuzzTarget {
  private static final int LONGEST_SAVED = 3000;
  private static final String NETWORK =
      """
      * The edge
      ADARUN PROG=NETWRK,TARGETID=101,NC=2000
      NODE EDGE REPLYTIM=30,DEFINE=Y,MAXFRAME=4M,DOMAIN=PAY
      DRIVER TCPX SERVERID=1996,DEFAULTDB=12
      DRIVER TCPI SERVERID=1995,ACCEPTUI=N
      LINK MODEL TCPX SAF=Y
      LINK OUT TCPI INETADDR=(127.0.0.1),SERVERID=2995,ACQUIRE=Y, -
           RESTART=(1,0)
      """;

  @Override
  public List<byte[]> seeds() throws IOException {
    Inputs.saved("deck", "a.fdt", "1,AA,8,A,DE\n1,AB,3,P,DE\n".getBytes(UTF_8));
    return Inputs.texts(
        NETWORK + "<~>WEIGHT=20,RESTART=(5,3)<~>MORE LIKE OUT SERVERID=3995",
        """
        NODE DATA LOG=YES,PASSWORD='it''s'
        DATABASE 12 NAME=DEMO,TT=300,DTP=RM,ENCODING=IBM037,BYTEORDER=BIG
        FILE 12.11 FDT=a.fdt,REUSE=Y,OWNERLEN=4
        DATABASE 24 URL='adatcp://127.0.0.1:60001,adatcp://[::1]:60002'
        DATABASE 25 URL='jdbc:postgresql://localhost:5432/pay?user=a&currentSchema=b'
        """,
        """
        NODE VISTA
        TRANSLATE 50.1 TO=13.11,PAGE=TEST
        TRANSLATE 51.* TO=12.*
        PARTITION 60.1 ID=1,TO=12.21,FIELD=AA,HIGH='M'
        PARTITION 60.1 ID=2,TO=13.22,CRITICAL=N
        FASTPATH 24.* MAXAGE=30,COMMANDS=(L1,S1)
        FASTPATH BUFFER SIZE=128M
        """,
        """
        NODE ONE
        GROUP PROD PORT=5701,MEMBERS=(127.0.0.1:5701,127.0.0.1:5702,127.0.0.1:5703)
        CONTROL BATCH.PAY***** AFP=N,IDLE=600,RETRY=(148,0,10,1)
        CONTROL CICS.PROD MEMBERS=(CICSA,CICSB),PAGES=(TEST)
        CONTROL CICS.PROD/LOGIN.ANNA TRACE=4
        """);
  }

  @Override
  public boolean accepts(byte[] input) throws IOException {
    DeckReport report = Deck.read(Inputs.saved("deck", "a.deck", Inputs.part(input, 0)));
    if (!report.faults().isEmpty()) {
      return false;
    }
    Deck changed;
    try {
      changed = report.deck().altered("LINK OUT", new String(Inputs.part(input, 1), UTF_8), true);
      changed = changed.with(changed.newLink(new String(Inputs.part(input, 2), UTF_8)));
    } catch (CommandException refusal) {
      return true;
    }
    // SAVE rightly refuses a statement that has grown past the limit of a deck's.
    if (input.length < LONGEST_SAVED) {
      assertThat(DeckChanges.between(changed, DeckWriter.save(report.deck(), changed))).isEmpty();
    }
    return true;
  }

  @Override
  public boolean namesFiles() {
    return true;
  }
}
