package io.wisense.cli;

import io.wisense.schemas.Alert;
import io.wisense.schemas.Respiration;
import java.io.IOException;
import java.util.function.Consumer;

/** Counts what comes out of the job, for a command's last words. */
final class OutputCount {
  private long results;
  private long alerts;
  private long rejects;

  /** Takes a result, an alert or a reject. */
  synchronized void add(Object record) {
    if (record instanceof Respiration) {
      results++;
    } else if (record instanceof Alert) {
      alerts++;
    } else {
      rejects++;
    }
  }

  synchronized long results() {
    return results;
  }

  long alerts() {
    return alerts;
  }

  /** Says how much was rejected, if anything, and throws if that left no result at all. */
  void reportRejects(Consumer<String> say) throws IOException {
    if (rejects > 0 && results == 0) {
      throw new IOException("the job could use none of its input, for the reasons above");
    }
    if (rejects > 0) {
      say.accept("Records that the job rejected, for the reasons above: " + rejects);
    }
  }
}
