package io.wisense.bridge.recording;

import io.wisense.Internal;
import io.wisense.bridge.delivery.DaemonThreads;
import io.wisense.formats.RecordingLine;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/**
 * Appends what live sources send to a file per device, with each record's time of arrival. Only its
 * own thread touches the disk: a slow one costs lines of the recording, and one that fails ends the
 * recording, but neither holds up the monitoring. Thread-safe.
 */
@Internal
public final class CaptureRecorder {
  public static final CaptureRecorder NONE =
      new CaptureRecorder(Path.of(""), RecordingLimits.NONE, 0, failure -> {});

  /** About three minutes of one board at 120 HT40 packets a second. */
  private static final long MAX_QUEUED_BYTES = 32 << 20;

  /** What a waiting line takes besides its bytes. */
  private static final int ENTRY_BYTES = 64;

  /** How long closing waits for the disk. */
  private static final Duration LAST_WRITE = Duration.ofSeconds(5);

  private static final Duration FLUSH_INTERVAL = Duration.ofSeconds(1);

  private final Path path;
  private final RecordingFolder folder;
  private final long maxQueuedBytes;
  private final Consumer<IOException> failures;
  private final BlockingQueue<Entry> queue = new LinkedBlockingQueue<>();
  private final AtomicLong queuedBytes = new AtomicLong();
  private final AtomicLong lostLines = new AtomicLong();
  private final Thread writer = DaemonThreads.named("wisense-recorder").newThread(this::writeAll);
  private volatile boolean recording;

  /** A line for a device's file. No bytes close the file, and no device ends the recording. */
  private record Entry(String device, byte[] line) {}

  private interface Writing {
    void to(OutputStream line) throws IOException;
  }

  private CaptureRecorder(
      Path path, RecordingLimits limits, long maxQueuedBytes, Consumer<IOException> failures) {
    this.path = path;
    this.maxQueuedBytes = maxQueuedBytes;
    this.failures = failures;
    folder = new RecordingFolder(path, limits);
  }

  public static CaptureRecorder into(
      Path folder, RecordingLimits limits, Consumer<IOException> failures) throws IOException {
    return into(folder, limits, MAX_QUEUED_BYTES, failures);
  }

  static CaptureRecorder into(
      Path folder, RecordingLimits limits, long maxQueuedBytes, Consumer<IOException> failures)
      throws IOException {
    if (!(folder.toFile().isDirectory() || folder.toFile().mkdirs()) || !Files.isWritable(folder)) {
      throw new IOException(folder + ": cannot record there. Give a folder that you may write to.");
    }
    var recorder = new CaptureRecorder(folder, limits, maxQueuedBytes, failures);
    recorder.recording = true;
    recorder.writer.start();
    return recorder;
  }

  public void text(String device, long hostUs, byte[] line, int from, int to) {
    if (recording) {
      offer(device, out -> RecordingLine.writeText(out, hostUs, line, from, to));
    }
  }

  public void frame(String device, long hostUs, byte[] frame, int length) {
    if (recording) {
      offer(device, out -> RecordingLine.writeFrame(out, hostUs, frame, length));
    }
  }

  public void close(String device) {
    if (recording) {
      queue.add(new Entry(device, new byte[0]));
    }
  }

  /** Waits a little for what is queued, and reports whatever never reached the disk. */
  public void close() throws InterruptedException {
    if (!recording) {
      return;
    }
    recording = false;
    queue.add(new Entry("", new byte[0]));
    writer.join(LAST_WRITE.toMillis());
    long lost = lostLines.get() + queue.stream().filter(entry -> entry.line().length > 0).count();
    if (lost > 0 || writer.isAlive()) {
      failures.accept(
          new IOException(
              path
                  + ": the disk was too slow, so the recording lacks at least "
                  + lost
                  + " lines."));
    }
  }

  private void offer(String device, Writing writing) {
    var line = new ByteArrayOutputStream();
    try {
      writing.to(line);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (queuedBytes.get() < maxQueuedBytes) {
      queuedBytes.addAndGet(ENTRY_BYTES + line.size());
      queue.add(new Entry(device, line.toByteArray()));
    } else if (lostLines.incrementAndGet() == 1) {
      failures.accept(
          new IOException(
              path
                  + ": the disk is too slow, so the recording is losing lines. Monitoring goes on."));
    }
  }

  private void writeAll() {
    try {
      try {
        writeUntilClosed();
      } finally {
        folder.close();
      }
    } catch (IOException e) {
      recording = false;
      queue.clear();
      failures.accept(new IOException(path + ": the recording has stopped: " + e.getMessage(), e));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void writeUntilClosed() throws IOException, InterruptedException {
    long flushedNs = System.nanoTime();
    while (true) {
      Entry entry = queue.poll(FLUSH_INTERVAL.toMillis() / 4, TimeUnit.MILLISECONDS);
      if (entry != null && entry.device().isEmpty()) {
        return;
      }
      if (entry != null && entry.line().length == 0) {
        folder.close(entry.device());
      } else if (entry != null) {
        folder.append(entry.device(), entry.line(), Instant.now());
        queuedBytes.addAndGet(-ENTRY_BYTES - entry.line().length);
      }
      if (System.nanoTime() - flushedNs >= FLUSH_INTERVAL.toNanos()) {
        folder.flushAndTrim(Instant.now());
        flushedNs = System.nanoTime();
      }
    }
  }
}
