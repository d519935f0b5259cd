package io.wisense.cli.session;

import io.wisense.Internal;
import io.wisense.bridge.CaptureReader;
import io.wisense.embedded.Analysis;
import io.wisense.schemas.CsiBatch;
import io.wisense.schemas.UserText;
import io.wisense.sources.SourceSpec;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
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

  /** Throws if none of the files can be used. */
  public CaptureFeed(List<SourceSpec> files) throws IOException {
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
  }

  @Override
  public void readInto(Consumer<CsiBatch> job) {
    for (SourceSpec file : files) {
      try (CaptureReader reader = CaptureReader.open(file)) {
        reader.onNotice(summary::add);
        reader.forEachRemaining(job);
        summary.add(file.title() + ": " + reader.tally().describe());
      } catch (IOException | UncheckedIOException e) {
        failures.add(String.valueOf(e.getMessage()));
      }
    }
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
