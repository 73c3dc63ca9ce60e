package io.adamesh.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.itests.fuzz.FuzzTarget;
import io.adamesh.itests.fuzz.Inputs;
import java.io.IOException;
import java.util.List;

/** The command line's conditions and addresses, and the JSON that it reads from a node. */
public final class CommandLineFuzz implements FuzzTarget {
  @Override
  public List<byte[]> seeds() {
    return Inputs.texts(
        "AE=MILLER and (AG<30 or AJ='NEW ''YORK'..ROME) or BI!=x'0102'",
        "adatcp://[::1]:1996/<~>12.11",
        "{\"outcome\":\"done\",\"lines\":[\"a\\n\",1,-2.5e3,true,{\"b\":null}]}");
  }

  @Override
  public boolean accepts(byte[] input) throws IOException {
    String text = new String(Inputs.part(input, 0), UTF_8);
    return isCondition(text) | isAddress(text, Inputs.text(Inputs.part(input, 1))) | isJson(text);
  }

  private static boolean isCondition(String text) {
    try {
      assertThat(ConditionParser.parse(text).alternatives()).isNotEmpty().noneMatch(List::isEmpty);
      return true;
    } catch (Refusal refusal) {
      return false;
    }
  }

  private static boolean isAddress(String url, String file) {
    try {
      assertThat(FileAddress.parse(url, file, "").port()).isBetween(1, 65535);
      return true;
    } catch (Refusal refusal) {
      return false;
    }
  }

  private static boolean isJson(String text) throws IOException {
    String written;
    try {
      written = Json.of(Json.objectIn(text));
    } catch (IOException refusal) {
      return false;
    }
    assertThat(Json.of(Json.objectIn(written))).isEqualTo(written);
    return true;
  }
}
