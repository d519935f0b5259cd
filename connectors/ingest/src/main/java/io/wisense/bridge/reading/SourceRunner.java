package io.wisense.bridge.reading;

import io.wisense.Internal;
import io.wisense.batches.CsiBatches;
import io.wisense.bridge.clock.ReplayPacer;
import io.wisense.bridge.health.NoRecordDiagnosis;
import io.wisense.bridge.health.SourceCounts;
import io.wisense.bridge.health.SourceHealthReporter;
import io.wisense.bridge.recording.CaptureRecorder;
import io.wisense.schemas.CsiBatch;
import io.wisense.sources.FileSource;
import io.wisense.sources.Source;
import io.wisense.sources.SourceOptions;
import io.wisense.sources.SourceSpec;
import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;

/** A source inside a bridge: its pipeline, its counts, and the reading of it. */
@Internal
public final class SourceRunner {
  private final SourceContext context;
  private final FilePace pace;
  private final SourceCounts tally = new SourceCounts();
  private final CountDownLatch stopping = new CountDownLatch(1);
  private final ReplayPacer pacer = new ReplayPacer();
  private final SourcePipeline pipeline;
  private final SourceHealthReporter health;
  private volatile SourceSpec spec;
  private volatile Source source;

  SourceRunner(SourceSpec spec, SourceContext context, FilePace pace) {
    this.spec = spec;
    this.context = context;
    this.pace = pace;
    source = spec.newSource();
    pipeline =
        new SourcePipeline(
            spec,
            tally,
            context.registry(),
            spec.isFile() ? CaptureRecorder.NONE : context.recorder(),
            spec.isFile() ? this::sendOrWait : this::sendOrDrop,
            context.notices());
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

  /** Tells the user what is wrong with a live source. Once a second. */
  public void look() {
    health.look();
  }

  /** True for a file that is read as fast as possible, and so can wait for its turn. */
  boolean canQueue() {
    return source instanceof FileSource file
        && file.sizeBytes() > 0
        && !spec.options().realtime()
        && !pace.isShared();
  }

  /** True if its devices' series can go on under another spec. */
  boolean canBecome(SourceSpec other) {
    return spec.isFile()
        ? spec.equals(other)
        : spec.label().equals(other.label())
            && Objects.equals(spec.name(), other.name())
            && spec.options().transmitter() == other.options().transmitter()
            && spec.options().columns().equals(other.options().columns());
  }

  /** Returns true if it has broken its connection off, and must be opened and read again. */
  boolean become(SourceSpec other) {
    SourceOptions was = spec.options();
    SourceOptions is = other.options();
    spec = other;
    pipeline.respecify(other);
    if (was.baud() == is.baud()
        && was.allowed().equals(is.allowed())
        && was.mqtt().equals(is.mqtt())) {
      return false;
    }
    Source old = source;
    source = other.newSource();
    old.stop();
    old.close();
    return true;
  }

  /** Reads to the end, or until stopped. */
  void read(Source opened) throws IOException, InterruptedException {
    try {
      opened.run(pipeline);
    } finally {
      if (opened.equals(source)) {
        pipeline.finish();
        pace.end(spec);
      }
    }
    if (spec.isFile() && tally.accepted() == 0 && stopping.getCount() > 0) {
      throw NoRecordDiagnosis.noUsableRecord(spec, tally);
    }
  }

  void stop() {
    stopping.countDown();
    pace.end(spec);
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
      pace.await(spec, batch);
      context.buffer().awaitRoom();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    context.add(batch);
  }

  private void sendOrDrop(CsiBatch batch) {
    context.expected().heard(batch.getDevice(), spec);
    if (!context.offer(batch)) {
      tally.drop(CsiBatches.packets(batch));
    }
  }
}
