package io.wisense.bridge.delivery;

import io.wisense.Internal;
import java.util.concurrent.ThreadFactory;

/** Threads that never keep the process alive, since one may be stuck reading standard input. */
@Internal
public final class DaemonThreads {
  private DaemonThreads() {}

  public static ThreadFactory named(String name) {
    return task -> {
      var thread = new Thread(task, name);
      thread.setDaemon(true);
      return thread;
    };
  }
}
