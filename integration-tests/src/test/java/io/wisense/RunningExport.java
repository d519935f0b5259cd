package io.wisense;

import io.wisense.delivery.TaskGroup;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/** An export on a thread of its own. Closing stops it, and throws if it had failed. */
public final class RunningExport implements AutoCloseable {
  private final Runnable stop;
  private final FutureTask<Void> run;

  public RunningExport(TaskGroup.Task export, Runnable stop) {
    this.stop = stop;
    run =
        new FutureTask<>(
            () -> {
              export.run();
              return null;
            });
    new Thread(run).start();
  }

  @Override
  public void close() throws ExecutionException, InterruptedException {
    stop.run();
    run.get();
  }
}
