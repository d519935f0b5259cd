package io.wisense.bridge.reading;

import io.wisense.Internal;
import io.wisense.batches.CsiBatches;
import io.wisense.bridge.clock.ReplayPacer;
import io.wisense.bridge.delivery.BatchBuffer;
import io.wisense.bridge.health.NoRecordDiagnosis;
import io.wisense.bridge.health.SourceCounts;
import io.wisense.bridge.health.SourceHealthReporter;
import io.wisense.bridge.naming.DeviceRegistry;
import io.wisense.bridge.naming.ExpectedDevices;
import io.wisense.bridge.recording.CaptureRecorder;
import io.wisense.schemas.CsiBatch;
import io.wisense.sources.FileSource;
import io.wisense.sources.Source;
import io.wisense.sources.SourceSpec;
import java.io.IOException;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;

/** A source inside a bridge: its pipeline, its counts, and the reading of it. */
@Internal
public final class SourceRunner {
  private final SourceSpec spec;
  private final Source source;
  private final BatchBuffer buffer;
  private final SourceCounts tally = new SourceCounts();
  private final CountDownLatch stopping = new CountDownLatch(1);
  private final ReplayPacer pacer = new ReplayPacer();
  private final SourcePipeline pipeline;
  private final SourceHealthReporter health;
  private final ExpectedDevices expected;

  public SourceRunner(
      SourceSpec spec,
      BatchBuffer buffer,
      DeviceRegistry registry,
      CaptureRecorder recorder,
      Consumer<String> notices) {
    this.spec = spec;
    this.buffer = buffer;
    source = spec.newSource();
    expected = new ExpectedDevices(spec);
    pipeline =
        spec.isFile()
            ? new SourcePipeline(
                spec, tally, registry, CaptureRecorder.NONE, this::sendOrWait, notices)
            : new SourcePipeline(spec, tally, registry, recorder, this::sendOrDrop, notices);
    health = new SourceHealthReporter(spec, tally, pipeline::receivedBytes, pipeline::notice);
  }

  public SourceSpec spec() {
    return spec;
  }

  Source source() {
    return source;
  }

  public SourceCounts tally() {
    return tally;
  }

  public SourcePipeline pipeline() {
    return pipeline;
  }

  /** Tells the user what is wrong with a live source, and the job who is missing. Once a second. */
  public void look() {
    health.look();
    expected.look().forEach(buffer::offer);
  }

  /** True for a file that is read as fast as possible, and so can wait for its turn. */
  boolean canQueue() {
    return source instanceof FileSource file && file.sizeBytes() > 0 && !spec.options().realtime();
  }

  /** Reads to the end, or until stopped. */
  void read() throws IOException, InterruptedException {
    try {
      source.run(pipeline);
    } finally {
      pipeline.finish();
    }
    if (spec.isFile() && tally.accepted() == 0 && stopping.getCount() > 0) {
      throw NoRecordDiagnosis.noUsableRecord(spec, tally);
    }
  }

  void stop() {
    stopping.countDown();
    source.stop();
  }

  void close() {
    source.close();
    pipeline.finish();
  }

  private void sendOrWait(CsiBatch batch) {
    if (spec.options().realtime()) {
      pacer.await(batch, stopping);
    }
    try {
      buffer.awaitRoom();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    buffer.add(batch);
  }

  private void sendOrDrop(CsiBatch batch) {
    expected.heard(batch.getDevice());
    if (!buffer.offer(batch)) {
      tally.drop(CsiBatches.packets(batch));
    }
  }
}
