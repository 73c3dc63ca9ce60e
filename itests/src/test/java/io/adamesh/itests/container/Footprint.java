package io.adamesh.itests.container;

import io.adamesh.itests.support.Program;
import java.lang.management.ManagementFactory;
import java.util.Set;
import java.util.TreeSet;
import javax.management.ObjectName;

/** All that a bundle could leave behind in the container, a line each. */
final class Footprint {
  private Footprint() {}

  static Set<String> take(KarafConsole console) throws Exception {
    Set<String> lines = new TreeSet<>();
    Program.listeningAddresses(ProcessHandle.current().pid())
        .forEach(address -> lines.add("port " + address));
    ManagementFactory.getPlatformMBeanServer()
        .queryNames(new ObjectName("adamesh:*"), null)
        .forEach(name -> lines.add("MBean " + name));
    console.names().forEach(name -> lines.add("command " + name));
    return lines;
  }

  /**
   * The threads that run code of some package, or that its classes are the context of. The pools of
   * Karaf and the node grow and shrink, so a count of all threads would tell nothing.
   */
  static Set<String> threadsOf(String bundle) {
    Set<String> names = new TreeSet<>();
    Thread.getAllStackTraces()
        .forEach(
            (thread, stack) -> {
              boolean its = String.valueOf(thread.getContextClassLoader()).startsWith(bundle);
              for (StackTraceElement frame : stack) {
                its |= frame.getClassName().startsWith(bundle);
              }
              if (its) {
                names.add(thread.getName());
              }
            });
    return names;
  }
}
