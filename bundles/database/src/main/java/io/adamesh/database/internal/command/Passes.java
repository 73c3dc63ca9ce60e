package io.adamesh.database.internal.command;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Message;
import io.adamesh.database.internal.call.Exchange;
import io.adamesh.database.internal.data.DataFile;
import io.adamesh.database.internal.data.Refusal;
import io.adamesh.fields.Encoding;
import io.adamesh.fields.fdt.Definition;
import io.adamesh.fields.fdt.Phonetic;
import io.adamesh.fields.search.KeyRange;
import io.adamesh.fields.search.Search;
import io.adamesh.fields.search.SearchBuffer;
import java.nio.ByteBuffer;
import java.util.List;

/** What L3, L9 and the sorts share: the descriptors in additions 1, and the bounds of a pass. */
final class Passes {
  private Passes() {}

  static boolean isDescending(Exchange call) {
    return call.option(2) == 'D';
  }

  /** The descriptor whose name stands at a position in additions 1, if its values have an order. */
  static Definition descriptor(Exchange call, DataFile file, int position, Refusal otherwise) {
    Message request = call.request;
    String name =
        ""
            + request.letter(Acbx.ADDITIONS_1, position)
            + request.letter(Acbx.ADDITIONS_1, position + 1);
    Definition found = file.fdt().find(name);
    if (found == null || !found.isDescriptor() || found instanceof Phonetic) {
      throw otherwise.exception();
    }
    call.view().unreadable().check(file.fdt(), found);
    return found;
  }

  /** The values that the call's search and value buffers allow, or all if it has none. */
  static Search.Term bounds(Exchange call, DataFile file, Definition descriptor, Refusal ifOther) {
    byte[] text = call.input('S');
    Encoding encoding = call.user.encoding();
    if (SearchBuffer.isAbsent(text, encoding)) {
      return new Search.Term(descriptor, 0, List.of(KeyRange.ALL));
    }
    Search.Term term =
        SearchBuffer.compile(file.fdt(), text, encoding)
            .pass(ByteBuffer.wrap(call.input('V')), encoding, isDescending(call));
    if (!term.field().name().equals(descriptor.name())) {
      throw ifOther.exception();
    }
    return term;
  }
}
