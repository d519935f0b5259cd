package io.wisense.bridge;

import io.wisense.schemas.CsiBatch;
import io.wisense.sources.FileSource;
import io.wisense.sources.Source;
import io.wisense.sources.SourceSpec;
import java.io.IOException;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;

/** A source inside a bridge: its intake, its counts, and the reading of it. */
final class Input {
  private final SourceSpec spec;
  private final Source source;
  private final Outbox outbox;
  private final Tally tally = new Tally();
  private final CountDownLatch stopping = new CountDownLatch(1);
  private final Intake intake;
  private final Watch watch;

  Input(
      SourceSpec spec, Outbox outbox, Roster roster, Recorder recorder, Consumer<String> notices) {
    this.spec = spec;
    this.outbox = outbox;
    source = spec.newSource();
    intake =
        spec.isFile()
            ? new Intake(spec, tally, roster, Recorder.NONE, this::sendOrWait, notices)
            : new Intake(spec, tally, roster, recorder, this::sendOrDrop, notices);
    watch = new Watch(spec, tally, intake);
  }

  SourceSpec spec() {
    return spec;
  }

  Source source() {
    return source;
  }

  Tally tally() {
    return tally;
  }

  Intake intake() {
    return intake;
  }

  Watch watch() {
    return watch;
  }

  /** True for a file that is read as fast as possible, and so can wait for its turn. */
  boolean canQueue() {
    return source instanceof FileSource file && file.sizeBytes() > 0 && !spec.options().realtime();
  }

  /** Reads to the end, or until stopped. */
  void read() throws IOException, InterruptedException {
    try {
      source.run(intake);
    } finally {
      intake.finish();
    }
    if (spec.isFile() && tally.accepted() == 0 && stopping.getCount() > 0) {
      throw Diagnosis.noUsableRecord(spec, tally);
    }
  }

  void stop() {
    stopping.countDown();
    source.stop();
  }

  void close() {
    source.close();
    intake.finish();
  }

  private void sendOrWait(CsiBatch batch) {
    if (spec.options().realtime()) {
      Pace.await(batch, stopping);
    }
    try {
      outbox.awaitRoom();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    outbox.add(batch);
  }

  private void sendOrDrop(CsiBatch batch) {
    if (!outbox.offer(batch)) {
      tally.drop(batch.getOffsetsUs().size());
    }
  }
}
