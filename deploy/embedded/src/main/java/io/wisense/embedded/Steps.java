package io.wisense.embedded;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import org.slf4j.LoggerFactory;

/** Runs steps side by side, and reduces Flink's deeply wrapped failures to their cause. */
public final class Steps {
  private Steps() {}

  /** Work that may fail, and may wait. */
  public interface Step {
    void run() throws IOException, InterruptedException;
  }

  /** Runs a step on a daemon thread of the given name. */
  public static Future<?> start(String name, Step step) {
    return inBackground(
        name,
        () -> {
          step.run();
          return name;
        });
  }

  static <T> Future<T> inBackground(String name, Callable<T> step) {
    var task = new FutureTask<>(step);
    var thread = new Thread(task, name);
    thread.setDaemon(true);
    thread.start();
    return task;
  }

  /** Waits. An {@link IOException} is passed on as it is; other failures get {@code what}. */
  public static <T> T await(String what, Future<T> future) throws IOException {
    try {
      return future.get();
    } catch (ExecutionException e) {
      throw e.getCause() instanceof IOException clear ? clear : explain(what, e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException(what + ": interrupted");
    }
  }

  /** Waits for a step whose failure has been reported already, or no longer matters. */
  static void awaitQuietly(Future<?> future) {
    try {
      await("a step failed", future);
    } catch (IOException e) {
      LoggerFactory.getLogger(Steps.class).info("While closing", e);
    }
  }

  static IOException explain(String what, Throwable failure) {
    Throwable root = failure;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    return new IOException(
        what + ": " + Objects.requireNonNullElse(root.getMessage(), root.toString()), failure);
  }
}
