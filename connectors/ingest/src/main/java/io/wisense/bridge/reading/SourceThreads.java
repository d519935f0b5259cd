package io.wisense.bridge.reading;

import io.wisense.Internal;
import io.wisense.bridge.delivery.DaemonThreads;
import io.wisense.sources.FileSource;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** The threads that read a bridge's sources: one for each live source, and a few for all files. */
@Internal
public final class SourceThreads {
  private static final Duration LAST_READ = Duration.ofSeconds(1);

  private final List<SourceRunner> inputs;
  private final ExecutorService own =
      Executors.newCachedThreadPool(DaemonThreads.named("wisense-source"));
  private final ExecutorService shared =
      Executors.newFixedThreadPool(
          Runtime.getRuntime().availableProcessors(), DaemonThreads.named("wisense-file"));

  public SourceThreads(List<SourceRunner> inputs) {
    this.inputs = inputs;
  }

  /**
   * Opens every source. One unplugged board must not keep a ward from starting, so a source that
   * reconnects may be away as long as another is there.
   */
  public void open(Consumer<String> notices) throws IOException {
    List<IOException> away = new ArrayList<>();
    for (SourceRunner input : inputs) {
      try {
        input.source().open();
      } catch (IOException e) {
        if (!input.source().reconnects()) {
          throw e;
        }
        away.add(e);
      }
    }
    if (!away.isEmpty() && away.size() == inputs.size()) {
      throw away.get(0);
    }
    away.forEach(failure -> notices.accept(failure.getMessage() + " Trying again every second."));
  }

  /** Starts reading, and runs {@code whenAllEnd} after the last source, if there are any. */
  public void start(Consumer<IOException> failures, Runnable whenAllEnd) {
    var running = new AtomicInteger(inputs.size());
    for (SourceRunner input : inputs) {
      (input.canQueue() ? shared : own)
          .execute(
              () -> {
                try {
                  read(input, failures);
                } finally {
                  if (running.decrementAndGet() == 0) {
                    whenAllEnd.run();
                  }
                }
              });
    }
  }

  /** Lets the sources pass on what has arrived, then closes and flushes them. */
  public void stop() throws InterruptedException {
    inputs.forEach(SourceRunner::stop);
    own.shutdown();
    shared.shutdown();
    try {
      shared.awaitTermination(LAST_READ.toMillis(), TimeUnit.MILLISECONDS);
      own.awaitTermination(LAST_READ.toMillis(), TimeUnit.MILLISECONDS);
    } finally {
      inputs.forEach(SourceRunner::close);
    }
  }

  /** The share of the files' bytes that has been read, or 0 if their size is not known. */
  public double progress() {
    long read = 0;
    long size = 0;
    for (SourceRunner input : inputs) {
      if (input.source() instanceof FileSource file) {
        read += Math.min(file.readBytes(), file.sizeBytes());
        size += file.sizeBytes();
      }
    }
    return size == 0 ? 0 : (double) read / size;
  }

  private static void read(SourceRunner input, Consumer<IOException> failures) {
    try {
      input.read();
    } catch (IOException e) {
      failures.accept(e);
    } catch (RuntimeException e) {
      failures.accept(new IOException(input.spec().title() + ": reading failed: " + e, e));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
