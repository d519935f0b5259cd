package io.wisense.bridge;

import io.wisense.Internal;
import io.wisense.bridge.clock.ReplayPacer;
import io.wisense.bridge.health.NoRecordDiagnosis;
import io.wisense.bridge.health.SourceCounts;
import io.wisense.bridge.naming.DeviceRegistry;
import io.wisense.bridge.reading.SourcePipeline;
import io.wisense.bridge.recording.CaptureRecorder;
import io.wisense.facility.Assigner;
import io.wisense.formats.Packet;
import io.wisense.schemas.CsiBatch;
import io.wisense.schemas.UserText;
import io.wisense.sources.CaptureBytes;
import io.wisense.sources.CaptureStream;
import io.wisense.sources.SourceOptions;
import io.wisense.sources.SourceSpec;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Queue;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;

/**
 * Reads a capture as batches, with no Kafka and in constant memory. {@link #hasNext} throws an
 * {@link UncheckedIOException} with a message for the user if reading fails, or if the capture ends
 * without a usable record.
 */
public final class CaptureReader implements Iterator<CsiBatch>, Closeable {
  private final SourceSpec spec;
  private final CaptureStream capture;
  private final SourceCounts tally = new SourceCounts();
  private final Queue<CsiBatch> ready = new ArrayDeque<>();
  private final CountDownLatch closed = new CountDownLatch(1);
  private final DeviceRegistry registry = new DeviceRegistry(BridgeSettings.DEFAULT_MOST_DEVICES);
  private final SourcePipeline pipeline;
  private final ReplayPacer pacer = new ReplayPacer();
  private Consumer<String> notices = notice -> {};
  private boolean ended;

  private CaptureReader(SourceSpec spec, InputStream stored) {
    this.spec = spec;
    capture = new CaptureStream(spec.title(), stored);
    pipeline =
        new SourcePipeline(
            spec,
            tally,
            registry,
            CaptureRecorder.NONE,
            ready::add,
            notice -> notices.accept(UserText.printable(notice)));
  }

  /** Opens a file or standard input. */
  public static CaptureReader open(SourceSpec spec) throws IOException {
    if (!spec.isFile()) {
      throw new IllegalArgumentException(spec.label() + " is a live source, not a file.");
    }
    return new CaptureReader(spec, CaptureBytes.open(spec));
  }

  /** Reads a stream as if it were a file named after the device. */
  public static CaptureReader of(String device, InputStream stored) {
    return new CaptureReader(
        new SourceSpec(device, SourceSpec.Kind.FILE, device, SourceOptions.DEFAULTS), stored);
  }

  /**
   * Fails if the file is missing or has no usable record. Live sources, standard input and pipes,
   * which can be read only once, pass.
   */
  public static void check(SourceSpec spec) throws IOException {
    if (spec.kind() != SourceSpec.Kind.FILE) {
      return;
    }
    CaptureBytes.checkReadable(spec);
    if (Files.isRegularFile(Path.of(spec.label()))) {
      try (CaptureReader reader = open(spec)) {
        reader.fill();
      }
    }
  }

  /** Shows every whole record to the observer, whether or not it enters a series. */
  public void observe(Consumer<Packet> everyPacket) {
    pipeline.observe(everyPacket);
  }

  /** Tells news for the user, such as the columns that were inferred, as printable lines. */
  @Internal
  public void onNotice(Consumer<String> listener) {
    notices = listener;
  }

  /** From now on, its batches say what a facility says of their receivers. */
  @Internal
  public void describe(Assigner facility) {
    registry.describe(facility);
  }

  /** The counts so far. */
  public Tally tally() {
    return new Tally(tally);
  }

  @Override
  public boolean hasNext() {
    try {
      fill();
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
    return !ready.isEmpty();
  }

  @Override
  public CsiBatch next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    CsiBatch batch = registry.assigner().assign(ready.remove());
    if (spec.options().realtime()) {
      pacer.await(batch, closed);
    }
    return batch;
  }

  @Override
  public void close() throws IOException {
    closed.countDown();
    capture.close();
  }

  private void fill() throws IOException {
    while (ready.isEmpty() && !ended) {
      ended = !capture.readInto(pipeline);
      if (ended) {
        pipeline.finish();
        if (tally.accepted() == 0) {
          throw NoRecordDiagnosis.noUsableRecord(spec, tally);
        }
      }
    }
  }
}
