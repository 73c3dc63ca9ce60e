package io.adamesh.operator.internal;

import io.adamesh.api.Messages;
import io.adamesh.api.operator.ManagedObject;
import java.lang.management.ManagementFactory;
import org.apache.karaf.shell.api.console.SessionFactory;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** Shows each {@link ManagedObject} service to operators, for as long as it is registered. */
@Component(
    immediate = true,
    service = {})
public final class OperatorComponent {
  private final Catalog catalog = new Catalog();

  @Activate
  public OperatorComponent(@Reference SessionFactory shell, @Reference Messages messages) {
    Gate gate = new Gate(messages);
    Interpreter interpreter = new Interpreter(catalog, gate);
    catalog.follow(new Beans(ManagementFactory.getPlatformMBeanServer(), interpreter, gate));
    catalog.follow(new Console(shell.getRegistry(), interpreter, gate));
  }

  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  void addObject(ManagedObject object) {
    catalog.add(object);
  }

  void removeObject(ManagedObject object) {
    catalog.remove(object);
  }

  @Deactivate
  void deactivate() {
    catalog.clear();
  }
}
