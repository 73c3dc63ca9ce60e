package io.adamesh.itests.wire;

import io.adamesh.api.operator.ManagedObject;
import io.adamesh.api.operator.OperatorCommand;
import io.adamesh.database.internal.DatabaseComponent;
import io.adamesh.database.internal.data.Exits;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.osgi.framework.BundleContext;

/** Runs the database bundle in a node without Karaf. */
final class EmbeddedDatabases {
  private EmbeddedDatabases() {}

  /** Opens the deck's databases, with their stores under a folder, and returns their commands. */
  static List<OperatorCommand> start(Bench bench, TestNode node, Path folder)
      throws NoSuchMethodException {
    BundleContext karaf =
        (BundleContext)
            Proxy.newProxyInstance(
                EmbeddedDatabases.class.getClassLoader(),
                new Class<?>[] {BundleContext.class},
                (proxy, method, arguments) -> folder.toString());
    List<OperatorCommand> commands = new ArrayList<>();
    DatabaseComponent database =
        new DatabaseComponent(
            karaf,
            node.runtime.configuration(),
            node.runtime.core(),
            node.runtime.health(),
            node.messages,
            new Exits(),
            object -> {
              commands.addAll(object.commands());
              return node.publish(
                  new ManagedObject(object.type(), null, List.of(), List.of())
                      .with(object.reports()));
            });
    Method deactivate = DatabaseComponent.class.getDeclaredMethod("deactivate");
    deactivate.setAccessible(true);
    bench.<AutoCloseable>keep(() -> deactivate.invoke(database));
    return commands;
  }
}
