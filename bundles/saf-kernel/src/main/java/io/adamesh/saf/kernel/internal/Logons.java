package io.adamesh.saf.kernel.internal;

import io.adamesh.api.Registration;
import io.adamesh.api.security.Decision;
import io.adamesh.deck.SafParameters;
import io.adamesh.deck.saf.Clients;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;

/** Logs users on at this node: the password first, and then whether the rules know the user. */
final class Logons implements Registration {
  private static final int THREADS = 2;

  final LongAdder authenticated = new LongAdder();
  final LongAdder denied = new LongAdder();

  private final Decider decider;
  private final Passwords passwords;
  private final AtomicInteger underWay = new AtomicInteger();

  /** NC bounds its queue. */
  private final ThreadPoolExecutor threads =
      new ThreadPoolExecutor(
          THREADS, THREADS, 10, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), Logons::newThread);

  Logons(Decider decider, Passwords passwords) {
    this.decider = decider;
    this.passwords = passwords;
    threads.allowCoreThreadTimeOut(true);
  }

  /** JAAS finds Karaf's login modules through the thread's class loader. */
  private static Thread newThread(Runnable work) {
    Thread thread = new Thread(work, "adamesh-logon");
    thread.setContextClassLoader(Logons.class.getClassLoader());
    thread.setDaemon(true);
    return thread;
  }

  CompletableFuture<Decision> logOn(String user, char[] password) {
    int most = decider.state().parameters().get(SafParameters.NC);
    CompletableFuture<Decision> result;
    try {
      char[] copy = password.clone();
      result =
          underWay.incrementAndGet() > most
              ? CompletableFuture.completedFuture(
                  unavailable("NC=" + most + " logons are under way"))
              : CompletableFuture.supplyAsync(() -> verify(user, copy), threads);
    } catch (RejectedExecutionException stopped) {
      result = CompletableFuture.completedFuture(unavailable("the SAF kernel has stopped"));
    }
    // The fault's own words stay out, as a login module could quote the password.
    return result
        .exceptionally(fault -> unavailable("the login module failed"))
        .whenComplete((decision, fault) -> underWay.decrementAndGet());
  }

  private Decision verify(String user, char[] password) {
    Decision.Outcome outcome;
    try {
      outcome = passwords.verify(user, password);
    } finally {
      Arrays.fill(password, '\0');
    }
    Decider.State now = decider.state();
    if (now.rules() == null || now.cache() == null) {
      return now.whyNone();
    }
    String id = Clients.capitals(user);
    Decision decision =
        outcome == Decision.Outcome.GRANTED
            ? Judge.ofUser(now.rules(), id)
            : Decision.of(outcome, "the login of user " + id + " ended with " + outcome);
    (decision.allows() ? authenticated : denied).increment();
    decider.records.onLogon(id, decision, decision.allows() && now.cache().admit(id));
    return decision;
  }

  private static Decision unavailable(String cause) {
    return Decision.of(Decision.Outcome.UNAVAILABLE, cause);
  }

  @Override
  public void close() {
    // Those that wait still run, so that each logon gets its answer.
    threads.shutdown();
  }
}
