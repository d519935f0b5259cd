package io.wisense.bench.rig;

import com.sun.management.OperatingSystemMXBean;
import io.wisense.Internal;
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
@Internal
public final class ProcessCpu {
  /** The step in which the system counts CPU time. */
  public static final long TICK_NS = 10_000_000;

  /** Where user time stands in a thread's {@code stat}, after its name. System time follows. */
  private static final int USER_TICKS = 11;

  private ProcessCpu() {}

  public static long usedNs() {
    var system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    return system.getProcessCpuTime() - compilerNs(ProcessHandle.current().pid());
  }

  /** The CPU time of the calling thread. */
  public static long threadNs() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
  }

  /** The time for which garbage collection has paused the process. */
  public static long gcPausedMs() {
    return ManagementFactory.getGarbageCollectorMXBeans().stream()
        .mapToLong(GarbageCollectorMXBean::getCollectionTime)
        .sum();
  }

  /** The CPU time of a process's compiler threads. Only Linux tells; elsewhere it is 0. */
  public static long compilerNs(long pid) {
    try (Stream<Path> threads = Files.list(Path.of("/proc", "" + pid, "task"))) {
      return TICK_NS * threads.mapToLong(ProcessCpu::ticksIfCompiler).sum();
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
