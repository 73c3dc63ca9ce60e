package io.adamesh.cas.internal.engine;

import static java.util.Objects.requireNonNull;

import com.hazelcast.core.HazelcastInstance;
import com.hazelcast.core.HazelcastInstanceAware;
import io.adamesh.api.Text;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/**
 * Words for another member. Its answer begins with an empty word, or else is only the cause of a
 * failure.
 */
final class Errand implements Callable<ArrayList<String>>, HazelcastInstanceAware, Serializable {
  static final String ENGINE = "engine";
  private static final long serialVersionUID = 1;

  private final Members.Lane lane;
  private final ArrayList<String> words;
  private transient @Nullable HazelcastInstance instance;

  Errand(Members.Lane lane, List<String> words) {
    this.lane = lane;
    this.words = new ArrayList<>(words);
  }

  static List<String> unwrap(List<String> answer) {
    if (!answer.get(0).isEmpty()) {
      throw new IllegalStateException(answer.get(0));
    }
    return List.copyOf(answer.subList(1, answer.size()));
  }

  @Override
  public void setHazelcastInstance(HazelcastInstance own) {
    instance = own;
  }

  @Override
  @SuppressWarnings("NonApiType") // The answer has to be serializable.
  public ArrayList<String> call() {
    ArrayList<String> answer = new ArrayList<>(List.of(""));
    try {
      Engine engine =
          (Engine) requireNonNull(requireNonNull(instance).getUserContext().get(ENGINE));
      answer.addAll(engine.errands.apply(lane, words));
    } catch (RuntimeException fault) {
      String cause = Text.causeOf(fault);
      answer.set(0, cause.isEmpty() ? fault.getClass().getSimpleName() : cause);
    }
    return answer;
  }
}
