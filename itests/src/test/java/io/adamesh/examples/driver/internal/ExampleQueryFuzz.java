package io.adamesh.examples.driver.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.MessageCheck;
import io.adamesh.itests.fuzz.FuzzTarget;
import io.adamesh.itests.fuzz.Inputs;
import io.adamesh.itests.fuzz.SteppedLoop;
import java.util.List;

/** A line to the example driver. Its call must be sound, and name what the line names. */
public final class ExampleQueryFuzz implements FuzzTarget {
  @Override
  public List<byte[]> seeds() {
    return Inputs.texts("12.11 1 AA.");
  }

  @Override
  public boolean accepts(byte[] input) {
    Query query = Query.parse(Inputs.text(input)).orElse(null);
    if (query != null) {
      Message request = query.request(new SteppedLoop().allocator());
      assertThat(MessageCheck.faultOf(request)).isNull();
      assertThat(request.get(Acbx.DATABASE_ID)).isEqualTo(query.database());
      assertThat(request.get(Acbx.FILE_NUMBER)).isEqualTo(query.file());
    }
    return query != null;
  }
}
