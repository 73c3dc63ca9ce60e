package io.adamesh.operator.internal.metrics;

import io.prometheus.metrics.model.snapshots.Labels;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.lang.management.MemoryUsage;
import java.util.Optional;
import javax.management.JMException;
import javax.management.ObjectName;

/** The memory, threads and descriptors of the process. */
final class JvmMetrics {
  private JvmMetrics() {}

  static void addTo(Families families) {
    MemoryMXBean memory = ManagementFactory.getMemoryMXBean();
    MemoryUsage heap = memory.getHeapMemoryUsage();
    gauge(families, "heap_used_bytes", "Heap in use, garbage included", heap.getUsed());
    gauge(families, "heap_max_bytes", "The limit of the heap", heap.getMax());
    gauge(
        families,
        "nonheap_used_bytes",
        "Memory for classes and compiled code",
        memory.getNonHeapMemoryUsage().getUsed());
    gauge(
        families, "threads", "Live threads", ManagementFactory.getThreadMXBean().getThreadCount());
    families.counter(
        "jvm_collection_seconds",
        "Time spent collecting garbage",
        Labels.EMPTY,
        ManagementFactory.getGarbageCollectorMXBeans().stream()
                .mapToLong(each -> Math.max(0, each.getCollectionTime()))
                .sum()
            / 1e3);
    ofSystem("ProcessCpuTime")
        .ifPresent(
            nanos ->
                families.counter(
                    "jvm_cpu_seconds", "Processor time used", Labels.EMPTY, nanos / 1e9));
    ofSystem("OpenFileDescriptorCount")
        .ifPresent(count -> gauge(families, "open_descriptors", "Open files and sockets", count));
    ofSystem("MaxFileDescriptorCount")
        .ifPresent(
            count ->
                gauge(families, "max_descriptors", "The limit of open files and sockets", count));
  }

  private static void gauge(Families families, String name, String help, long value) {
    families.gauge("jvm_" + name, help, Labels.EMPTY, (double) value);
  }

  /** By name, since not every platform has these. */
  private static Optional<Long> ofSystem(String attribute) {
    try {
      Object value =
          ManagementFactory.getPlatformMBeanServer()
              .getAttribute(
                  new ObjectName(ManagementFactory.OPERATING_SYSTEM_MXBEAN_NAME), attribute);
      return value instanceof Long number && number >= 0 ? Optional.of(number) : Optional.empty();
    } catch (JMException absent) {
      return Optional.empty();
    }
  }
}
