package io.adamesh.afp.internal.session;

import static java.util.concurrent.CompletableFuture.completedFuture;

import io.adamesh.afp.internal.buffer.WatchedFile;
import io.adamesh.afp.internal.call.Answer;
import io.adamesh.api.call.Architecture;
import io.adamesh.api.call.CommandCode;
import io.adamesh.fields.Encoding;
import io.adamesh.fields.fdt.Fdt;
import io.adamesh.fields.fdt.FdtException;
import io.adamesh.fields.fdt.FieldList;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Gets a file's FDT, by LF in the client's own session. */
final class Layouts {
  private static final int MOST_BYTES = 60_000;
  private static final Encoding EBCDIC =
      Encoding.of(Charset.forName("IBM037"), ByteOrder.BIG_ENDIAN);

  private Layouts() {}

  /** Good for names and numbers, which is all that is read with it. */
  static Encoding encodingOf(Architecture architecture) {
    return (architecture.ebcdic() ? EBCDIC : Encoding.DEFAULT).withOrder(architecture.byteOrder());
  }

  /** Nothing if the target will not tell, or if what it tells was converted. */
  static CompletableFuture<Optional<Fdt>> of(Turn turn) {
    Architecture architecture = turn.request.architecture();
    WatchedFile.Layout known = turn.file.layoutFor(architecture, turn.now());
    if (known != null) {
      return completedFuture(Optional.ofNullable(known.fdt()));
    }
    return turn.send(
            turn.request.asking(CommandCode.LF).withOption(2, 'X').plusOutput('R', MOST_BYTES))
        .thenApply(
            answer -> {
              Fdt fdt = answer.isOk() ? parse(answer, architecture) : null;
              // One client's refusal says nothing of the others.
              if (answer.failure() == null) {
                turn.file.setLayout(new WatchedFile.Layout(architecture, fdt, answer.stamp()));
              }
              return Optional.ofNullable(fdt);
            });
  }

  private static @Nullable Fdt parse(Answer answer, Architecture architecture) {
    try {
      return FieldList.parse(ByteBuffer.wrap(answer.content('R', 0)), encodingOf(architecture))
          .fdt();
    } catch (IllegalArgumentException | FdtException unreadable) {
      return null;
    }
  }
}
