package io.adamesh.itests.wire;

import io.adamesh.api.call.Call;
import io.adamesh.api.call.Filter;
import io.adamesh.api.call.Stage;
import java.util.function.Consumer;

/** A site's exit, whose work is to hand each call on. */
record Exit(Consumer<Call> work) implements Filter {
  @Override
  public Stage stage() {
    return Stage.EXIT;
  }

  @Override
  public void onCall(Call call) {
    work.accept(call);
  }
}
