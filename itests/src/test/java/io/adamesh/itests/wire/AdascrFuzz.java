package io.adamesh.itests.wire;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.itests.fuzz.FuzzTarget;
import io.adamesh.itests.fuzz.Inputs;
import java.util.List;

/** ADASCR's statements. The rules that they leave must still be listed. */
public final class AdascrFuzz implements FuzzTarget {
  private final FuzzedNode fuzzed = FuzzedNode.plain();

  /** Makes the database's salt ask for one round, or hashing would take nearly all the time. */
  public AdascrFuzz() throws Exception {
    fuzzed.node.command("ADASCR 12 INSERT=FIRST,FILE=11,ACCESS=1,UPDATE=1");
    fuzzed.node.command("ADASCR 12 DELETE=FIRST");
    String backup = Inputs.text(fuzzed.backUp()).replaceFirst("(SALT\t)\\d{6}:", "$1000001:");
    assertThat(fuzzed.restores(backup.getBytes(ISO_8859_1))).isTrue();
  }

  @Override
  public List<byte[]> seeds() {
    return Inputs.texts(
        "PROTECT=11,ACCESS=1,UPDATE=5<~>PROTECT FILE=11,FIELD=(AA,PK),ACC=8,UPD=8<~>PFIELDS FILE=11",
        "INSERT PW=X'4142',FILE=(11),ACC=1,UPD=5<~>SECURITY_BY_VALUE=AB,FILE=11,SEARCH_BUFFER='AA,4.',VALUE_BUFFER='Kiel'<~>CHANGE PW=AB,NEWPW=CD<~>DELETE=CD",
        "OWNER=ACME,USERID=(ANNA,'A B')<~>DISOWN USERID=ANNA");
  }

  @Override
  public boolean accepts(byte[] input) {
    long obeyed =
        Inputs.parts(input).stream()
            .limit(8)
            .filter(line -> fuzzed.obeys("ADASCR 12 " + new String(line, UTF_8)))
            .count();
    assertThat(fuzzed.obeys("ADASCR 12 EXPORT")).isTrue();
    return obeyed > 0;
  }
}
