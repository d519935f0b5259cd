package io.wisense.cli.session;

import io.wisense.Internal;
import io.wisense.bridge.CaptureReader;
import io.wisense.embedded.Analysis;
import io.wisense.facility.Assigner;
import io.wisense.facility.Facility;
import io.wisense.schemas.CsiBatch;
import io.wisense.schemas.UserText;
import io.wisense.sources.SourceSpec;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/**
 * Reads captures into an analysis. One that is unusable or breaks off costs neither its results so
 * far nor the others'.
 */
@Internal
public final class CaptureFeed implements Analysis.Batches {
  private final List<SourceSpec> files = new ArrayList<>();
  private final List<String> summary = new CopyOnWriteArrayList<>();
  private final List<String> failures = new CopyOnWriteArrayList<>();

  private final Assigner assigner;

  /** Throws if none of the files can be used. */
  public CaptureFeed(List<SourceSpec> files, Facility facility) throws IOException {
    for (SourceSpec file : files) {
      try {
        CaptureReader.check(file);
        this.files.add(file);
      } catch (IOException e) {
        failures.add(String.valueOf(e.getMessage()));
      }
    }
    if (this.files.isEmpty()) {
      throwFailures();
    }
    assigner = new Assigner(facility, this.files);
  }

  @Override
  public void readInto(Consumer<CsiBatch> job) throws IOException {
    for (List<SourceSpec> room : assigner.filesByRoom(files)) {
      // Whichever is furthest behind goes next, since the job holds only so much of the fastest.
      var readings = new PriorityQueue<>(Comparator.comparingLong(Reading::reachedUs));
      for (SourceSpec file : room) {
        try {
          CaptureReader reader = CaptureReader.open(file);
          reader.describe(assigner);
          reader.onNotice(summary::add);
          readings.add(new Reading(file, reader, 0));
        } catch (IOException e) {
          failures.add(String.valueOf(e.getMessage()));
        }
      }
      while (!readings.isEmpty()) {
        advance(readings.remove(), job).ifPresent(readings::add);
      }
    }
  }

  private record Reading(SourceSpec file, CaptureReader reader, long reachedUs) {}

  /** Hands over one batch. Empty at the end of the file. */
  private Optional<Reading> advance(Reading reading, Consumer<CsiBatch> job) throws IOException {
    CaptureReader reader = reading.reader();
    try {
      if (reader.hasNext()) {
        CsiBatch batch = reader.next();
        job.accept(batch);
        return Optional.of(new Reading(reading.file(), reader, batch.getCompleteUntilUs()));
      }
      summary.add(reading.file().title() + ": " + reader.tally().describe());
    } catch (UncheckedIOException e) {
      failures.add(String.valueOf(e.getMessage()));
    }
    reader.close();
    return Optional.empty();
  }

  /**
   * Says what was read and what was rejected, and throws if a file could not be read to its end.
   */
  public void conclude(OutputCount count, PrintWriter err) throws IOException {
    summary.forEach(line -> err.println(UserText.printable(line)));
    count.reportRejects(err::println);
    throwFailures();
  }

  private void throwFailures() throws IOException {
    if (!failures.isEmpty()) {
      throw new IOException(String.join("; ", failures));
    }
  }
}
