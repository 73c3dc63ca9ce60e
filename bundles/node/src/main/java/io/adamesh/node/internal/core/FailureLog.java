package io.adamesh.node.internal.core;

import io.adamesh.api.Messages;
import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Call;
import io.adamesh.api.call.Caller;
import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.Response;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Keeps the latest failed calls for DISPLAY ERRORS. Those that the network fails are also counted
 * and logged. A target's own errors are kept apart, since a program may cause them all day.
 */
public final class FailureLog {
  private static final int KEPT = 200;

  private final Clock clock;
  private final Messages messages;
  private final Statistics statistics;
  private final Deque<Entry> recent = new ArrayDeque<>();
  private final Deque<Entry> answers = new ArrayDeque<>();

  /** One failed call. */
  public record Entry(Instant time, Caller caller, int target, Failure failure) {
    /** The facts in one line, without the time. */
    public String describe() {
      return String.format(
          Locale.ROOT,
          "Response %d/%d for target %s to %s: %s",
          failure.response(),
          failure.subcode(),
          Integer.toUnsignedString(target),
          who(caller),
          failure.cause());
    }
  }

  /** A client in words. */
  public static String who(Caller caller) {
    String user = caller.identity().user();
    return (user.isEmpty() ? "" : "user " + user + " at ")
        + caller.address()
        + " on link "
        + caller.link();
  }

  static boolean isError(int response) {
    return response != Response.OK && response != Response.END_OF_DATA;
  }

  FailureLog(Clock clock, Messages messages, Statistics statistics) {
    this.clock = clock;
    this.messages = messages;
    this.statistics = statistics;
  }

  void add(Caller caller, int target, Failure failure) {
    Entry entry = new Entry(clock.instant(), caller, target, failure);
    statistics.add(Statistic.CALLS_FAILED);
    keep(recent, entry);
    messages.issue("AMH0110W", entry.describe());
  }

  /** The codes are the target's own, which may be a real Adabas, so no meaning is put to them. */
  void addAnswer(Caller caller, Call call) {
    Message reply = call.reply();
    long subcode = reply.subcode() != 0 ? reply.subcode() : reply.get(Acbx.ADDITIONS_2_RIGHT);
    String cause =
        "the target's own answer to "
            + call.request().command()
            + " on file "
            + call.request().get(Acbx.FILE_NUMBER);
    keep(
        answers,
        new Entry(
            clock.instant(),
            caller,
            call.target(),
            new Failure(reply.response(), (int) subcode, cause)));
  }

  private synchronized void keep(Deque<Entry> entries, Entry entry) {
    if (entries.size() == KEPT) {
      entries.removeFirst();
    }
    entries.addLast(entry);
  }

  /** The latest failures of both kinds, oldest first. */
  public synchronized List<Entry> recent() {
    return Stream.concat(recent.stream(), answers.stream())
        .sorted(Comparator.comparing(Entry::time))
        .toList();
  }
}
