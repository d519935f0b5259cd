package io.wisense;

import io.wisense.notify.Notifier;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/** A notifier on a thread of its own. Closing stops it, and throws if it had failed. */
public final class RunningNotifier implements AutoCloseable {
  private final Notifier notifier;
  private final FutureTask<Void> run;

  public RunningNotifier(Notifier notifier, String group) {
    this.notifier = notifier;
    run =
        new FutureTask<>(
            () -> {
              notifier.run(group, false);
              return null;
            });
    new Thread(run).start();
  }

  public boolean hasEnded() {
    return run.isDone();
  }

  @Override
  public void close() throws ExecutionException, InterruptedException {
    notifier.stop();
    run.get();
  }
}
