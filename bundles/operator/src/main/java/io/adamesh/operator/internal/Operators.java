package io.adamesh.operator.internal;

import io.adamesh.api.Messages;
import io.adamesh.api.NodeInfo;
import io.adamesh.api.driver.Mesh;
import io.adamesh.api.operator.ConsoleLog;
import io.adamesh.api.operator.ManagedObject;
import io.adamesh.deck.Configuration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import javax.management.MBeanServer;

/** All front ends for operators, over the objects that are added. It knows nothing of OSGi. */
public final class Operators implements AutoCloseable {
  private static final int MOST_WAITING_NOTIFICATIONS = 10_000;

  private final Catalog catalog = new Catalog();

  /** Listeners that are too slow lose notifications, which the sequence numbers show them. */
  private final ExecutorService notifier =
      new ThreadPoolExecutor(
          1,
          1,
          0,
          TimeUnit.SECONDS,
          new LinkedBlockingQueue<>(MOST_WAITING_NOTIFICATIONS),
          task -> new Thread(task, "adamesh-notifications"),
          new ThreadPoolExecutor.DiscardPolicy());

  private final Gate gate;
  private final Interpreter interpreter;

  /** Registers its MBeans with a server. */
  public Operators(MBeanServer server, Messages messages) {
    // A thread keeps the context of whoever starts it, which must not be a driver's bundle.
    notifier.execute(() -> {});
    gate = new Gate(messages);
    interpreter = new Interpreter(catalog, gate);
    catalog.follow(new Beans(server, interpreter, gate, notifier));
  }

  /** Offers console commands too. Do so before the first object is added. */
  void offerIn(org.apache.karaf.shell.api.console.Registry console) {
    catalog.follow(new Console(console, interpreter, gate, new Completions(catalog)));
  }

  /** Opens the programmable command interface, until the result is closed. */
  public RemoteInterface openTo(
      Mesh mesh,
      NodeInfo self,
      Configuration configuration,
      ConsoleLog console,
      Messages messages) {
    return new RemoteInterface(
        mesh,
        self,
        catalog,
        new RemoteAnswers(
            self,
            new RemoteAccess(self, configuration, messages),
            catalog,
            interpreter,
            gate,
            console));
  }

  public void add(ManagedObject object) {
    catalog.add(object);
  }

  public void remove(ManagedObject object) {
    catalog.remove(object);
  }

  @Override
  public void close() {
    catalog.clear();
    notifier.shutdownNow();
  }
}
