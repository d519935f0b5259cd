package io.wisense.embedded;

import io.wisense.bridge.delivery.DaemonThreads;
import io.wisense.job.options.JobOptions;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.utils.Exit;
import org.slf4j.LoggerFactory;

/** Looks after a running stack's folder, on a thread of its own. */
final class FolderKeeper implements AutoCloseable {
  /** A ward of 100 raw boards writes 4 MB in this time, against a reserve of up to 1 GB. */
  private static final Duration INTERVAL = Duration.ofSeconds(1);

  private final ScheduledExecutorService thread =
      Executors.newSingleThreadScheduledExecutor(DaemonThreads.named("wisense-folder"));
  private final DataFolder folder;
  private final CsiTrimmer trimmer;

  FolderKeeper(DataFolder folder, JobOptions options) {
    this.folder = folder;
    trimmer =
        new CsiTrimmer(
            folder.disk(),
            folder.kafka(),
            options.kafka(),
            options.consumerGroup(),
            LoggerFactory.getLogger(FolderKeeper.class)::warn);
  }

  /** Call it once the broker runs. */
  @SuppressWarnings("FutureReturnValueIgnored") // The rounds end with the executor.
  void start() {
    // A broker that cannot write halts the process, and its log is not shown.
    Exit.setHaltProcedure(
        (status, message) -> {
          DiskRoom disk = folder.disk();
          System.err.println(
              "wisense: "
                  + (disk.isFull()
                      ? disk.fullMessage()
                      : "the broker cannot write to " + folder.kafka() + ". --verbose shows why"));
          Runtime.getRuntime().halt(status);
        });
    thread.scheduleWithFixedDelay(this::look, 0, INTERVAL.toMillis(), TimeUnit.MILLISECONDS);
  }

  @Override
  public void close() {
    thread.shutdownNow();
  }

  private void look() {
    try {
      folder.states().dropSuperseded();
      trimmer.look();
    } catch (ExecutionException | KafkaException e) {
      LoggerFactory.getLogger(FolderKeeper.class).info("Could not drop old CSI this time", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
