package io.adamesh.deck;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.deck.tls.TlsNeeds;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GroupStatementTest {
  @TempDir Path etc;

  private DeckReport read(String statements) {
    return Deck.parse(etc, "NODE ONE\n" + statements.replace(";", "\n"));
  }

  @Test
  void shouldCountThisMemberWhetherOrNotItIsListed() {
    Statement group =
        Decks.sound(read("GROUP prod PORT=5702,MEMBERS=(localhost:5701,[::1]:5703)"))
            .group()
            .orElseThrow();
    assertThat(group.name()).isEqualTo("PROD");
    assertThat(GroupParameters.allMembers(group))
        .extracting(GroupParameters::written)
        .containsExactly("127.0.0.1:5701", "[0:0:0:0:0:0:0:1]:5703", "127.0.0.1:5702");
    assertThat(group.get(GroupParameters.TLS)).isFalse();
  }

  @Test
  void shouldNeedTheNodesCertificateOffLoopback() {
    Deck deck =
        Decks.sound(read("GROUP PROD BIND=192.0.2.1,MEMBERS=(192.0.2.1:5701,192.0.2.2:5701)"));
    assertThat(TlsNeeds.of(deck)).isEqualTo(new TlsNeeds(true, true, "ONE", false));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          GROUP PROD PORT=5701 | needs MEMBERS
          GROUP MEMBERS=(127.0.0.1:5701) | the group's name is missing
          GROUP PROD MEMBERS=(127.0.0.1) | not of the form address:port
          GROUP PROD MEMBERS=(127.0.0.1:70000) | has a port that
          GROUP PROD MEMBERS=(host.example:5701) | not given by the IP address
          GROUP PROD MEMBERS=(127.0.0.1:1,127.0.0.1:1) | names a member twice
          GROUP PROD BIND=0.0.0.0,MEMBERS=(192.0.2.2:5701) | BIND must be the one address
          GROUP PROD MEMBERS=(192.0.2.2:5701) | mix loopback
          GROUP PROD BIND=192.0.2.1,MEMBERS=(192.0.2.2:5701),TLS=N | TLS=N is only for a group on loopback
          GROUP PROD MEMBERS=([::1]:1,[::1]:2,[::1]:3,[::1]:4,[::1]:5,[::1]:6,[::1]:7) | at most 7 members
          GROUP PROD MEMBERS=(127.0.0.1:5701);DRIVER TCPX SERVERID=5701 | port 5701 is taken
          GROUP A MEMBERS=(127.0.0.1:5701);GROUP B MEMBERS=(127.0.0.1:5701) | a second GROUP statement
          """)
  void shouldRefuseABadGroupWithItsCause(String statements, String cause) {
    assertThat(Decks.lines(read(statements).faults()))
        .singleElement()
        .asString()
        .contains("text.deck:", cause);
  }
}
