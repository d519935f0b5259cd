package io.wisense.delivery;

import io.wisense.Internal;
import io.wisense.schemas.UserText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;

/** Tasks that run side by side until they are stopped, or one of them ends. */
@Internal
public final class TaskGroup {
  /** Returns soon after {@link #isStopping} holds. */
  @Internal
  public interface Task {
    void run() throws IOException, InterruptedException;
  }

  private final List<Future<?>> started = new ArrayList<>();
  private volatile boolean stopping;

  /** A log that takes one line at a time, from any thread, and keeps users' text harmless. */
  public static Consumer<String> sharedLog(Consumer<String> log) {
    var oneAtATime = new Object();
    return line -> {
      synchronized (oneAtATime) {
        log.accept(UserText.printable(line));
      }
    };
  }

  /** Starts a task on a thread of its own. */
  public void start(String name, Task task) {
    var future =
        new FutureTask<>(
            () -> {
              try {
                task.run();
                return name;
              } finally {
                stop();
              }
            });
    started.add(future);
    new Thread(future, "wisense-" + name).start();
  }

  /** Runs the last task on this thread, and then waits for the others. */
  public void finish(Task task) throws IOException, InterruptedException {
    try {
      task.run();
    } finally {
      stop();
      awaitOthers();
    }
  }

  /** For any thread. */
  public void stop() {
    stopping = true;
  }

  public boolean isStopping() {
    return stopping;
  }

  private void awaitOthers() throws IOException, InterruptedException {
    for (Future<?> future : started) {
      try {
        future.get();
      } catch (ExecutionException e) {
        if (e.getCause() instanceof IOException failure) {
          throw new IOException(failure.getMessage(), e);
        }
        throw new IllegalStateException("a task failed: " + e.getCause(), e);
      }
    }
  }
}
