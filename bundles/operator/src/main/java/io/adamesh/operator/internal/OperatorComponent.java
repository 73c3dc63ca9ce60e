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
  private final Operators operators;

  @Activate
  public OperatorComponent(@Reference SessionFactory shell, @Reference Messages messages) {
    operators = new Operators(ManagementFactory.getPlatformMBeanServer(), messages);
    operators.offerIn(shell.getRegistry());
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
    operators.close();
  }
}
