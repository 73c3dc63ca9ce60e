package io.adamesh.ues.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.RequestBuilder;
import io.netty.buffer.UnpooledByteBufAllocator;
import org.junit.jupiter.api.Test;

class OpenItemsTest {
  /** A pattern that tried each blank as the value's end held the event loop for seconds. */
  @Test
  void shouldKeepALongRunOfBlanksInAValueAndDropThoseAroundIt() {
    String value = "'UTF" + " ".repeat(60_000) + "16'";
    Message open =
        RequestBuilder.of(CommandCode.OP)
            .input('R', "UPD=1, WCHARSET = " + value + "  ,ARC=  .")
            .build(UnpooledByteBufAllocator.DEFAULT);

    OpenItems items = OpenItems.in(open);
    open.frame().release();

    assertThat(items.declared()).isEqualTo("ARC=,WCHARSET=" + value);
    assertThat(new String(items.rest(), ISO_8859_1)).isEqualTo("UPD=1.");
  }
}
