package io.adamesh.cli.internal;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.RequestBuilder;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The records that a search finds: S1 or S2 for a page of ISNs at a time, and L1 for each. */
final class SearchPass implements Pass {
  private static final int PAGE_ISNS = 256;
  private static final long UNKNOWN = -1;

  private final RemoteFile file;
  private final Criteria criteria;
  private final String sortKeys;
  private final boolean descending;
  private ByteBuffer page = ByteBuffer.allocate(0);
  private long unfetched = UNKNOWN;

  /** Sorts by the named descriptors, or leaves the order of ISNs if there are none. */
  SearchPass(RemoteFile file, Criteria criteria, List<String> sortBy, boolean descending) {
    this.file = file;
    this.criteria = criteria;
    this.sortKeys = sortBy.stream().map(file::descriptorName).collect(Collectors.joining());
    this.descending = descending;
  }

  @Override
  public Optional<Map<String, @Nullable Object>> next() throws IOException {
    Optional<Map<String, @Nullable Object>> record = Optional.empty();
    // Another user may have deleted a record since the search.
    while (record.isEmpty() && (page.hasRemaining() || fetchPage())) {
      record = file.record(Integer.toUnsignedLong(page.getInt()));
    }
    return record;
  }

  private boolean fetchPage() throws IOException {
    if (unfetched == 0) {
      return false;
    }
    RequestBuilder request =
        file.request(sortKeys.isEmpty() ? CommandCode.S1 : CommandCode.S2)
            .set(Acbx.COMMAND_ID, "FIND")
            .set(Acbx.OPTIONS, descending ? " D" : "")
            .set(Acbx.ADDITIONS_1, "%-8s".formatted(sortKeys))
            .input('S', criteria.searchBuffer())
            .input('V', criteria.valueBuffer())
            .output('I', (long) PAGE_ISNS * Integer.BYTES);
    Message reply = file.require(file.call(request));
    if (unfetched == UNKNOWN) {
      unfetched = reply.get(Acbx.ISN_QUANTITY);
    }
    int count = (int) Math.min(unfetched, PAGE_ISNS);
    unfetched -= count;
    page =
        ByteBuffer.wrap(reply.bufferBytes(reply.findBuffer('I', 0)))
            .limit(count * Integer.BYTES)
            .order(file.encoding.order());
    return count > 0;
  }
}
