package io.adamesh.operator.internal;

import io.adamesh.api.Messages;
import io.adamesh.api.Node;
import io.adamesh.api.driver.Mesh;
import io.adamesh.api.operator.ConsoleLog;
import io.adamesh.api.operator.ManagedObject;
import io.adamesh.api.operator.RemoteCommands;
import io.adamesh.api.operator.RemoteCommands.Answer;
import io.adamesh.api.operator.RemoteCommands.Request;
import io.adamesh.deck.Configuration;
import java.lang.management.ManagementFactory;
import org.apache.karaf.shell.api.console.SessionFactory;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** Shows each {@link ManagedObject} service to operators, for as long as it is registered. */
@Component(immediate = true, service = RemoteCommands.class)
public final class OperatorComponent implements RemoteCommands {
  private final Operators operators;
  private final RemoteInterface remote;

  @Activate
  public OperatorComponent(
      @Reference SessionFactory shell,
      @Reference Messages messages,
      @Reference Node node,
      @Reference Mesh mesh,
      @Reference Configuration configuration,
      @Reference ConsoleLog console) {
    operators = new Operators(ManagementFactory.getPlatformMBeanServer(), messages);
    operators.offerIn(shell.getRegistry());
    remote = operators.openTo(mesh, node.info(), configuration, console, messages);
  }

  @Override
  public Answer ask(Request request) {
    return remote.ask(request);
  }

  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  void addObject(ManagedObject object) {
    operators.add(object);
  }

  void removeObject(ManagedObject object) {
    operators.remove(object);
  }

  @Deactivate
  void deactivate() {
    remote.close();
    operators.close();
  }
}
