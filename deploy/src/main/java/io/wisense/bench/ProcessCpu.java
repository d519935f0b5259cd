package io.wisense.bench;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/**
 * The CPU time of every thread of this process, garbage collection included, but for the JIT
 * compiler's. A job that runs for weeks stops compiling, and a run of minutes does not.
 */
final class ProcessCpu {
  /** The step in which the system counts CPU time. */
  static final long TICK_NS = 10_000_000;

  private static final Path THREADS = Path.of("/proc/self/task");

  /** Where user time stands in a thread's {@code stat}, after its name. System time follows. */
  private static final int USER_TICKS = 11;

  private ProcessCpu() {}

  static long usedNs() {
    var system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    return system.getProcessCpuTime() - compilerTicks() * TICK_NS;
  }

  /** The time for which garbage collection has paused the process. */
  static long gcPausedMs() {
    return ManagementFactory.getGarbageCollectorMXBeans().stream()
        .mapToLong(GarbageCollectorMXBean::getCollectionTime)
        .sum();
  }

  /** Only Linux tells. Elsewhere the compiler's time stays in. */
  private static long compilerTicks() {
    try (Stream<Path> threads = Files.list(THREADS)) {
      return threads.mapToLong(ProcessCpu::ticksIfCompiler).sum();
    } catch (IOException notLinux) {
      return 0;
    }
  }

  private static long ticksIfCompiler(Path thread) {
    String stat;
    try {
      stat = Files.readString(thread.resolve("stat"));
    } catch (IOException threadHasEnded) {
      return 0;
    }
    if (!stat.contains(" CompilerThre")) {
      return 0;
    }
    String[] fields = stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1);
    return Long.parseLong(fields[USER_TICKS]) + Long.parseLong(fields[USER_TICKS + 1]);
  }
}
